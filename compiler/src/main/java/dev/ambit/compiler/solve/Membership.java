package dev.ambit.compiler.solve;

import dev.ambit.compiler.Spectrum;
import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.Words;
import dev.ambit.compiler.ambiguity.WorstCaseDistribution;
import dev.ambit.compiler.evaluate.Evaluator;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.model.AmbiguitySet;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import dev.ambit.compiler.term.Walk;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Tests a reply against the definition of its set. Each measure is a share by which it is outside.
 */
final class Membership {
  private Membership() {}

  /** Why the reply is not in the set, if it is not. */
  static Optional<String> failure(
      RandomVariable random, WorstCaseDistribution reply, double tolerance) {
    double excess = excess(random, reply);
    return excess <= 10 * tolerance
        ? Optional.empty()
        : Optional.of(
            "the worst case found for "
                + random.id().name()
                + " lies outside its set, by a share of "
                + Words.number(excess));
  }

  private static double excess(RandomVariable random, WorstCaseDistribution reply) {
    if (reply instanceof WorstCaseDistribution.Preference preference) {
      return preference.function().misfit(preference.shortfall().preferences());
    } else if (reply instanceof WorstCaseDistribution.Points points) {
      return support(random, points.points().select(new int[] {points.worst()}));
    } else if (reply instanceof WorstCaseDistribution.Losses losses) {
      double order = ((AmbiguitySet.Ball) random.set()).order();
      return Double.isInfinite(losses.radius())
          ? support(random, losses.points())
          : transport(losses.centre(), losses.losses(), order, 1, losses.radius());
    }
    WorstCaseDistribution.Distribution distribution = (WorstCaseDistribution.Distribution) reply;
    Samples points = distribution.points();
    double excess =
        Math.max(
            Math.abs(Vectors.sum(points.weights()) - 1),
            Vectors.max(Vectors.scaled(points.weights(), -1)));
    excess =
        Math.max(
            excess,
            Math.max(
                support(random, points),
                distribution.relaxed() ? 0 : moments(random.moments(), points)));
    if (random.set() instanceof AmbiguitySet.Ball ball) {
      return Math.max(
          excess, transport(ball.centre(), points, ball.order(), ball.norm(), ball.radius()));
    } else if (random.set() instanceof AmbiguitySet.Divergence ball) {
      return Math.max(
          excess,
          (ball.phi().divergence(points.weights(), ball.centre().weights()) - 1e-14) / ball.radius()
              - 1);
    } else if (random.set() instanceof AmbiguitySet.Moments moments) {
      return Math.max(
          excess, covariance(moments, points, moments.exact() && !distribution.relaxed()));
    }
    return excess;
  }

  /** The points' origins are a transport plan, whose cost is at least the distance. */
  private static double transport(
      Samples centre, Samples points, double order, double norm, double radius) {
    double[] left = centre.weights().clone();
    double[] distances = new double[points.size()];
    double[] move = new double[centre.dimension()];
    for (int a = 0; a < distances.length; a++) {
      int origin = points.origin(a);
      left[origin] -= points.weights()[a];
      for (int j = 0; j < move.length; j++) {
        double from = centre.columns()[j][origin];
        move[j] = Math.max(0, Math.abs(points.columns()[j][a] - from) - Math.ulp(from));
      }
      distances[a] = Vectors.norm(move, norm);
    }
    double distance = Vectors.powerMean(distances, points.weights(), order);
    return Math.max(Vectors.norm(left, 1), distance <= radius ? 0 : distance / radius - 1);
  }

  private static double support(RandomVariable random, Samples points) {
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

  /**
   * With d the mean's error and S the second moment about the mean: ddᵀ ⪯ gamma1·cov and S ⪯
   * gamma2·cov.
   */
  private static double covariance(AmbiguitySet.Moments random, Samples points, boolean exact) {
    int n = random.mean().length;
    double[][] cov = random.sigmaPoints().centredAt(random.mean()).secondMoment();
    Samples centred = points.centredAt(random.mean());
    double[][] second = centred.secondMoment();
    double[] error =
        Arrays.stream(centred.columns())
            .mapToDouble(column -> Vectors.dot(column, points.weights()))
            .toArray();
    double[][] meanSlack = new double[n][n];
    double[][] secondSlack = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double unit = Math.sqrt(cov[i][i]) * Math.sqrt(cov[j][j]);
        meanSlack[i][j] =
            unit == 0 ? 0 : (random.gamma1() * cov[i][j] - error[i] * error[j]) / unit;
        secondSlack[i][j] = unit == 0 ? 0 : (random.gamma2() * cov[i][j] - second[i][j]) / unit;
      }
    }
    Spectrum spectrum = Spectrum.of(secondSlack);
    double ofSecond =
        (exact ? Vectors.norm(spectrum.values(), Double.POSITIVE_INFINITY) : -spectrum.smallest())
            / random.gamma2();
    double ofMean =
        Math.sqrt(random.gamma1() + Math.max(0, -Spectrum.of(meanSlack).smallest()) / n)
            - Math.sqrt(random.gamma1());
    return Math.max(ofSecond / n, ofMean);
  }
}
