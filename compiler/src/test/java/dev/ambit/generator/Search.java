package dev.ambit.generator;

import java.util.function.DoubleUnaryOperator;

/** Searches on an interval. A function that gives NaN makes the result NaN. */
final class Search {
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;
  private static final int STEPS = 45;

  record Best(double at, double value) {}

  private Search() {}

  /** The least point of a unimodal function, to 4e-10 of the interval. */
  static Best best(DoubleUnaryOperator f, double low, double high) {
    double left = high - GOLDEN * (high - low);
    double right = low + GOLDEN * (high - low);
    double atLeft = f.applyAsDouble(left);
    double atRight = f.applyAsDouble(right);
    for (int step = 0; step < STEPS && !Double.isNaN(atLeft + atRight); step++) {
      if (atLeft < atRight) {
        high = right;
        right = left;
        atRight = atLeft;
        left = high - GOLDEN * (high - low);
        atLeft = f.applyAsDouble(left);
      } else {
        low = left;
        left = right;
        atLeft = atRight;
        right = low + GOLDEN * (high - low);
        atRight = f.applyAsDouble(right);
      }
    }
    return new Best(atLeft < atRight ? left : right, Math.min(atLeft, atRight));
  }

  static double least(DoubleUnaryOperator f, double low, double high) {
    return best(f, low, high).value();
  }

  static double largest(DoubleUnaryOperator f, double low, double high) {
    return -least(t -> -f.applyAsDouble(t), low, high);
  }

  /** The last point with f at most 0, on the way from inside, where that holds, to outside. */
  static double edge(DoubleUnaryOperator f, double inside, double outside) {
    for (int step = 0; step < 38; step++) {
      double middle = (inside + outside) / 2;
      double value = f.applyAsDouble(middle);
      if (Double.isNaN(value)) {
        return value;
      } else if (value <= 0) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return inside;
  }
}
