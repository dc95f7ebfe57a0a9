package dev.ambit.compiler.solve;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.Words;
import dev.ambit.compiler.ambiguity.WorstCaseDistribution;
import dev.ambit.compiler.evaluate.Evaluator;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import dev.ambit.compiler.term.Walk;
import java.util.List;
import java.util.Optional;

/**
 * Tests a reply against the definition of its set. Each measure is a share by which it is outside.
 */
final class Membership {
  private Membership() {}

  /** Why the reply is not in the set, if it is not. */
  static Optional<String> failure(
      RandomVariable random, WorstCaseDistribution reply, SolveTolerances tolerances) {
    double excess = excess(random, reply, tolerances);
    return excess <= tolerances.violation()
        ? Optional.empty()
        : Optional.of(
            "the worst case found for "
                + random.id().name()
                + " lies outside its set, by a share of "
                + Words.number(excess));
  }

  private static double excess(
      RandomVariable random, WorstCaseDistribution worst, SolveTolerances tolerances) {
    if (worst instanceof WorstCaseDistribution.Preference preference) {
      return preference.function().misfit(preference.shortfall().preferences());
    } else if (worst instanceof WorstCaseDistribution.Points points) {
      return support(random, points.points().select(new int[] {points.worst()}));
    }
    return random.set().accept(new SetDefinitions(random, worst, tolerances));
  }

  /** By how much the points lie outside the support. */
  static double support(RandomVariable random, Samples points) {
    Evaluator evaluator = new Evaluator(World.of(index -> points));
    double excess = 0;
    for (Condition condition : random.support().conditions()) {
      double[] violations = evaluator.violations(condition, points);
      for (int a = 0; a < violations.length; a++) {
        if (!(violations[a] <= 0)) {
          // A point of little mass is known less exactly, and matters less.
          double scale =
              Math.abs(Terms.asSum(condition.term()).constant()) + Vectors.norm(points.point(a), 1);
          excess =
              Math.max(
                  excess,
                  violations[a] / scale * Math.min(1, 100 * points.size() * points.weights()[a]));
        }
      }
    }
    return excess;
  }

  /** By how much the distribution breaks conditions on expectations. */
  static double moments(List<Condition> conditions, Samples points) {
    Evaluator evaluator = new Evaluator(World.of(index -> points));
    double excess = 0;
    for (Condition condition : conditions) {
      double violation = evaluator.violation(condition);
      if (!(violation <= 0)) {
        double scale =
            condition.terms().stream()
                .mapToDouble(term -> Math.abs(Terms.asSum(term).constant()))
                .max()
                .orElse(0);
        for (Term.Expectation moment :
            Walk.find(Term.Expectation.class, condition.terms(), term -> term.measured() != 0)) {
          scale = Math.max(scale, Measures.meanSize(moment, evaluator));
        }
        excess = Math.max(excess, violation / scale);
      }
    }
    return excess;
  }
}
