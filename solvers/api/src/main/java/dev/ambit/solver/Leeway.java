package dev.ambit.solver;

import static dev.ambit.solver.DriverTolerances.TOLERANCES;

import java.util.Arrays;
import java.util.Optional;

/**
 * Moves the integer columns that cost nothing and occur in inequalities only, such as the switch z
 * in x ≤ z. An interior-point method leaves them in the middle of their slack, where they mislead
 * branching; and a half that holds its parent's point after such a move needs no solve.
 */
final class Leeway {
  /**
   * An optimum of a relaxation.
   *
   * @param values its integer columns
   * @param slack the slack of the rows that hold a movable column
   */
  record Point(double[] values, double[] slack) {}

  private final ConeProgram program;
  private final SparseMatrix a;
  private final int[] integers;
  private final boolean[] movable;

  /** Each row's place in a point's slack, or −1. */
  private final int[] place;

  private int places;

  Leeway(ConeProgram program) {
    this.program = program;
    a = program.a();
    integers = program.integers();
    movable = new boolean[integers.length];
    place = new int[a.rows()];
    Arrays.fill(place, -1);
    RowSense[] senses = RowSense.ofRows(program);
    for (int k = 0; k < integers.length; k++) {
      int j = integers[k];
      int[] rows = Arrays.copyOfRange(a.rowIndex(), a.columnStart()[j], a.columnStart()[j + 1]);
      movable[k] =
          program.c()[j] == 0
              && Arrays.stream(rows).allMatch(i -> senses[i] == RowSense.INEQUALITY);
      for (int i : rows) {
        place[i] = movable[k] && place[i] < 0 ? places++ : place[i];
      }
    }
  }

  /** How many numbers a point holds. */
  int size() {
    return integers.length + places;
  }

  /** A relaxation's optimum, with each movable column as far towards its floor as it can go. */
  Point settle(double[] x, Box box) {
    double[] values = Arrays.stream(integers).mapToDouble(j -> x[j]).toArray();
    Point point = new Point(values, slack(x));
    for (int k = 0; k < values.length; k++) {
      if (movable[k]) {
        double target = box.clamp(k, Math.floor(values[k]));
        move(point, k, reach(point, k, target - values[k]));
      }
    }
    return point;
  }

  /** The point moved into a box at no cost, if it can be. */
  Optional<Point> shift(Point from, Box box) {
    Point point = new Point(from.values().clone(), from.slack().clone());
    for (int k = 0; k < integers.length; k++) {
      double step = box.clamp(k, point.values()[k]) - point.values()[k];
      if (Math.abs(step) > TOLERANCES.integrality()) {
        if (!movable[k] || Math.abs(reach(point, k, step) - step) > TOLERANCES.integrality()) {
          return Optional.empty();
        }
        move(point, k, step);
      }
    }
    return Optional.of(point);
  }

  private double[] slack(double[] x) {
    double[] slack = new double[places];
    for (int i = 0; i < place.length; i++) {
      if (place[i] >= 0) {
        slack[place[i]] = program.b()[i];
      }
    }
    for (int j = 0; j < x.length && places > 0; j++) {
      subtract(slack, j, x[j]);
    }
    return slack;
  }

  /** As much of a step as keeps the slacks from going negative. */
  private double reach(Point point, int k, double step) {
    double share = 1;
    for (int p = a.columnStart()[integers[k]]; p < a.columnStart()[integers[k] + 1]; p++) {
      double used = a.values()[p] * step;
      if (used > 0) {
        share = Math.min(share, Math.max(0, point.slack()[place[a.rowIndex()[p]]]) / used);
      }
    }
    return share * step;
  }

  private void move(Point point, int k, double step) {
    point.values()[k] += step;
    subtract(point.slack(), integers[k], step);
  }

  private void subtract(double[] slack, int j, double amount) {
    for (int p = a.columnStart()[j]; p < a.columnStart()[j + 1]; p++) {
      if (place[a.rowIndex()[p]] >= 0) {
        slack[place[a.rowIndex()[p]]] -= a.values()[p] * amount;
      }
    }
  }
}
