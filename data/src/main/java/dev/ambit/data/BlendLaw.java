package dev.ambit.data;

import dev.ambit.data.identity.Description;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;

/** A finite mixture of laws. */
final class BlendLaw implements Sampler {
  private static final long serialVersionUID = 1L;

  private final double[] weights;
  private final Sampler[] laws;

  BlendLaw(double[] weights, List<Law> laws) {
    Sampler.require(!laws.isEmpty(), "blend needs at least one law");
    Sampler.require(
        weights.length == laws.size(),
        "blend has " + weights.length + " weights for " + laws.size() + " laws");
    double total = Arrays.stream(weights).sum();
    Sampler.require(
        Arrays.stream(weights).allMatch(w -> w >= 0) && total > 0 && Double.isFinite(total),
        "the weights of blend must be finite, at least 0, and not all 0");
    Sampler.require(
        laws.stream().mapToInt(Law::dimension).distinct().count() == 1,
        "the laws of blend must all have the same dimension");
    this.weights = Arrays.stream(weights).map(weight -> weight / total).toArray();
    this.laws = Sampler.all(laws);
  }

  @Override
  public Description description() {
    return new Description(
        "dev.ambit.data.BlendLaw",
        1,
        Description.laws("laws", laws),
        Description.vector("weights", weights));
  }

  @Override
  public int dimension() {
    return laws[0].dimension();
  }

  @Override
  public void draw(RandomGenerator random, double[] into, int offset) {
    double left = random.nextDouble();
    int chosen = 0;
    for (int k = 0; k < laws.length && left >= 0; k++) {
      if (weights[k] > 0) {
        chosen = k;
        left -= weights[k];
      }
    }
    laws[chosen].draw(random, into, offset);
  }

  /** Bisects between the components' own quantiles, which bracket the mixture's. */
  @Override
  public double atScore(double score) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (Sampler law : laws) {
      double quantile = law.atScore(score);
      low = Math.min(low, quantile);
      high = Math.max(high, quantile);
    }
    boolean upper = score > 0;
    double target = Sampler.normalBelow(-Math.abs(score));
    low = Math.nextDown(low);
    for (double x = low / 2 + high / 2; low < x && x < high; x = low / 2 + high / 2) {
      if (upper ? tail(x, true) <= target : tail(x, false) >= target) {
        high = x;
      } else {
        low = x;
      }
    }
    return high;
  }

  @Override
  public double tail(double x, boolean upper) {
    double sum = 0;
    for (int k = 0; k < laws.length; k++) {
      sum += weights[k] * laws[k].tail(x, upper);
    }
    return sum;
  }
}
