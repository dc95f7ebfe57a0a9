package dev.ambit.data;

import dev.ambit.data.identity.Description;
import java.util.Arrays;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.util.FastMath;

/** mean + root·z, with z standard normal and root·rootᵀ the covariance. */
final class MultivariateNormalLaw implements Sampler {
  private static final long serialVersionUID = 1L;

  /** The rounding forgiven in a correlation. */
  static final double ROUNDING = 1e-9;

  private final double[] mean;
  private final double[][] root;

  MultivariateNormalLaw(double[] mean, double[][] cov) {
    this(mean, cov, "the covariance of mvnormal");
  }

  MultivariateNormalLaw(double[] mean, double[][] cov, String what) {
    int size = mean.length;
    Sampler.require(
        size > 0 && Arrays.stream(mean).allMatch(Double::isFinite),
        "the mean of mvnormal must have at least one entry, and all must be finite");
    Sampler.require(
        cov.length == size && Arrays.stream(cov).allMatch(row -> row.length == size),
        what + " must be " + size + " by " + size);
    Sampler.require(
        Arrays.stream(cov).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite),
        what + " must be finite");
    this.mean = mean.clone();
    this.root = root(cov, what);
  }

  /** Works on the correlations, so that components of very different sizes are treated alike. */
  private static double[][] root(double[][] cov, String what) {
    int size = cov.length;
    String indefinite = what + " must be positive semidefinite";
    double[] sd = new double[size];
    Arrays.setAll(sd, i -> FastMath.sqrt(cov[i][i]));
    RealMatrix correlation = MatrixUtils.createRealMatrix(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        double scale = sd[i] * sd[j];
        Sampler.require(Math.abs(cov[i][j]) <= scale * (1 + ROUNDING), indefinite);
        Sampler.require(
            Math.abs(cov[i][j] - cov[j][i]) <= ROUNDING * scale, what + " must be symmetric");
        correlation.setEntry(i, j, scale == 0 ? 0 : (cov[i][j] / 2 + cov[j][i] / 2) / scale);
      }
    }
    EigenDecomposition eigen = new EigenDecomposition(correlation);
    double[] values = eigen.getRealEigenvalues();
    Sampler.require(Arrays.stream(values).allMatch(v -> v >= -ROUNDING * size), indefinite);
    double[] roots =
        Arrays.stream(values).map(v -> v < 1e-14 * size ? 0 : FastMath.sqrt(v)).toArray();
    return MatrixUtils.createRealDiagonalMatrix(sd)
        .multiply(eigen.getV())
        .multiply(MatrixUtils.createRealDiagonalMatrix(roots))
        .multiply(eigen.getVT())
        .getData();
  }

  @Override
  public Description description() {
    return new Description(
        "dev.ambit.data.MultivariateNormalLaw",
        1,
        Description.vector("mean", mean),
        Description.matrix("root", root));
  }

  @Override
  public int dimension() {
    return mean.length;
  }

  @Override
  public void draw(RandomGenerator random, double[] into, int offset) {
    System.arraycopy(mean, 0, into, offset, mean.length);
    for (int j = 0; j < mean.length; j++) {
      double noise = random.nextGaussian();
      for (int i = 0; i < mean.length; i++) {
        into[offset + i] += root[i][j] * noise;
      }
    }
  }

  @Override
  public double atScore(double score) {
    return mean[0] + root[0][0] * score;
  }

  @Override
  public double tail(double x, boolean upper) {
    return new NormalLaw(mean[0], root[0][0]).tail(x, upper);
  }
}
