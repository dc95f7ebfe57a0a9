package dev.ambit.solver.ipm.cone;

import dev.ambit.solver.ipm.algebra.Matrices;
import dev.ambit.solver.ipm.algebra.Pulse;

/** The part X ↦ RᵀR·X·RᵀR of a scaling, on the rows of a semidefinite cone. */
public final class Congruence {
  public final int first;
  public final int order;
  public final double[][] root;
  public final double[][] rootTransposed;
  public final Pulse pulse;
  private final double[][] matrix;
  private final double[][] half;

  Congruence(int first, int order, Pulse pulse) {
    this.pulse = pulse;
    this.first = first;
    this.order = order;
    root = new double[order][order];
    rootTransposed = new double[order][order];
    matrix = new double[order][order];
    half = new double[order][order];
  }

  public int end() {
    return first + order * (order + 1) / 2;
  }

  /** out += Θv. */
  public void apply(double[] v, double[] out) {
    transform(root, v, rootTransposed, matrix);
    addUnscaled(matrix, out);
  }

  /** result = left·V·right, for the matrix V that v holds. */
  void transform(double[][] left, double[] v, double[][] right, double[][] result) {
    Matrices.unpack(v, first, result);
    Matrices.multiply(result, right, half, pulse);
    Matrices.multiply(left, half, result, pulse);
  }

  /** out += RᵀXR. X is destroyed. */
  void addUnscaled(double[][] x, double[] out) {
    Matrices.multiply(x, root, half, pulse);
    Matrices.multiply(rootTransposed, half, x, pulse);
    Matrices.addPacked(x, out, first);
  }
}
