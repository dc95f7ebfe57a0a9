package dev.ambit.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.math3.stat.correlation.KendallsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class LawTest {
  private static final int N = 10_000;
  private static final Law DEMAND =
      Law.blend(new double[] {7, 0, 3}, List.of(exp(10), Law.normal(-1e6, 1), exp(100)));

  private static Law exp(double mean) {
    return Law.exponential(mean);
  }

  private static double demandBelow(double x) {
    return 1 - 0.7 * Math.exp(-x / 10) - 0.3 * Math.exp(-x / 100);
  }

  /** The Kolmogorov–Smirnov test at the 0.1% level. */
  private static void assertFollows(DoubleUnaryOperator cdf, double[] draws) {
    double[] sorted = Arrays.stream(draws).sorted().toArray();
    for (int i = 0; i < sorted.length; i++) {
      assertEquals((i + 0.5) / N, cdf.applyAsDouble(sorted[i]), 1.95 / Math.sqrt(N));
    }
  }

  @Test
  void scalarLawsFollowTheirDistributionFunctions() {
    assertFollows(
        new NormalDistribution(3, 2)::cumulativeProbability, Law.normal(3, 2).sample(N, 1).flat());
    assertFollows(
        new GammaDistribution(0.3, 2)::cumulativeProbability,
        Law.gamma(0.3, 2).sample(N, 2).flat());
    assertFollows(LawTest::demandBelow, DEMAND.sample(N, 3).flat());
  }

  @Test
  void theCopulaKeepsItsMarginalsAndHasKendallsTau() {
    double[][] correlation = {{1, 0.5}, {0.5, 1}};
    Table draws =
        Law.gaussianCopula(correlation, List.of(Law.gamma(10, 0.45), DEMAND)).sample(N, 4);
    assertFollows(new GammaDistribution(10, 0.45)::cumulativeProbability, draws.column(0));
    assertFollows(LawTest::demandBelow, draws.column(1));
    double tau = new KendallsCorrelation().correlation(draws.column(0), draws.column(1));
    assertEquals(2 / Math.PI * Math.asin(0.5), tau, 0.02);
  }

  @Test
  void aSingularAndBadlyScaledCovarianceIsKept() {
    double[][] cov = {{4, 2e-6, 0}, {2e-6, 1e-12, 0}, {0, 0, 0}};
    Table draws = Law.mvnormal(new double[] {1, 0, 7}, cov).sample(N, 5);
    assertEquals(4, new Covariance().covariance(draws.column(0), draws.column(0)), 0.2);
    for (int row = 0; row < N; row++) {
      assertEquals((draws.get(row, 0) - 1) / 2, draws.get(row, 1) * 1e6, 1e-9);
      assertEquals(7, draws.get(row, 2));
    }
  }

  @Property(tries = 300, seed = "1")
  void theGammaQuantileInvertsBothTails(
      @ForAll @DoubleRange(min = -1.2, max = 7) double logShape,
      @ForAll @DoubleRange(min = -7, max = 7) double score) {
    GammaLaw law = new GammaLaw(Math.pow(10, logShape), 3);
    double expected = Sampler.normalBelow(-Math.abs(score));
    assertEquals(1, law.tail(law.atScore(score), score > 0) / expected, 1e-5);
  }

  @Test
  void aSeedFixesTheDraws() {
    assertArrayEquals(DEMAND.sample(5, 9).flat(), Arrays.copyOf(DEMAND.sample(50, 9).flat(), 5));
    assertFalse(Arrays.equals(DEMAND.sample(5, 9).flat(), DEMAND.sample(5, 10).flat()));
  }

  @Test
  void badArgumentsAreNamed() {
    double[] zero = {0, 0};
    List<Law> two = List.of(exp(1), exp(2));
    assertRefused("standard deviation", () -> Law.normal(0, -1));
    assertRefused("shape", () -> Law.gamma(Double.NaN, 1));
    assertRefused("2 by 2", () -> Law.mvnormal(zero, new double[][] {{1}}));
    assertRefused("symmetric", () -> Law.mvnormal(zero, new double[][] {{1, 0.5}, {0, 1}}));
    assertRefused("semidefinite", () -> Law.mvnormal(zero, new double[][] {{1, 2}, {2, 1}}));
    assertRefused("not all 0", () -> Law.blend(zero, two));
    assertRefused("diagonal", () -> Law.gaussianCopula(new double[][] {{2, 0}, {0, 1}}, two));
    assertRefused("at least 1 draw", () -> exp(1).sample(0, 1));
  }

  private static void assertRefused(String cause, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
