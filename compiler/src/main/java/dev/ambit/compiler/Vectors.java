package dev.ambit.compiler;

import java.util.Arrays;

/** Arithmetic on plain vectors. */
public final class Vectors {
  private Vectors() {}

  public static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  public static double max(double[] values) {
    double max = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      max = Math.max(max, value);
    }
    return max;
  }

  public static int argmax(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best = values[i] > values[best] ? i : best;
    }
    return best;
  }

  public static double[] filled(int length, double value) {
    double[] result = new double[length];
    Arrays.fill(result, value);
    return result;
  }

  public static double[] scaled(double[] values, double factor) {
    double[] result = new double[values.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = factor * values[i];
    }
    return result;
  }

  /** a + factor·b. */
  public static double[] plus(double[] a, double factor, double[] b) {
    double[] result = a.clone();
    addTo(result, factor, b);
    return result;
  }

  /** target += factor·values. */
  public static void addTo(double[] target, double factor, double[] values) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * values[i];
    }
  }

  public static double[] select(double[] values, int[] positions) {
    double[] result = new double[positions.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = values[positions[i]];
    }
    return result;
  }

  /** 0, 1, …, n − 1. */
  public static int[] range(int n) {
    int[] result = new int[n];
    for (int i = 0; i < n; i++) {
      result[i] = i;
    }
    return result;
  }

  public static double rootMeanSquare(double[] values) {
    return values.length == 0 ? 0 : Math.sqrt(dot(values, values) / values.length);
  }

  /** The standard deviation of equally likely values. */
  public static double spread(double[] values) {
    double mean = sum(values) / values.length;
    double squares = 0;
    for (double value : values) {
      squares += (value - mean) * (value - mean);
    }
    return values.length == 0 ? 0 : Math.sqrt(squares / values.length);
  }

  /** The p-norm, for p from 1 to infinity. */
  public static double norm(double[] values, double p) {
    if (p == 2) {
      return Math.sqrt(dot(values, values));
    }
    double largest = 0;
    double sum = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
      sum += Math.abs(value);
    }
    if (p == 1 || Double.isInfinite(p) || largest == 0) {
      return p == 1 ? sum : largest;
    }
    sum = 0;
    for (double value : values) {
      sum += Math.pow(Math.abs(value) / largest, p);
    }
    return largest * Math.pow(sum, 1 / p);
  }

  /** (Σ wᵢ·|vᵢ|ᵖ)^(1/p), or at p = ∞ the largest |vᵢ| that has weight. */
  public static double powerMean(double[] values, double[] weights, double p) {
    double[] terms = new double[values.length];
    for (int i = 0; i < terms.length; i++) {
      double root =
          p == 1
              ? weights[i]
              : p == 2 ? Math.sqrt(weights[i]) : weights[i] > 0 ? Math.pow(weights[i], 1 / p) : 0;
      terms[i] = root * values[i];
    }
    return norm(terms, p);
  }

  /** The q with 1/p + 1/q = 1. */
  public static double conjugate(double p) {
    return p == 1 ? Double.POSITIVE_INFINITY : Double.isInfinite(p) ? 1 : p / (p - 1);
  }

  /** log Σ wᵢ·exp(vᵢ), shifted so that nothing overflows. */
  public static double logSumExp(double[] values, double[] weights) {
    double shift = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < values.length; i++) {
      shift = weights[i] > 0 ? Math.max(shift, values[i]) : shift;
    }
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += weights[i] > 0 ? weights[i] * Math.exp(values[i] - shift) : 0;
    }
    return shift + Math.log(sum);
  }
}
