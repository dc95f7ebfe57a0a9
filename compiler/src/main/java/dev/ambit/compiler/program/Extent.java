package dev.ambit.compiler.program;

import dev.ambit.compiler.Vectors;

/**
 * A guess at the values of a form, made before any solve.
 *
 * @param size their root mean square; 0 if nothing is known
 * @param spread their standard deviation over the scenarios
 * @param levelled whether a variable in the form takes out their common level, as t does in L − t
 */
record Extent(double size, double spread, boolean levelled) {
  static Extent of(double value) {
    return new Extent(Math.abs(value), 0, false);
  }

  double magnitude() {
    return levelled && spread > 0 ? spread : size;
  }

  /** Times a number for each scenario. */
  Extent times(double[] weights) {
    if (size == 0) {
      return of(0);
    }
    double scale = Vectors.rootMeanSquare(weights);
    return new Extent(
        size * scale, Math.hypot(size * Vectors.spread(weights), spread * scale), false);
  }
}
