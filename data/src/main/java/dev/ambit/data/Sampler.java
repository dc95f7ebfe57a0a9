package dev.ambit.data;

import dev.ambit.data.identity.Described;
import java.util.List;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;

/** How a law draws. All use FastMath, whose results, unlike Math's, do not vary by processor. */
sealed interface Sampler extends Law, Described
    permits NormalLaw, GammaLaw, ExponentialLaw, MultivariateNormalLaw, BlendLaw, CopulaLaw {
  /** The most numbers in one sample. */
  long MAX_CELLS = 100_000_000;

  /** Writes one draw at {@code into[offset]} and after. */
  void draw(RandomGenerator random, double[] into, int offset);

  /** For a scalar law, the x with P(X ≤ x) = Φ(score). A score keeps the digits of both tails. */
  double atScore(double score);

  /** For a scalar law, P(X > x) if upper, else P(X ≤ x). */
  double tail(double x, boolean upper);

  @Override
  default int dimension() {
    return 1;
  }

  @Override
  default Table sample(int n, long seed) {
    int width = dimension();
    require(n >= 1, "a sample needs at least 1 draw, not " + n);
    require(
        (long) n * width <= MAX_CELLS,
        "a sample may hold " + MAX_CELLS + " numbers, not " + (long) n * width);
    RandomGenerator random = new MersenneTwister(seed);
    double[] cells = new double[n * width];
    for (int row = 0; row < n; row++) {
      draw(random, cells, row * width);
    }
    for (double cell : cells) {
      require(Double.isFinite(cell), "the law's parameters are so large that a draw overflows");
    }
    return Table.ofFlat(n, width, cells, List.of(), List.of());
  }

  /** Φ(score). */
  static double normalBelow(double score) {
    return 0.5 * Erf.erfc(-score / FastMath.sqrt(2));
  }

  static void require(boolean holds, String message) {
    if (!holds) {
      throw new IllegalArgumentException(message);
    }
  }

  static void requirePositive(double value, String what) {
    require(
        value > 0 && Double.isFinite(value), what + " must be positive and finite, not " + value);
  }

  static Sampler[] all(List<Law> laws) {
    return laws.stream().map(Sampler.class::cast).toArray(Sampler[]::new);
  }
}
