package dev.ambit.compiler.model;

import dev.ambit.compiler.Rounding;
import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.term.Preferences;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A convex, rising loss function with l(0) = 0: Σ weight·h(z) over hinges h(z) = pos(z − y) −
 * pos(−y). The hinge at y = −∞ is z itself.
 */
public record LossFunction(double[] kinks, double[] weights) {

  public static double hinge(double kink, double z) {
    return Math.max(z, kink) - Math.max(0, kink);
  }

  /**
   * E h(amount − W), which is at most 0 for a loss function that values W at the amount or more.
   */
  public static double expected(double kink, Preferences.Lottery lottery, double amount) {
    double sum = 0;
    for (int j = 0; j < lottery.payoffs().length; j++) {
      sum += lottery.probabilities()[j] * hinge(kink, amount - lottery.payoffs()[j]);
    }
    return sum;
  }

  /** E h(M − 1 with the bound's probability, else −1). */
  public static double expected(double kink, Preferences.TailBound bound) {
    return bound.probability() * hinge(kink, bound.loss() - 1)
        + (1 - bound.probability()) * hinge(kink, -1);
  }

  public double value(double z) {
    double sum = 0;
    for (int k = 0; k < kinks.length; k++) {
      sum += weights[k] * hinge(kinks[k], z);
    }
    return sum;
  }

  public LossFunction plus(double weight, LossFunction other) {
    double[] allKinks = Arrays.copyOf(kinks, kinks.length + other.kinks.length);
    double[] allWeights = Arrays.copyOf(weights, allKinks.length);
    System.arraycopy(other.kinks, 0, allKinks, kinks.length, other.kinks.length);
    System.arraycopy(
        Vectors.scaled(other.weights, weight), 0, allWeights, kinks.length, other.kinks.length);
    return new LossFunction(allKinks, allWeights);
  }

  /** Scaled to l(−1) = −1. */
  public LossFunction normalised() {
    return new LossFunction(kinks, Vectors.scaled(weights, -1 / value(-1)));
  }

  /** The least t with E l(L − t) ≤ 0, by bisection between the least and the largest loss. */
  public double shortfall(double[] losses, double[] probabilities) {
    double low = -Vectors.max(Vectors.scaled(losses, -1));
    double high = Vectors.max(losses);
    for (int round = 0; round < 45; round++) {
      double t = (low + high) / 2;
      double mean = 0;
      for (int i = 0; i < losses.length; i++) {
        mean += probabilities[i] * value(losses[i] - t);
      }
      low = mean > 0 ? t : low;
      high = mean > 0 ? high : t;
    }
    return high;
  }

  /** By how much it contradicts an answer, as a share of the size of that lottery's losses. */
  public double misfit(Preferences preferences) {
    double worst = 0;
    for (Preferences.Lottery lottery : preferences.lotteries()) {
      worst =
          Math.max(
              worst,
              Math.max(
                  relativeMean(lottery, lottery.low()), -relativeMean(lottery, lottery.high())));
    }
    for (Preferences.TailBound bound : preferences.tailBounds()) {
      worst = Math.max(worst, 1 - bound.ceiling() / value(bound.loss() - 1));
    }
    return worst;
  }

  private double relativeMean(Preferences.Lottery lottery, double amount) {
    double[] losses =
        Arrays.stream(lottery.payoffs()).map(payoff -> value(amount - payoff)).toArray();
    double reach =
        Arrays.stream(lottery.payoffs()).map(payoff -> Math.abs(amount - payoff)).max().orElse(0);
    return reach == 0
        ? 0
        : Vectors.dot(losses, lottery.probabilities()) / (reach * Vectors.sum(weights));
  }

  /** The points (z, l(z)) that draw it: −1, 0, its real kinks, and one more at each end. */
  public double[][] corners() {
    double total = Vectors.sum(weights);
    double[] inner =
        DoubleStream.concat(
                DoubleStream.of(-1, 0),
                IntStream.range(0, kinks.length)
                    .filter(
                        k ->
                            Double.isFinite(kinks[k])
                                && weights[k] > Rounding.STANDARD.kink() * total)
                    .mapToDouble(k -> kinks[k]))
            .sorted()
            .distinct()
            .toArray();
    return DoubleStream.concat(
            DoubleStream.of(inner[0] - 1, inner[inner.length - 1] + 1), Arrays.stream(inner))
        .sorted()
        .mapToObj(z -> new double[] {z, value(z)})
        .toArray(double[][]::new);
  }
}
