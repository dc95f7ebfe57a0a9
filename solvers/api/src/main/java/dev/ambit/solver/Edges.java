package dev.ambit.solver;

import static dev.ambit.solver.DriverTolerances.TOLERANCES;

import java.util.Arrays;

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

  /** By how much the sum of a column's cost and Aᵀy exceeds the tolerance of its own terms. */
  double excess(int j, double cost, double[] y, double tolerance) {
    double sum = cost;
    double terms = Math.abs(cost);
    double cancelled = 0;
    int end = a.columnStart()[j + 1];
    int next;
    for (int p = a.columnStart()[j]; p < end; p = next) {
      next = afterEdge(p, end);
      if (next > p + 1 && isOpposite(p, next, y)) {
        continue;
      }
      double term = 0;
      for (int q = p; q < next; q++) {
        term += a.values()[q] * y[a.rowIndex()[q]];
      }
      sum += term;
      terms += Math.abs(term);
      cancelled += next > p + 1 ? 2 * Math.abs(a.values()[p] * y[a.rowIndex()[p]]) : 0;
    }
    return Math.abs(sum) + TOLERANCES.termRounding() * cancelled - tolerance * terms;
  }

  /**
   * Where a column's multiplier is a small share of its cone's, makes it exactly 0. That leaves y
   * the opposite edge and nothing else. Says whether y has changed.
   */
  boolean silence(int j, double[] y, double share) {
    boolean changed = false;
    int end = a.columnStart()[j + 1];
    int next;
    for (int p = a.columnStart()[j]; p < end; p = next) {
      next = afterEdge(p, end);
      int head = a.rowIndex()[p];
      double term = 0;
      for (int q = p; q < next; q++) {
        term += a.values()[q] * y[a.rowIndex()[q]];
      }
      if (next > p + 1
          && Math.abs(term) < share * Math.abs(a.values()[p]) * y[head]
          && !isOpposite(p, next, y)) {
        Arrays.fill(y, head + 1, coneEnd[head], 0);
        for (int q = p + 1; q < next; q++) {
          y[a.rowIndex()[q]] = opposite(p, q, y);
        }
        changed = true;
      }
    }
    return changed;
  }

  /** The entry after those from p on that run along an edge, or p + 1 if they do not. */
  private int afterEdge(int p, int end) {
    int last = coneEnd[a.rowIndex()[p]];
    int next = p + 1;
    double square = 0;
    for (; next < end && a.rowIndex()[next] < last; next++) {
      square += a.values()[next] * a.values()[next];
    }
    double head = Math.abs(a.values()[p]);
    boolean edge =
        square > 0 && Math.abs(head - Math.sqrt(square)) <= TOLERANCES.sumRounding() * head;
    return edge ? next : p + 1;
  }

  /** Whether y is on the edge opposite to the entries from p to next, which makes their sum 0. */
  private boolean isOpposite(int p, int next, double[] y) {
    int head = a.rowIndex()[p];
    int matched = 0;
    for (int q = p + 1; q < next; q++) {
      if (y[a.rowIndex()[q]] != opposite(p, q, y)) {
        return false;
      }
      matched += y[a.rowIndex()[q]] == 0 ? 0 : 1;
    }
    for (int i = head + 1; i < coneEnd[head]; i++) {
      matched -= y[i] == 0 ? 0 : 1;
    }
    return matched == 0;
  }

  private double opposite(int p, int q, double[] y) {
    return -(a.values()[q] / a.values()[p]) * y[a.rowIndex()[p]];
  }
}
