package dev.ambit.generator;

import static dev.ambit.generator.Search.least;

import java.util.Locale;

/** The divergences, with their convex conjugates. */
enum Phi {
  KL,
  BURG,
  J,
  CHI2,
  MODIFIED_CHI2,
  HELLINGER,
  VARIATION;

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** For a positive ratio t. */
  double at(double t) {
    return switch (this) {
      case KL -> t * Math.log(t) - t + 1;
      case BURG -> t - 1 - Math.log(t);
      case J -> (t - 1) * Math.log(t);
      case CHI2 -> (t - 1) * (t - 1) / t;
      case MODIFIED_CHI2 -> (t - 1) * (t - 1);
      case HELLINGER -> (Math.sqrt(t) - 1) * (Math.sqrt(t) - 1);
      case VARIATION -> Math.abs(t - 1);
    };
  }

  double divergence(double[] q, double[] p) {
    double sum = 0;
    for (int i = 0; i < q.length; i++) {
      sum += p[i] * at(q[i] / p[i]);
    }
    return sum;
  }

  /** The largest q @ values - divergence(q, p) / delta, by the price of total mass. */
  double penalised(double[] values, double[] p, double delta) {
    int top = 0;
    for (int i = 1; i < values.length; i++) {
      top = values[i] > values[top] ? i : top;
    }
    double largest = values[top];
    // No ratio passes 1 / p, which limits the slope at the largest value.
    double steepest = at(1 / p[top] + 1) - at(1 / p[top]);
    return largest
        + least(
                s -> {
                  double sum = -s;
                  for (int i = 0; i < p.length; i++) {
                    sum += p[i] * conjugate(s + delta * (values[i] - largest));
                  }
                  return sum;
                },
                0,
                steepest)
            / delta;
  }

  private double conjugate(double s) {
    return switch (this) {
      case KL -> Math.exp(s) - 1;
      case BURG -> -Math.log(1 - s);
      case J -> conjugateOfJ(s);
      case CHI2 -> 2 - 2 * Math.sqrt(1 - s);
      case MODIFIED_CHI2 -> s < -2 ? -1 : s + s * s / 4;
      case HELLINGER -> s / (1 - s);
      case VARIATION -> Math.max(s, -1);
    };
  }

  /** Newton's method for the logarithm u of the best ratio: u + 1 - exp(-u) = s. */
  private static double conjugateOfJ(double s) {
    double u = s < 0 ? -Math.log(1 - s) : s / 2;
    for (int step = 0; step < 4; step++) {
      double inverse = Math.exp(-u);
      u -= (u + 1 - inverse - s) / (1 + inverse);
    }
    return Math.exp(u) * (s - u) + u;
  }
}
