package dev.ambit.compiler.solve;

import dev.ambit.compiler.Spectrum;
import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.ambiguity.WorstCaseDistribution;
import dev.ambit.compiler.model.AmbiguitySet;
import dev.ambit.compiler.model.DecisionDependentBall;
import dev.ambit.compiler.model.DivergenceBall;
import dev.ambit.compiler.model.DivergencePenalty;
import dev.ambit.compiler.model.Empirical;
import dev.ambit.compiler.model.Mixture;
import dev.ambit.compiler.model.MmdBall;
import dev.ambit.compiler.model.MomentSet;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.model.TransportBall;
import dev.ambit.compiler.model.Unrestricted;
import dev.ambit.compiler.model.WassersteinBall;
import java.util.Arrays;

/** The share by which a worst case lies outside each set, by the set's definition. */
record SetDefinitions(
    RandomVariable random, WorstCaseDistribution worst, SolveTolerances tolerances)
    implements AmbiguitySet.Visitor<Double> {
  private WorstCaseDistribution.Distribution distribution() {
    return (WorstCaseDistribution.Distribution) worst;
  }

  private Samples points() {
    return distribution().points();
  }

  /** That it is a distribution, and meets the conditions after {@code where}. */
  private double conditions() {
    double[] weights = points().weights();
    double mass =
        Math.max(Math.abs(Vectors.sum(weights) - 1), Vectors.max(Vectors.scaled(weights, -1)));
    double moments =
        distribution().relaxed() ? 0 : Membership.moments(random, random.moments(), points());
    return Math.max(mass, Math.max(Membership.support(random, points()), moments));
  }

  @Override
  public Double empirical(Empirical set) {
    return Math.max(
        conditions(),
        Vectors.norm(Vectors.plus(points().weights(), -1, set.centre().weights()), 1));
  }

  @Override
  public Double divergence(DivergenceBall set) {
    double divergence = set.phi().divergence(points().weights(), set.centre().weights());
    return Math.max(
        conditions(), (divergence - tolerances.divergenceRounding()) / set.radius() - 1);
  }

  @Override
  public Double penalty(DivergencePenalty set) {
    return conditions();
  }

  @Override
  public Double mixture(Mixture set) {
    // It is recovered as a mixture of the components.
    return conditions();
  }

  @Override
  public Double mmd(MmdBall set) {
    return Math.max(conditions(), set.discrepancy(points().weights()) / set.radius() - 1);
  }

  @Override
  public Double wasserstein(WassersteinBall set) {
    return Math.max(conditions(), transport(set.ball(), points()));
  }

  @Override
  public Double decisionDependent(DecisionDependentBall set) {
    WorstCaseDistribution.Losses losses = (WorstCaseDistribution.Losses) worst;
    return Double.isInfinite(losses.radius())
        ? Membership.support(random, losses.points())
        : transport(
            new TransportBall(losses.centre(), losses.radius(), set.ball().order(), 1),
            losses.losses());
  }

  @Override
  public Double moments(MomentSet set) {
    return Math.max(
        conditions(), covariance(set, points(), set.exact() && !distribution().relaxed()));
  }

  @Override
  public Double unrestricted(Unrestricted set) {
    return conditions();
  }

  /** The points' origins are a transport plan, whose cost is at least the distance. */
  private static double transport(TransportBall ball, Samples points) {
    Samples centre = ball.centre();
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
      distances[a] = Vectors.norm(move, ball.norm());
    }
    double distance = Vectors.powerMean(distances, points.weights(), ball.order());
    return Math.max(
        Vectors.norm(left, 1), distance <= ball.radius() ? 0 : distance / ball.radius() - 1);
  }

  /**
   * With d the mean's error and S the second moment about the mean: ddᵀ ⪯ gamma1·cov and S ⪯
   * gamma2·cov.
   */
  private static double covariance(MomentSet set, Samples points, boolean exact) {
    int n = set.mean().length;
    double[][] cov = set.sigmaPoints().centredAt(set.mean()).secondMoment();
    Samples centred = points.centredAt(set.mean());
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
        meanSlack[i][j] = unit == 0 ? 0 : (set.gamma1() * cov[i][j] - error[i] * error[j]) / unit;
        secondSlack[i][j] = unit == 0 ? 0 : (set.gamma2() * cov[i][j] - second[i][j]) / unit;
      }
    }
    Spectrum spectrum = Spectrum.of(secondSlack);
    double ofSecond =
        (exact ? Vectors.norm(spectrum.values(), Double.POSITIVE_INFINITY) : -spectrum.smallest())
            / set.gamma2();
    double ofMean =
        Math.sqrt(set.gamma1() + Math.max(0, -Spectrum.of(meanSlack).smallest()) / n)
            - Math.sqrt(set.gamma1());
    return Math.max(ofSecond / n, ofMean);
  }
}
