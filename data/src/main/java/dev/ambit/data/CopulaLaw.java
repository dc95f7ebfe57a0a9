package dev.ambit.data;

import dev.ambit.data.identity.Description;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;

/** Scalar laws joined by a Gaussian copula. */
final class CopulaLaw implements Sampler {
  private static final long serialVersionUID = 1L;

  private final MultivariateNormalLaw scores;
  private final Sampler[] marginals;

  CopulaLaw(double[][] correlation, List<Law> marginals) {
    Sampler.require(!marginals.isEmpty(), "gaussian_copula needs at least one law");
    Sampler.require(
        marginals.stream().allMatch(law -> law.dimension() == 1),
        "each law of gaussian_copula must be of a single number");
    String what = "the correlation of gaussian_copula";
    this.scores = new MultivariateNormalLaw(new double[marginals.size()], correlation, what);
    for (int i = 0; i < correlation.length; i++) {
      Sampler.require(
          Math.abs(correlation[i][i] - 1) <= MultivariateNormalLaw.ROUNDING,
          what + " must have 1 on its diagonal, not " + correlation[i][i]);
    }
    this.marginals = Sampler.all(marginals);
  }

  @Override
  public Description description() {
    return new Description(
        "dev.ambit.data.CopulaLaw",
        1,
        Description.laws("marginals", marginals),
        Description.part("scores", "dev.ambit.data.MultivariateNormalLaw", scores));
  }

  @Override
  public int dimension() {
    return marginals.length;
  }

  @Override
  public void draw(RandomGenerator random, double[] into, int offset) {
    scores.draw(random, into, offset);
    for (int i = 0; i < marginals.length; i++) {
      into[offset + i] = marginals[i].atScore(into[offset + i]);
    }
  }

  @Override
  public double atScore(double score) {
    return marginals[0].atScore(score);
  }

  @Override
  public double tail(double x, boolean upper) {
    return marginals[0].tail(x, upper);
  }
}
