package dev.ambit.solver.ipm;

import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.ipm.algebra.Vectors;
import dev.ambit.solver.ipm.cone.Point;
import dev.ambit.solver.ipm.kkt.SplitMatrix;

/**
 * The homogeneous self-dual embedding of the scaled program, and its residuals at the iterate:
 *
 * <pre>primal = Ax + s − bτ,   dual = Aᵀz + cτ,   gap = c·x + b·z + κ.</pre>
 *
 * Where they vanish, τ > 0 gives a solution and κ > 0 a certificate.
 */
final class Embedding {
  final SplitMatrix a;
  final double[] b;
  final double[] c;
  final Point point;
  final double[] primal;
  final double[] dual;
  double gap;
  double primalNorm;
  double dualNorm;

  /** c·x and b·z. */
  double primalCost;

  double dualCost;

  /** The largest entries of Ax + s and of Aᵀz, which a certificate makes 0. */
  double rayNorm;

  double farkasNorm;

  /** s·z, and its mean over the barrier's degree with τκ. */
  double complementarity;

  double mu;
  private final int degree;

  Embedding(SplitMatrix a, int degree) {
    this.a = a;
    this.degree = degree;
    b = new double[a.rows];
    c = new double[a.columns];
    point = new Point(a.rows, a.columns);
    primal = new double[a.rows];
    dual = new double[a.columns];
  }

  void load(ConeProgram program, Scales scales) {
    a.load(program.a(), scales.rowScale, scales.columnScale);
    Vectors.multiply(program.b(), scales.rowScale, b);
    Vectors.scale(scales.rightScale, b, b);
    Vectors.multiply(program.c(), scales.columnScale, c);
    Vectors.scale(scales.costScale, c, c);
  }

  /** Whether the residuals are numbers, which at the start says the same of the program. */
  boolean finite() {
    return Double.isFinite(Vectors.dot(primal, primal) + Vectors.dot(dual, dual));
  }

  void evaluate() {
    a.multiply(point.x, primal);
    Vectors.add(1, point.s, primal);
    rayNorm = Vectors.largest(primal);
    Vectors.add(-point.tau, b, primal);
    primalNorm = Vectors.largest(primal);
    a.multiplyTransposed(point.z, dual);
    farkasNorm = Vectors.largest(dual);
    Vectors.add(point.tau, c, dual);
    dualNorm = Vectors.largest(dual);
    primalCost = Vectors.dot(c, point.x);
    dualCost = Vectors.dot(b, point.z);
    gap = primalCost + dualCost + point.kappa;
    complementarity = Vectors.dot(point.s, point.z);
    mu = (complementarity + point.tau * point.kappa) / (degree + 1);
  }
}
