package dev.ambit.compiler;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/** The eigenvalues of a symmetric matrix, and a unit eigenvector for each. */
public record Spectrum(double[] values, double[][] vectors) {

  /** Of the matrix's symmetric part. */
  public static Spectrum of(double[][] matrix) {
    int n = matrix.length;
    double scale = Double.MIN_NORMAL;
    for (double[] row : matrix) {
      scale = Math.max(scale, Vectors.norm(row, Double.POSITIVE_INFINITY));
    }
    // The decomposition's thresholds are absolute, so it sees entries of about 1.
    double[][] scaled = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        scaled[i][j] = (matrix[i][j] + matrix[j][i]) / 2 / scale;
      }
    }
    if (n == 1) {
      return new Spectrum(new double[] {matrix[0][0]}, new double[][] {{1}});
    }
    EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(scaled, false));
    return new Spectrum(Vectors.scaled(eigen.getRealEigenvalues(), scale), eigen.getVT().getData());
  }

  public double smallest() {
    return -Vectors.max(Vectors.scaled(values, -1));
  }

  /**
   * Vectors f with Σ f·fᵀ equal to the matrix, as many as its rank, if it is symmetric and positive
   * semidefinite. It is judged at a unit diagonal, so that each coordinate may have its own units.
   */
  public static Optional<double[][]> factor(double[][] matrix) {
    int n = matrix.length;
    double[] unit = new double[n];
    for (int i = 0; i < n; i++) {
      unit[i] = matrix[i][i] == 0 ? 1 : Math.sqrt(Math.abs(matrix[i][i]));
    }
    double[][] correlation = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        correlation[i][j] = matrix[i][j] / unit[i] / unit[j];
        if (!(Math.abs(matrix[i][j] - matrix[j][i])
            <= Rounding.STANDARD.asymmetry() * unit[i] * unit[j])) {
          return Optional.empty();
        }
      }
    }
    Spectrum spectrum = of(correlation);
    if (spectrum.smallest() < -Rounding.STANDARD.indefinite() * n) {
      return Optional.empty();
    }
    List<double[]> factors = new ArrayList<>();
    for (int k = 0; k < n; k++) {
      if (spectrum.values[k] > Rounding.STANDARD.rank() * n) {
        double[] factor = Vectors.scaled(spectrum.vectors[k], Math.sqrt(spectrum.values[k]));
        for (int i = 0; i < n; i++) {
          factor[i] *= unit[i];
        }
        factors.add(factor);
      }
    }
    return Optional.of(factors.toArray(double[][]::new));
  }
}
