package dev.ambit.compiler.ambiguity.support;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.ambiguity.Reformulation;
import dev.ambit.compiler.ambiguity.ReformulationContext;
import dev.ambit.compiler.ambiguity.WorstCaseRecovery;
import dev.ambit.compiler.lower.Side;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.program.ReductionKind;
import dev.ambit.compiler.term.Term;
import java.util.Arrays;

/** Worst cases on finitely many points. */
public final class FiniteSupport {
  private FiniteSupport() {}

  /** The term's largest value at the points. */
  public static Reformulation supremum(ReformulationContext context, Term term, Samples points) {
    return Reformulation.exact(
        largest(context, term, points), WorstCaseRecovery.worstPoint(term, solved -> points));
  }

  /** A form above the term at every point. */
  public static Affine largest(ReformulationContext context, Term term, Samples points) {
    Program program = context.program();
    return program.by(
        ReductionKind.ALWAYS,
        () -> {
          Affine bound = program.variable(1);
          program.atMost(context.lowering().lower(term, Side.ABOVE, points), bound);
          return bound;
        });
  }

  /** The dual values scaled to sum to 1, or the default if they carry no mass. */
  public static double[] probabilities(double[] dualValues, double[] otherwise) {
    double[] q = Arrays.stream(dualValues).map(value -> Math.max(value, 0)).toArray();
    double total = Vectors.sum(q);
    return total > 0 ? Vectors.scaled(q, 1 / total) : otherwise.clone();
  }

  /** The point that share of the way from p to q. */
  public static double[] between(double[] p, double[] q, double share) {
    return Vectors.plus(Vectors.scaled(p, 1 - share), share, q);
  }
}
