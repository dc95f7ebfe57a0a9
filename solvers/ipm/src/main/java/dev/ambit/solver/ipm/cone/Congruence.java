package dev.ambit.solver.ipm.cone;

import dev.ambit.solver.ipm.algebra.Matrices;

/** The part X ↦ RᵀR·X·RᵀR of a scaling, on the rows of a semidefinite cone. */
public final class Congruence {
  public final int first;
  public final int order;
  public final double[][] root;
  public final double[][] rootTransposed;
  private final double[][] matrix;
  private final double[][] half;

  Congruence(int first, int order) {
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
    Matrices.multiply(result, right, half);
    Matrices.multiply(left, half, result);
  }

  /** out += RᵀXR. X is destroyed. */
  void addUnscaled(double[][] x, double[] out) {
    Matrices.multiply(x, root, half);
    Matrices.multiply(rootTransposed, half, x);
    Matrices.addPacked(x, out, first);
  }
}
