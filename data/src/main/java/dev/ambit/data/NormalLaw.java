package dev.ambit.data;

import dev.ambit.data.identity.Description;
import org.apache.commons.math3.random.RandomGenerator;

/** The normal law. */
record NormalLaw(double mean, double sd) implements Sampler {
  NormalLaw {
    Sampler.require(Double.isFinite(mean), "the mean of normal must be finite, not " + mean);
    Sampler.require(
        sd >= 0 && Double.isFinite(sd),
        "the standard deviation of normal must be finite and at least 0, not " + sd);
  }

  @Override
  public Description description() {
    return new Description(
        "dev.ambit.data.NormalLaw",
        0,
        Description.number("mean", mean),
        Description.number("sd", sd));
  }

  @Override
  public void draw(RandomGenerator random, double[] into, int offset) {
    into[offset] = atScore(random.nextGaussian());
  }

  @Override
  public double atScore(double score) {
    return mean + sd * score;
  }

  @Override
  public double tail(double x, boolean upper) {
    if (sd == 0) {
      return (x < mean) == upper ? 1 : 0;
    }
    return Sampler.normalBelow((upper ? mean - x : x - mean) / sd);
  }
}
