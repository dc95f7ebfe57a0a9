package dev.ambit.solver.ipm.algebra;

/** Loops over dense vectors, shared so that the JIT compiles each once. */
public final class Vectors {
  private Vectors() {}

  public static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, from.length);
  }

  /** y = factor·x. */
  public static void scale(double factor, double[] x, double[] y) {
    for (int i = 0; i < x.length; i++) {
      y[i] = factor * x[i];
    }
  }

  /** y += factor·x. */
  public static void add(double factor, double[] x, double[] y) {
    for (int i = 0; i < x.length; i++) {
      y[i] += factor * x[i];
    }
  }

  /** y += factor·x, from a place on. */
  static void add(double factor, double[] x, double[] y, int from) {
    for (int i = from; i < x.length; i++) {
      y[i] += factor * x[i];
    }
  }

  /** The product, entry by entry. */
  public static void multiply(double[] x, double[] y, double[] product) {
    for (int i = 0; i < x.length; i++) {
      product[i] = x[i] * y[i];
    }
  }

  /** Adds the product, entry by entry. */
  public static void addProduct(double[] x, double[] y, double[] sum) {
    for (int i = 0; i < x.length; i++) {
      sum[i] += x[i] * y[i];
    }
  }

  /** The quotient, entry by entry. */
  public static void divide(double[] x, double[] y, double[] quotient) {
    for (int i = 0; i < x.length; i++) {
      quotient[i] = x[i] / y[i];
    }
  }

  public static double dot(double[] x, double[] y) {
    return dot(x, y, 0, x.length);
  }

  public static double dot(double[] x, double[] y, int from, int to) {
    double even = 0;
    double odd = 0;
    int i = from;
    for (; i < to - 1; i += 2) {
      even += x[i] * y[i];
      odd += x[i + 1] * y[i + 1];
    }
    return i < to ? even + odd + x[i] * y[i] : even + odd;
  }

  /**
   * y[to[p]] += values[p]·x[from[p]] for each p in turn. One flat loop is much faster than a loop
   * for each row, when rows have two or three entries.
   */
  public static void scatter(double[] values, int[] from, double[] x, int[] to, double[] y) {
    for (int p = 0; p < values.length; p++) {
      y[to[p]] += values[p] * x[from[p]];
    }
  }

  /** Σ|xᵢyᵢ|. */
  public static double absoluteDot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += Math.abs(x[i] * y[i]);
    }
    return sum;
  }

  /** The largest magnitude; NaN entries are passed over. */
  public static double largest(double[] x) {
    double largest = 0;
    for (double value : x) {
      if (Math.abs(value) > largest) {
        largest = Math.abs(value);
      }
    }
    return largest;
  }

  public static boolean isZero(double[] x) {
    return largest(x) == 0;
  }

  /** Turns counts, stored one place late, into the start of each run. */
  public static void accumulate(int[] counts) {
    for (int i = 1; i < counts.length; i++) {
      counts[i] += counts[i - 1];
    }
  }
}
