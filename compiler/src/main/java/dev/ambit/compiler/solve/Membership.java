package dev.ambit.compiler.solve;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.Words;
import dev.ambit.compiler.ambiguity.WorstCaseDistribution;
import dev.ambit.compiler.evaluate.Evaluator;
import dev.ambit.compiler.evaluate.Resolution;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.normal.Location;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.Term;
import java.util.List;
import java.util.Optional;

/**
 * Tests a reply against the definition of its set. Each measure is a share by which it is outside.
 */
final class Membership {
  /** Small enough for a first-order change, and large beside rounding. */
  private static final double NUDGE = 1e-3;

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

  /** By how much the points lie outside the support, as a share of the random variable's spread. */
  static double support(RandomVariable random, Samples points) {
    Evaluator evaluator = new Evaluator(World.of(index -> points));
    double excess = 0;
    Resolution reach = null;
    for (Condition condition : random.support().conditions()) {
      double[] violations = evaluator.violations(condition, points);
      if (Vectors.max(violations) <= 0) {
        continue;
      }
      reach = reach == null ? reach(random, evaluator, points) : reach;
      double[] scale = new double[points.size()];
      for (Term term : condition.terms()) {
        Vectors.addTo(scale, 1 / NUDGE, reach.of(term));
      }
      for (int a = 0; a < violations.length; a++) {
        if (!(violations[a] <= 0)) {
          // A point of little mass is known less exactly, and matters less.
          excess =
              Math.max(
                  excess,
                  violations[a]
                      / scale[a]
                      * Math.min(1, 100 * points.size() * points.weights()[a]));
        }
      }
    }
    return excess;
  }

  /** What a term changes by when each component is nudged by that share of its spread. */
  private static Resolution reach(RandomVariable random, Evaluator evaluator, Samples points) {
    Location location = Location.of(random);
    return new Resolution(
        evaluator,
        points,
        leaf -> {
          int j = ((Term.Noise) leaf).component();
          double spread =
              Math.max(
                  location.spread()[j],
                  Math.abs(
                      Vectors.dot(points.columns()[j], points.weights()) - location.centre()[j]));
          return NUDGE
              * (spread > 0
                  ? spread
                  : Math.max(Math.abs(location.centre()[j]), Vectors.max(location.spread())));
        });
  }

  /** By how much the distribution breaks conditions on expectations, as a share of their range. */
  static double moments(RandomVariable random, List<Condition> conditions, Samples points) {
    Evaluator evaluator = new Evaluator(World.of(index -> points));
    double excess = 0;
    for (Condition condition : conditions) {
      double violation = evaluator.violation(condition);
      if (!(violation <= 0)) {
        Resolution reach = reach(random, evaluator, points);
        double scale =
            condition.terms().stream()
                .mapToDouble(term -> reach.of(term)[0] / NUDGE)
                .max()
                .orElse(0);
        Resolution rounding = new Resolution(evaluator, points, leaf -> 0);
        double beyond =
            violation - condition.terms().stream().mapToDouble(term -> rounding.of(term)[0]).sum();
        excess = beyond <= 0 ? excess : Math.max(excess, beyond / scale);
      }
    }
    return excess;
  }
}
