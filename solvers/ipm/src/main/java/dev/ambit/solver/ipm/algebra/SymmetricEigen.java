package dev.ambit.solver.ipm.algebra;

import static dev.ambit.solver.ipm.algebra.AlgebraTolerances.TOLERANCES;

import java.util.Arrays;

/**
 * Eigenvalues and eigenvectors of a symmetric matrix, by Householder reduction and implicit QR
 * steps with Wilkinson's shift (Golub and Van Loan, section 8.3). It allocates nothing per call.
 */
public final class SymmetricEigen {
  private static final int SWEEPS = 60;
  private static final double[][] NO_VECTORS = {};

  private final int order;
  private final Pulse pulse;
  private final double[] values;
  private final double[] beside;
  private final double[] work;

  public SymmetricEigen(int order, Pulse pulse) {
    this.pulse = pulse;
    this.order = order;
    values = new double[order];
    beside = new double[order];
    work = new double[order];
  }

  /** The smallest eigenvalue. The matrix is destroyed. */
  public double smallest(double[][] a) {
    tridiagonalise(a);
    diagonalise(NO_VECTORS);
    double smallest = values[0];
    for (double value : values) {
      smallest = Math.min(smallest, value);
    }
    return smallest;
  }

  /** The eigenvalues, with an eigenvector in each row of vectors. The matrix is destroyed. */
  public double[] decompose(double[][] a, double[][] vectors) {
    tridiagonalise(a);
    for (int i = 0; i < order; i++) {
      double[] row = vectors[i];
      Arrays.fill(row, 0);
      row[i] = 1;
      pulse.spend((long) i * order);
      for (int k = Math.min(i - 1, order - 3); k >= 0; k--) {
        Vectors.add(-Vectors.dot(row, a[k], k + 1, order), a[k], row, k + 1);
      }
    }
    diagonalise(vectors);
    return values;
  }

  /** Leaves in row k the v of the k-th reflection I − vvᵀ. */
  private void tridiagonalise(double[][] a) {
    for (int k = 0; k < order; k++) {
      values[k] = a[k][k];
      if (k < order - 2) {
        reflect(a, k);
      } else {
        beside[k] = k < order - 1 ? a[k][k + 1] : 0;
      }
    }
  }

  private void reflect(double[][] a, int k) {
    double[] v = a[k];
    int from = k + 1;
    pulse.spend(3L * (order - k) * (order - k));
    double norm = Math.copySign(Math.sqrt(Vectors.dot(v, v, from, order)), v[from]);
    beside[k] = -norm;
    v[from] += norm;
    Vectors.scale(
        Math.abs(norm) > TOLERANCES.smallestReflection() ? 1 / Math.sqrt(norm * v[from]) : 0, v, v);
    for (int i = from; i < order; i++) {
      work[i] = Vectors.dot(a[i], v, from, order);
    }
    Vectors.add(-Vectors.dot(work, v, from, order) / 2, v, work, from);
    for (int i = from; i < order; i++) {
      Vectors.add(-v[i], work, a[i], from);
      Vectors.add(-work[i], v, a[i], from);
    }
  }

  private void diagonalise(double[][] vectors) {
    double negligible = Math.ulp(Vectors.largest(values) + Vectors.largest(beside));
    for (int last = order - 1; last > 0; last--) {
      for (int i = 0; i < SWEEPS && Math.abs(beside[last - 1]) > negligible; i++) {
        int from = last - 1;
        while (from > 0 && Math.abs(beside[from - 1]) > negligible) {
          from--;
        }
        sweep(from, last, vectors);
      }
    }
  }

  private void sweep(int from, int last, double[][] vectors) {
    pulse.spend(4L * (last - from) * (1 + vectors.length));
    double half = (values[last - 1] - values[last]) / 2;
    double square = beside[last - 1] * beside[last - 1];
    double shift =
        values[last] - square / (half + Math.copySign(Math.sqrt(half * half + square), half));
    double x = values[from] - shift;
    double bulge = beside[from];
    for (int k = from; k < last; k++) {
      double r = Math.sqrt(x * x + bulge * bulge);
      double cos = r > 0 ? x / r : 1;
      double sin = r > 0 ? bulge / r : 0;
      if (k > from) {
        beside[k - 1] = r;
      }
      double mixed = sin * (values[k + 1] - values[k]) + 2 * cos * beside[k];
      values[k] += sin * mixed;
      values[k + 1] -= sin * mixed;
      beside[k] = cos * mixed - beside[k];
      x = beside[k];
      if (k + 1 < last) {
        bulge = sin * beside[k + 1];
        beside[k + 1] *= cos;
      }
      if (vectors.length > 0) {
        rotate(cos, sin, vectors[k], vectors[k + 1]);
      }
    }
  }

  private static void rotate(double cos, double sin, double[] p, double[] q) {
    for (int i = 0; i < p.length; i++) {
      double a = p[i];
      double b = q[i];
      p[i] = cos * a + sin * b;
      q[i] = cos * b - sin * a;
    }
  }
}
