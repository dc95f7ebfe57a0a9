package dev.ambit.data;

import dev.ambit.data.identity.Description;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;

/** The gamma law. */
record GammaLaw(double shape, double scale) implements Sampler {
  /** Above this the Wilson–Hilferty cube is more accurate than the incomplete gamma function. */
  private static final double NEARLY_NORMAL = 1e6;

  GammaLaw {
    Sampler.requirePositive(shape, "the shape of gamma");
    Sampler.requirePositive(scale, "the scale of gamma");
  }

  @Override
  public Description description() {
    return new Description(
        "dev.ambit.data.GammaLaw",
        0,
        Description.number("scale", scale),
        Description.number("shape", shape));
  }

  @Override
  public void draw(RandomGenerator random, double[] into, int offset) {
    into[offset] = new GammaDistribution(random, shape, scale).sample();
  }

  /**
   * Newton's method on the log of the nearer tail as a function of log x, which is concave. The
   * library's inverse has an absolute tolerance, which loses the small quantiles of a small shape.
   */
  @Override
  public double atScore(double score) {
    double root = 1 - 1 / (9 * shape) + score / (3 * FastMath.sqrt(shape));
    if (shape > NEARLY_NORMAL) {
      return scale * shape * root * root * root;
    }
    boolean upper = score > 0;
    double target = FastMath.log(Sampler.normalBelow(-Math.abs(score)));
    double logGamma = Gamma.logGamma(shape);
    // P(X ≤ x) ≤ x^shape / Γ(shape + 1), so this is at or below the answer.
    double floor = (FastMath.log(Sampler.normalBelow(score) * shape) + logGamma) / shape;
    if (floor < -40) {
      return scale * FastMath.exp(floor);
    }
    double logX = root > 0 ? Math.max(floor, FastMath.log(shape * root * root * root)) : floor;
    for (int iteration = 0; iteration < 200; iteration++) {
      double x = FastMath.exp(logX);
      double logTail = FastMath.log(standardTail(x, upper));
      double slope = FastMath.exp(shape * logX - x - logGamma - logTail);
      double step = (upper ? logTail - target : target - logTail) / slope;
      logX += Math.min(step, 1);
      if (Math.abs(step) < 1e-9) {
        break;
      }
    }
    return scale * FastMath.exp(logX);
  }

  @Override
  public double tail(double x, boolean upper) {
    if (shape > NEARLY_NORMAL) {
      double root = FastMath.cbrt(x / (scale * shape));
      double score = (root - 1 + 1 / (9 * shape)) * 3 * FastMath.sqrt(shape);
      return Sampler.normalBelow(upper ? -score : score);
    }
    return standardTail(Math.max(x, 0) / scale, upper);
  }

  private double standardTail(double x, boolean upper) {
    return upper ? Gamma.regularizedGammaQ(shape, x) : Gamma.regularizedGammaP(shape, x);
  }
}
