package dev.ambit.solver;

/** Loops over dense vectors. */
final class Vectors {
  private Vectors() {}

  static double dot(double[] a, double[] b) {
    return dot(a, b, 0, a.length);
  }

  static double dot(double[] a, double[] b, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Σ |aᵢbᵢ|: the size of a dot product's terms. */
  static double absoluteDot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += Math.abs(a[i] * b[i]);
    }
    return sum;
  }

  static double largest(double[] v, int from, int to) {
    double largest = 0;
    for (int i = from; i < to; i++) {
      largest = Math.max(largest, Math.abs(v[i]));
    }
    return largest;
  }

  static boolean finite(double[] v, int from, int to) {
    for (int i = from; i < to; i++) {
      if (!Double.isFinite(v[i])) {
        return false;
      }
    }
    return true;
  }

  /** Whether it is a vector of this length with finite entries. */
  static boolean isPoint(double[] v, int length) {
    return v.length == length && finite(v, 0, length);
  }
}
