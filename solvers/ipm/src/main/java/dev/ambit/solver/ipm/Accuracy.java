package dev.ambit.solver.ipm;

import static dev.ambit.solver.ipm.MethodTolerances.TOLERANCES;

import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.SparseMatrix;
import dev.ambit.solver.ipm.algebra.Vectors;
import dev.ambit.solver.ipm.cone.Point;

/**
 * How far the embedding's iterate is from each kind of answer. Every measure is a ratio in the
 * scaled program, where a typical number is 1, so none depends on units.
 */
final class Accuracy {

  private final ConeProgram program;
  private final Scales scales;
  private final Embedding embedding;
  private final Point point;
  private final double rightNorm;
  private final double costNorm;
  private final double smallest;

  /** Without costs y = 0 is optimal, and without constants x = 0 is: then only the other counts. */
  private final boolean costless;

  private final boolean homogeneous;

  /** The embedding is at its start, whose residuals show how large a sum of typical terms is. */
  Accuracy(ConeProgram program, Scales scales, Embedding embedding) {
    this.program = program;
    this.scales = scales;
    this.embedding = embedding;
    point = embedding.point;
    costless = Vectors.isZero(embedding.c);
    homogeneous = Vectors.isZero(embedding.b);
    double least = leastNonzero(embedding.b) * leastNonzero(embedding.c);
    smallest = Math.max(TOLERANCES.smallestSolution(), Math.min(TOLERANCES.smallSolution(), least));
    rightNorm = Math.max(Math.max(1, embedding.primalNorm), Vectors.largest(embedding.b));
    costNorm = Math.max(Math.max(1, embedding.dualNorm), Vectors.largest(embedding.c));
  }

  /** The usual residuals and gap, relative to the data. */
  double standard() {
    double objective = Math.max(Math.abs(embedding.primalCost), point.tau);
    double primal = embedding.primalNorm / (point.tau * rightNorm);
    double dual = embedding.dualNorm / (point.tau * costNorm);
    return worst(gap() / objective, primal, dual);
  }

  /** The same, relative to the solution where that is smaller than the data. */
  double strict() {
    double least = smallest * point.tau;
    double offset = program.offset() * scales.costScale * scales.rightScale * point.tau;
    double value =
        Math.min(Math.abs(embedding.primalCost), Math.abs(embedding.primalCost + offset));
    double terms = Vectors.absoluteDot(embedding.c, point.x);
    double objective =
        Math.max(
            Math.max(value, least), Math.min(TOLERANCES.cancelledObjective() * terms, point.tau));
    double primalSize = Math.max(Vectors.largest(point.x), least);
    double dualSize = Math.max(Vectors.largest(point.z), least);
    double primal = embedding.primalNorm / Math.min(primalSize, point.tau * rightNorm);
    double dual = embedding.dualNorm / (costNorm * Math.min(dualSize, point.tau));
    return worst(gap() / objective, primal, dual);
  }

  /** Whether the objective is a small remainder of its terms, whose rounding would swamp it. */
  boolean cancelled() {
    double offset = program.offset() * scales.costScale * scales.rightScale * point.tau;
    double terms = Vectors.absoluteDot(embedding.c, point.x);
    return Math.abs(embedding.primalCost + offset) < TOLERANCES.cancelledObjective() * terms;
  }

  /** Whether the point is so far beyond its units that the small numbers are lost beside it. */
  boolean outgrown() {
    double size = Math.max(Vectors.largest(point.x), Vectors.largest(point.z));
    return size > TOLERANCES.outgrownPoint() * point.tau;
  }

  private double worst(double gap, double primal, double dual) {
    if (costless || homogeneous) {
      return Math.max(homogeneous ? 0 : primal, costless ? 0 : dual);
    }
    return Math.max(gap, Math.max(primal, dual));
  }

  private static double leastNonzero(double[] v) {
    double least = 1;
    for (double value : v) {
      least = value == 0 || Math.abs(value) > least ? least : Math.abs(value);
    }
    return least;
  }

  /** The gap is s·z plus the residuals' worth, and those must not cancel in it. */
  private double gap() {
    return Math.max(
        Math.abs(embedding.primalCost + embedding.dualCost), embedding.complementarity / point.tau);
  }

  /** How nearly z proves that no point is feasible: any that is has a size beyond 1 over this. */
  double infeasibility() {
    return certificate(embedding.farkasNorm, embedding.dualCost);
  }

  /** How nearly x is a ray along which the objective falls. */
  double unboundedness() {
    return certificate(embedding.rayNorm, embedding.primalCost);
  }

  private double certificate(double residual, double cost) {
    return cost < 0 && point.kappa > point.tau ? residual / -cost : Double.POSITIVE_INFINITY;
  }

  /**
   * Whether each row and column of the original program holds relative to its own terms. A norm
   * would let large amounts elsewhere hide a violated small one.
   */
  boolean holdsEntrywise(double tolerance) {
    double[] x = scales.primal(point.x, 1 / point.tau);
    double[] y = scales.dual(point.z, 1 / point.tau);
    double[] rowTerms = new double[y.length];
    for (int j = 0; j < x.length; j++) {
      double terms = addTerms(j, x[j], y, rowTerms) * scales.columnScale[j] * scales.costScale;
      if (!costless && !holds(embedding.dual[j], embedding.c[j], terms, tolerance)) {
        return false;
      }
    }
    for (int i = 0; i < y.length; i++) {
      double terms = rowTerms[i] * scales.rowScale[i] * scales.rightScale;
      if (!homogeneous && !holds(embedding.primal[i], embedding.b[i], terms, tolerance)) {
        return false;
      }
    }
    return true;
  }

  private double addTerms(int column, double x, double[] y, double[] rowTerms) {
    SparseMatrix a = program.a();
    int[] rowIndex = a.rowIndex();
    double[] values = a.values();
    double sum = 0;
    for (int p = a.columnStart()[column], end = a.columnStart()[column + 1]; p < end; p++) {
      rowTerms[rowIndex[p]] += Math.abs(values[p] * x);
      sum += Math.abs(values[p] * y[rowIndex[p]]);
    }
    return sum;
  }

  private boolean holds(double residual, double constant, double terms, double tolerance) {
    double size =
        TOLERANCES.entrywiseAllowance() * ((constant == 0 ? 1 : Math.abs(constant)) + terms)
            + smallest;
    return Math.abs(residual) <= tolerance * size * point.tau;
  }
}
