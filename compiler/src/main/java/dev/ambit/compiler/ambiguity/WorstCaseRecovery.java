package dev.ambit.compiler.ambiguity;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.term.Term;
import java.util.function.Function;

/** The way back, from a solution to the adversary's choice. */
public interface WorstCaseRecovery {
  WorstCaseDistribution recover(Solved solved);

  /** The candidate at which the term is largest. */
  static WorstCaseRecovery worstPoint(Term term, Function<Solved, Samples> candidates) {
    return solved -> {
      Samples points = candidates.apply(solved);
      return new WorstCaseDistribution.Points(
          points, Vectors.argmax(solved.evaluator().values(term, points)));
    };
  }
}
