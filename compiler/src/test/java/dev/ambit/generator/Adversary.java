package dev.ambit.generator;

import java.util.function.ToDoubleFunction;

/** The largest expectation over an ambiguity set, less any penalty, or NaN if it is not known. */
@FunctionalInterface
interface Adversary {
  Adversary UNKNOWN = (loss, integrand) -> Double.NaN;

  double worst(Loss loss, Integrand integrand);

  /** One who chooses probabilities for fixed points, given the integrand's values at them. */
  static Adversary onPoints(double[][] points, ToDoubleFunction<double[]> choice) {
    return (loss, integrand) -> {
      double[] values = new double[points.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = integrand.at(loss.at(points[i]));
      }
      return choice.applyAsDouble(values);
    };
  }

  /** One who mixes some laws on the points, and so does best with one of them. */
  static Adversary among(double[][] points, double[]... laws) {
    return onPoints(
        points,
        values -> {
          double largest = -Numbers.INF;
          for (double[] law : laws) {
            largest = Math.max(largest, Numbers.dot(law, values));
          }
          return largest;
        });
  }
}
