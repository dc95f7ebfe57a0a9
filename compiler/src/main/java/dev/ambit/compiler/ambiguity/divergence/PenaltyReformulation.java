package dev.ambit.compiler.ambiguity.divergence;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.ambiguity.Reformulation;
import dev.ambit.compiler.ambiguity.ReformulationContext;
import dev.ambit.compiler.ambiguity.SetReformulation;
import dev.ambit.compiler.ambiguity.WorstCaseDistribution;
import dev.ambit.compiler.ambiguity.support.FiniteSupport;
import dev.ambit.compiler.model.DivergencePenalty;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.program.ReductionKind;
import dev.ambit.compiler.term.Term;

/** A divergence penalty, whose price is fixed. */
public record PenaltyReformulation(DivergencePenalty penalty) implements SetReformulation {
  @Override
  public Reformulation expectation(ReformulationContext context, Term loss) {
    Program program = context.program();
    Affine values = context.lowering().each(loss, penalty.centre());
    Affine price = Affine.constant(1 / penalty.delta());
    Reformulation dual =
        program.by(
            ReductionKind.DIVERGENCE_PENALTY,
            () ->
                PhiDual.of(
                    program,
                    values,
                    penalty.centre(),
                    penalty.phi(),
                    price,
                    Double.POSITIVE_INFINITY));
    // Where the losses tie, no reweighting is worth its price, and the duals are only rounding.
    return dual.recoveredBy(
        solved -> {
          WorstCaseDistribution.Distribution found =
              (WorstCaseDistribution.Distribution) dual.recovery().recover(solved);
          double[] p = penalty.centre().weights();
          double[] q = found.points().weights();
          double gain =
              Vectors.dot(
                  Vectors.plus(q, -1, p), solved.evaluator().values(loss, penalty.centre()));
          double charge = penalty.phi().divergence(q, p) / penalty.delta();
          return gain < charge / 2
              ? new WorstCaseDistribution.Distribution(penalty.centre())
              : found;
        });
  }

  @Override
  public Reformulation supremum(ReformulationContext context, Term term) {
    return FiniteSupport.supremum(context, term, penalty.centre());
  }
}
