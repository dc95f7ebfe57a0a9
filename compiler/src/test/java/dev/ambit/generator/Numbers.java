package dev.ambit.generator;

import java.util.Arrays;

/** Arithmetic on small vectors. */
final class Numbers {
  static final double INF = Double.POSITIVE_INFINITY;

  private Numbers() {}

  static double sum(double[] a) {
    return Arrays.stream(a).sum();
  }

  /** Over the length of a. */
  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  static double[] times(double[] a, double factor) {
    return plus(new double[a.length], factor, a);
  }

  /** a + factor * b. */
  static double[] plus(double[] a, double factor, double[] b) {
    double[] sum = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      sum[i] = a[i] + factor * b[i];
    }
    return sum;
  }

  static double norm(double[] a, double p) {
    double total = 0;
    for (double v : a) {
      total = p == INF ? Math.max(total, Math.abs(v)) : total + power(Math.abs(v), p);
    }
    return p == INF ? total : power(total, 1 / p);
  }

  static double dualNorm(double[] a, double p) {
    return norm(a, p == INF ? 1 : p / (p - 1));
  }

  /** Math.pow, but quick for the usual exponents. */
  static double power(double base, double p) {
    return p == 1
        ? base
        : p == 0.5 ? Math.sqrt(base) : p == 3 ? base * base * base : Math.pow(base, p);
  }

  static double pos(double v) {
    return Math.max(v, 0);
  }

  static double[] uniform(int length) {
    double[] weights = new double[length];
    Arrays.fill(weights, 1.0 / length);
    return weights;
  }
}
