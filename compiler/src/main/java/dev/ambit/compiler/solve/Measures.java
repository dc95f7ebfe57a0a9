package dev.ambit.compiler.solve;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.atom.Max;
import dev.ambit.compiler.evaluate.Evaluator;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import dev.ambit.compiler.term.Walk;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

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

  /**
   * The size of what the term adds up, so that cancellation does not look like error. A minimum is
   * opened if the evaluator has its variables.
   */
  static double size(Term term, Evaluator evaluator, Set<Term.Local> bound) {
    Term.Sum sum = Terms.asSum(term);
    double size = Math.abs(sum.constant());
    for (int k = 0; k < sum.size(); k++) {
      double value = sizeOfItem(sum.item(k), evaluator, bound);
      size += Double.isFinite(value) ? Math.abs(sum.coefficient(k)) * value : 0;
    }
    return size;
  }

  private static double sizeOfItem(Term item, Evaluator evaluator, Set<Term.Local> bound) {
    Term body = item instanceof Term.Measure measure ? measure.body() : item;
    if (body instanceof Term.Minimum minimum
        && minimum.free() == 0
        && minimum.conditions().isEmpty()
        && bound.containsAll(minimum.variables())) {
      return size(minimum.body(), evaluator, bound);
    }
    if (item instanceof Term.Call call
        && call.atom() instanceof Max
        && call.free() == 0
        && call.measured() != 0) {
      return size(
          call.children().get(Vectors.argmax(evaluator.value(call.children()))), evaluator, bound);
    }
    return isMeasure(item) ? meanSize(item, evaluator) : Math.abs(evaluator.value(item));
  }

  /** E|loss|, which is the scale of the measure's error whatever its value. */
  static double meanSize(Term measure, Evaluator evaluator) {
    Samples samples = evaluator.samples(measure);
    return Vectors.powerMean(evaluator.values(loss(measure), samples), samples.weights(), 1);
  }
}
