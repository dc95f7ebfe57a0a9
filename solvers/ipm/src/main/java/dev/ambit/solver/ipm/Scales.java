package dev.ambit.solver.ipm;

import dev.ambit.solver.ipm.algebra.Vectors;

/** The factors of the rows and columns of [A b; cᵀ 0] that give the scaled program. */
final class Scales {
  final double[] rowScale;
  final double[] columnScale;
  double rightScale = 1;
  double costScale = 1;

  Scales(double[] rowScale, double[] columnScale) {
    this.rowScale = rowScale;
    this.columnScale = columnScale;
  }

  Scales copy() {
    Scales copy = new Scales(rowScale.clone(), columnScale.clone());
    copy.rightScale = rightScale;
    copy.costScale = costScale;
    return copy;
  }

  /** A multiple of a scaled x, in the program's own units. */
  double[] primal(double[] x, double factor) {
    return unscale(x, columnScale, factor / rightScale);
  }

  /** A multiple of a scaled z, in the program's own units. */
  double[] dual(double[] z, double factor) {
    return unscale(z, rowScale, factor / costScale);
  }

  private static double[] unscale(double[] v, double[] scale, double factor) {
    double[] result = new double[v.length];
    Vectors.multiply(v, scale, result);
    Vectors.scale(factor, result, result);
    return result;
  }
}
