package dev.ambit.compiler.model;

import dev.ambit.compiler.Rounding;
import dev.ambit.compiler.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The kernel exp(−‖a − b‖²/(2·bandwidth²)) on some points. Safe to share between threads. */
public final class GaussianKernel {
  private final Samples points;
  private final double bandwidth;
  private volatile double @Nullable [][] features;

  GaussianKernel(Samples points, double bandwidth) {
    this.points = points;
    this.bandwidth = bandwidth;
  }

  public Samples points() {
    return points;
  }

  double bandwidth() {
    return bandwidth;
  }

  /**
   * The kernel less 1. A constant cancels between two distributions, and would take the digits of
   * points that are near for the bandwidth.
   */
  private double lessOne(int i, int j) {
    double squares = 0;
    for (double[] column : points.columns()) {
      double step = (column[i] - column[j]) / bandwidth;
      squares += step * step;
    }
    return Math.expm1(-squares / 2);
  }

  /** √(dᵀKd) for a difference d of two distributions. */
  double norm(double[] difference) {
    double square = 0;
    for (int i = 0; i < difference.length; i++) {
      for (int j = 0; j < i; j++) {
        square += 2 * difference[i] * difference[j] * lessOne(i, j);
      }
    }
    return Math.sqrt(Math.max(square, 0));
  }

  /**
   * The columns of an F with ‖Fᵀd‖ equal to that norm, found once. The poll may end the work by
   * throwing.
   */
  public double[][] features(Runnable poll) {
    double[][] known = features;
    if (known == null) {
      known = factor(poll);
      features = known;
    }
    return known;
  }

  /**
   * Pivoted Cholesky of the kernel measured from the first point. It computes only the columns up
   * to the numerical rank, which is low for a wide kernel.
   */
  private double[][] factor(Runnable poll) {
    int n = points.size();
    double[] first = IntStream.range(0, n).mapToDouble(i -> lessOne(i, 0)).toArray();
    double[] residual = Vectors.scaled(first, -2);
    double negligible = Rounding.STANDARD.rank() * Vectors.max(residual);
    List<double[]> columns = new ArrayList<>();
    for (int pivot = Vectors.argmax(residual);
        residual[pivot] > negligible;
        pivot = Vectors.argmax(residual)) {
      poll.run();
      double[] column = new double[n];
      for (int i = 0; i < n; i++) {
        column[i] = lessOne(i, pivot) - first[i] - first[pivot];
      }
      for (double[] earlier : columns) {
        Vectors.addTo(column, -earlier[pivot], earlier);
      }
      double root = Math.sqrt(residual[pivot]);
      for (int i = 0; i < n; i++) {
        column[i] = residual[i] > 0 ? column[i] / root : 0;
        residual[i] -= column[i] * column[i];
      }
      residual[pivot] = 0;
      columns.add(column);
    }
    return columns.toArray(double[][]::new);
  }
}
