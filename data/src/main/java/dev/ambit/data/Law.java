package dev.ambit.data;

import java.io.Serializable;
import java.util.List;

/**
 * A probability distribution to draw samples from. A seed gives the same draws on every machine,
 * and a longer sample starts with the shorter one. Bad arguments throw {@link
 * IllegalArgumentException}.
 */
public sealed interface Law extends Serializable permits Sampler {
  /** How many numbers one draw has. */
  int dimension();

  /** A table of n independent draws, one in each row. */
  Table sample(int n, long seed);

  /** The normal law; a standard deviation of 0 gives a constant. */
  static Law normal(double mean, double sd) {
    return new NormalLaw(mean, sd);
  }

  /** The gamma law with mean shape·scale. */
  static Law gamma(double shape, double scale) {
    return new GammaLaw(shape, scale);
  }

  /** The exponential law. */
  static Law exponential(double mean) {
    return new ExponentialLaw(mean);
  }

  /** The multivariate normal law; the covariance may be singular. */
  static Law mvnormal(double[] mean, double[][] cov) {
    return new MultivariateNormalLaw(mean, cov);
  }

  /** Picks one of the laws for each draw. The weights are scaled to sum to 1. */
  static Law blend(double[] weights, List<Law> laws) {
    return new BlendLaw(weights, laws);
  }

  /** Joins scalar laws so that their normal scores have the given correlation. */
  static Law gaussianCopula(double[][] correlation, List<Law> marginals) {
    return new CopulaLaw(correlation, marginals);
  }
}
