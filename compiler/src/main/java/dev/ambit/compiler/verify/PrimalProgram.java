package dev.ambit.compiler.verify;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.lower.Lowering;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.PrimalDualPoint;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.program.Scaling;
import dev.ambit.compiler.solve.SideSolves;
import dev.ambit.compiler.term.Substitution;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import dev.ambit.solver.SolverResult;
import dev.ambit.solver.Status;
import dev.ambit.syntax.Span;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A cone program in which the adversary maximises over its own variables. */
final class PrimalProgram {
  /** The largest value, and the point at which it is found. */
  record Maximum(double value, PrimalDualPoint point) {}

  private final Program program;

  PrimalProgram(Span statement) {
    program = new Program(statement, new Scaling(/* revisable= */ false));
  }

  Program program() {
    return program;
  }

  /** The conditions on expectations, given the form of the mean of each function in them. */
  void requireMoments(RandomVariable random, Terms terms, Function<Term, Affine> mean) {
    Lowering lowering = new Lowering(program, terms, List.of());
    Substitution named =
        new Substitution(
            terms,
            (term, unused) ->
                term instanceof Term.Expectation moment
                    ? lowering.name(mean.apply(moment.body()), moment.sign(), 0)
                    : null);
    random.moments().forEach(condition -> lowering.require(named.apply(condition), List.of()));
  }

  /** Empty if there is no end to it. The dual values are rates of −gain/unit. */
  Optional<Maximum> maximise(Affine gain, double unit, SideSolves solves) {
    program.minimize(gain.times(-1 / unit));
    SolverResult result = solves.solve(program.assemble());
    if (result.status() == Status.UNBOUNDED) {
      return Optional.empty();
    } else if (result.status() != Status.OPTIMAL) {
      throw Obstacle.unsolved("the adversary's program", result.status());
    }
    return Optional.of(
        new Maximum(-unit * result.objective(), program.answer(result.x(), result.y())));
  }

  /** The same over a bounded set. */
  Maximum maximum(Affine gain, double unit, SideSolves solves) {
    return maximise(gain, unit, solves)
        .orElseThrow(() -> Obstacle.unsolved("the adversary's program", Status.UNBOUNDED));
  }

  /** The largest magnitude, or 1 if all are 0. */
  static double unit(double... values) {
    double largest = Vectors.norm(values, Double.POSITIVE_INFINITY);
    return largest > 0 ? largest : 1;
  }

  /** Σ coefficients[i]·(the form in scenario i), for coefficients that are no probabilities. */
  static Affine total(Affine form, double[] coefficients) {
    return form.times(coefficients).weighted(Vectors.filled(coefficients.length, 1));
  }
}
