package dev.ambit.solver;

import static dev.ambit.solver.DriverTolerances.TOLERANCES;

/**
 * Where a column runs along the edge of a second-order cone, as u does in ‖(u − 1, 2y)‖ ≤ u + 1,
 * its terms in Aᵀy are one term, the multiplier of u. What cancels between them excuses no
 * residual.
 */
final class Edges {
  private final SparseMatrix a;

  /** At the first row of each second-order cone, the row after its last. */
  private final int[] coneEnd;

  Edges(ConeProgram program) {
    a = program.a();
    coneEnd = new int[a.rows()];
    Blocks.each(
        program,
        (cone, from, to) -> coneEnd[from] = cone.kind() == Cone.Kind.SECOND_ORDER ? to : 0);
  }

  /** By how much a column's reduced cost exceeds the tolerance of its own terms. */
  double excess(int j, double[] y, Sums reduced, double tolerance) {
    double cancelled = cancelled(j, y);
    return Math.abs(reduced.values()[j])
        + TOLERANCES.termRounding() * cancelled
        - tolerance * (reduced.terms()[j] - cancelled);
  }

  private double cancelled(int j, double[] y) {
    int[] rowIndex = a.rowIndex();
    double[] values = a.values();
    double cancelled = 0;
    for (int p = a.columnStart()[j], end = a.columnStart()[j + 1]; p < end; p++) {
      if (coneEnd[rowIndex[p]] == 0) {
        continue;
      }
      double sum = values[p] * y[rowIndex[p]];
      double terms = Math.abs(sum);
      double square = 0;
      for (int q = p + 1; q < end && rowIndex[q] < coneEnd[rowIndex[p]]; q++) {
        sum += values[q] * y[rowIndex[q]];
        terms += Math.abs(values[q] * y[rowIndex[q]]);
        square += values[q] * values[q];
      }
      if (Math.abs(values[p]) >= (1 - TOLERANCES.sumRounding()) * Math.sqrt(square)) {
        cancelled += terms - Math.abs(sum);
      }
    }
    return cancelled;
  }
}
