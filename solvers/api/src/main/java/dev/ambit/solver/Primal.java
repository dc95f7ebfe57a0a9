package dev.ambit.solver;

import static dev.ambit.solver.DriverTolerances.TOLERANCES;

/**
 * A point, its slacks, and the sizes that they are judged by. A row is measured by its own terms.
 * As all of them may vanish it has a floor, its largest term with each column at its size, which in
 * a row with a constant is never more than those terms. Only constants that the point comes near
 * give sizes.
 */
final class Primal {
  final double[] x;
  final Sums slack;
  final Units units;
  final RowSense[] senses;

  /** Each column's natural size, but no more than would swamp any row with a constant. */
  final double[] size;

  /** How far each column could go before it met the furthest of its loose rows, or 0. */
  final double[] reach;

  private final ConeProgram program;
  private final SparseMatrix a;
  private final double[] floor;
  private final double[] near;

  Primal(ConeProgram program, double[] x) {
    this.program = program;
    this.x = x;
    a = program.a();
    senses = RowSense.ofRows(program);
    slack = Sums.slack(a, x, program.b());
    size = new double[x.length];
    reach = new double[x.length];
    floor = new double[a.rows()];
    near = nearConstants(program, slack);
    units = new Units(program, near);
    double extent = TOLERANCES.leastFloor();
    for (int j = 0; j < x.length; j++) {
      extent = Math.max(extent, Math.min(1, Math.abs(x[j]) / units.column(j)));
    }
    for (int j = 0; j < x.length; j++) {
      measure(j, extent * units.column(j));
    }
  }

  /** The constants, with 0 for those of loose rows: inequalities and norms far from binding. */
  static double[] nearConstants(ConeProgram program, Sums slack) {
    double[] near = program.b().clone();
    Blocks.each(
        program,
        (cone, from, to) -> {
          double others =
              slack.terms()[from] - near[from] + Vectors.largest(slack.terms(), from + 1, to);
          boolean cap =
              cone.kind() == Cone.Kind.NONNEGATIVE || cone.kind() == Cone.Kind.SECOND_ORDER;
          if (cap && near[from] > TOLERANCES.largeTerms() * others) {
            near[from] = 0;
          }
        });
    return near;
  }

  private void measure(int j, double unit) {
    int[] rowIndex = a.rowIndex();
    double[] values = a.values();
    double[] b = program.b();
    int end = a.columnStart()[j + 1];
    double least = unit;
    for (int p = a.columnStart()[j]; p < end; p++) {
      int i = rowIndex[p];
      if (b[i] != 0 && values[p] != 0) {
        double fill = slack.terms()[i] / Math.abs(values[p]);
        least = Math.min(least, fill);
        reach[j] = near[i] == 0 ? Math.max(reach[j], fill) : reach[j];
      }
    }
    size[j] = Math.max(least, Math.abs(x[j]));
    for (int p = a.columnStart()[j]; p < end; p++) {
      floor[rowIndex[p]] = Math.max(floor[rowIndex[p]], Math.abs(values[p]) * size[j]);
    }
  }

  /**
   * The least move of a column that matches the other terms of one of its rows, or 0. A stray tiny
   * constant can shrink the column's size, but not this.
   */
  double step(int j) {
    double least = Double.POSITIVE_INFINITY;
    for (int p = a.columnStart()[j]; p < a.columnStart()[j + 1]; p++) {
      int i = a.rowIndex()[p];
      double entry = Math.abs(a.values()[p]);
      double others = slack.terms()[i] - entry * Math.abs(x[j]);
      if (entry > 0 && others > 0 && near[i] == program.b()[i]) {
        least = Math.min(least, others / entry);
      }
    }
    return Double.isFinite(least) ? least : 0;
  }

  /** A row's natural size. A loose row has no say in others', but its own is its constant. */
  double rowUnit(int i) {
    return near[i] == program.b()[i] ? units.row(i) : program.b()[i];
  }

  /** Whether every row and cone holds on its own terms. */
  boolean feasible(double tolerance) {
    double[] margin = new double[floor.length];
    double[] s = slack.values();
    double large = TOLERANCES.largeTerms();
    for (int i = 0; i < margin.length; i++) {
      double terms = slack.terms()[i];
      // Terms that cancel count for less, lest a point far out on a line hide a contradiction.
      double ceiling = large * units.row(i) + terms / (large * large);
      margin[i] = tolerance * Math.min(terms + floor[i], ceiling);
    }
    boolean[] broken =
        HalfSpaces.broken(program, program.b(), slack, size, tolerance, TOLERANCES.termRounding());
    return Blocks.all(
        program,
        (cone, from, to) -> !broken[from] && Membership.holdsEntrywise(cone, s, from, margin));
  }
}
