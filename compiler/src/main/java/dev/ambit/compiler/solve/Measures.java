package dev.ambit.compiler.solve;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.evaluate.Evaluator;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Walk;
import java.util.Comparator;
import java.util.List;

/** The risk measures in a term, and their losses. */
final class Measures {
  private Measures() {}

  static boolean isMeasure(Term term) {
    return term instanceof Term.Expectation
        || term instanceof Term.Measure
        || term instanceof Term.WorstShortfall;
  }

  /** The outermost ones, in the order in which they were written. */
  static List<Term> in(Term term) {
    return Walk.through(List.of(term), t -> t.measured() != 0 && !isMeasure(t)).stream()
        .filter(Measures::isMeasure)
        .sorted(Comparator.comparingInt(Term::serial))
        .toList();
  }

  static Term loss(Term measure) {
    return measure instanceof Term.Measure named ? named.loss() : measure.children().get(0);
  }

  /** E|loss|, which is the scale of the measure's error whatever its value. */
  static double meanSize(Term measure, Evaluator evaluator) {
    Samples samples = evaluator.samples(measure);
    return Vectors.powerMean(evaluator.values(loss(measure), samples), samples.weights(), 1);
  }
}
