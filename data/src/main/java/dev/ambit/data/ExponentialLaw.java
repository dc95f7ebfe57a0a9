package dev.ambit.data;

import dev.ambit.data.identity.Description;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.util.FastMath;

/** The exponential law. */
record ExponentialLaw(double mean) implements Sampler {
  ExponentialLaw {
    Sampler.requirePositive(mean, "the mean of exponential");
  }

  @Override
  public Description description() {
    return new Description("dev.ambit.data.ExponentialLaw", 0, Description.number("mean", mean));
  }

  @Override
  public void draw(RandomGenerator random, double[] into, int offset) {
    into[offset] = -mean * FastMath.log1p(-random.nextDouble());
  }

  @Override
  public double atScore(double score) {
    return score > 0
        ? -mean * FastMath.log(Sampler.normalBelow(-score))
        : -mean * FastMath.log1p(-Sampler.normalBelow(score));
  }

  @Override
  public double tail(double x, boolean upper) {
    double exponent = -Math.max(x, 0) / mean;
    return upper ? FastMath.exp(exponent) : -FastMath.expm1(exponent);
  }
}
