package dev.ambit.solver.ipm.algebra;

import java.util.Arrays;

/** Square dense matrices as arrays of rows. The inner loops run along rows, so they vectorise. */
public final class Matrices {
  public static final double ROOT_TWO = Math.sqrt(2);

  private Matrices() {}

  /** Reads a symmetric matrix from the rows of a semidefinite cone. */
  public static void unpack(double[] packed, int first, double[][] a) {
    int at = first;
    for (int j = 0; j < a.length; j++) {
      a[j][j] = packed[at++];
      for (int i = j + 1; i < a.length; i++) {
        a[i][j] = packed[at++] / ROOT_TWO;
        a[j][i] = a[i][j];
      }
    }
  }

  /** Adds the symmetric part of a matrix to the rows of a semidefinite cone. */
  public static void addPacked(double[][] a, double[] packed, int first) {
    int at = first;
    for (int j = 0; j < a.length; j++) {
      packed[at++] += a[j][j];
      for (int i = j + 1; i < a.length; i++) {
        packed[at++] += (a[i][j] + a[j][i]) / ROOT_TWO;
      }
    }
  }

  public static void multiply(double[][] a, double[][] b, double[][] product, Pulse pulse) {
    for (int i = 0; i < a.length; i++) {
      pulse.spend((long) a.length * a.length);
      Arrays.fill(product[i], 0);
      combine(a[i], b, b.length, product[i], 0, a.length);
    }
  }

  /** out += Σ weights[k]·rows[k] over the first rows, on a range of places. */
  public static void combine(
      double[] weights, double[][] rows, int count, double[] out, int from, int to) {
    int k = 0;
    for (; k + 3 < count; k += 4) {
      combineFour(weights, rows, k, out, from, to);
    }
    for (; k < count; k++) {
      double weight = weights[k];
      double[] row = rows[k];
      for (int i = from; i < to; i++) {
        out[i] += weight * row[i];
      }
    }
  }

  private static void combineFour(
      double[] weights, double[][] rows, int k, double[] out, int from, int to) {
    double w0 = weights[k];
    double w1 = weights[k + 1];
    double w2 = weights[k + 2];
    double w3 = weights[k + 3];
    double[] r0 = rows[k];
    double[] r1 = rows[k + 1];
    double[] r2 = rows[k + 2];
    double[] r3 = rows[k + 3];
    for (int i = from; i < to; i++) {
      out[i] += w0 * r0[i] + w1 * r1[i] + (w2 * r2[i] + w3 * r3[i]);
    }
  }

  public static void transpose(double[][] a, double[][] out) {
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a.length; j++) {
        out[j][i] = a[i][j];
      }
    }
  }

  /** Replaces a by the lower triangular L with LLᵀ = a; false if a is not positive definite. */
  public static boolean cholesky(double[][] a, Pulse pulse) {
    for (int i = 0; i < a.length; i++) {
      pulse.spend((long) i * i);
      double[] row = a[i];
      for (int j = 0; j < i; j++) {
        row[j] = (row[j] - Vectors.dot(row, a[j], 0, j)) / a[j][j];
      }
      row[i] = Math.sqrt(row[i] - Vectors.dot(row, row, 0, i));
      if (!(row[i] > 0)) {
        return false;
      }
      Arrays.fill(row, i + 1, a.length, 0);
    }
    return true;
  }
}
