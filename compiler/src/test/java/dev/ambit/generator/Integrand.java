package dev.ambit.generator;

import java.util.function.DoubleUnaryOperator;

/** A function of the loss, of which a measure takes the expectation. */
sealed interface Integrand {
  double at(double loss);

  /** The largest of some lines that do not fall. */
  record Lines(double[] slopes, double[] intercepts) implements Integrand {
    static final Lines IDENTITY = new Lines(new double[] {1}, new double[] {0});

    /** The two slopes meet where the loss is at the corner and the value at the height. */
    static Lines kink(double below, double above, double corner, double height) {
      return new Lines(
          new double[] {below, above},
          new double[] {height - below * corner, height - above * corner});
    }

    @Override
    public double at(double loss) {
      double largest = -Numbers.INF;
      for (int k = 0; k < slopes.length; k++) {
        largest = Math.max(largest, slopes[k] * loss + intercepts[k]);
      }
      return largest;
    }
  }

  /** weight * (loss - centre)^2 + height. */
  record Parabola(double weight, double centre, double height) implements Integrand {
    @Override
    public double at(double loss) {
      return weight * (loss - centre) * (loss - centre) + height;
    }
  }

  /** Any other function that does not fall. Its steepest slope is NaN if there is none. */
  record Rising(DoubleUnaryOperator function, double steepest) implements Integrand {
    @Override
    public double at(double loss) {
      return function.applyAsDouble(loss);
    }
  }
}
