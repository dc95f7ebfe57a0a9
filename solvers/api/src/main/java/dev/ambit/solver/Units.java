package dev.ambit.solver;

import static dev.ambit.solver.DriverTolerances.TOLERANCES;

import java.util.Arrays;

/**
 * The natural size of each column's value, each row's terms and the objective, read off the data.
 *
 * <p>A row's constant is its first unit. A column takes the median of the values that would fill
 * its rows, so that a stray 1e-17 or a bound of 1e12 does not sway it, and passes that on to rows
 * without a constant. Every step commutes with scaling a row, a column or the objective, so a test
 * in these units does not depend on the user's. The rows of a non-linear cone can only be scaled
 * together, and share one unit.
 */
final class Units {
  /** Spreading along a long chain stops after this many passes' worth of work. */
  private static final int MAX_PASSES = 50;

  private static final int SAMPLE = 15;

  private final SparseMatrix a;
  private final int[] leader;
  private final int[] entries;
  private final double[] column;
  private final double[] row;
  private final double[] largestTerm;
  private final int[] candidates;
  private final double[] sample = new double[SAMPLE];
  private final double objective;

  Units(ConeProgram program) {
    this(program, program.b());
  }

  /** The units that these constants imply. */
  Units(ConeProgram program, double[] constants) {
    a = program.a();
    leader = Blocks.leaders(program);
    entries = new int[a.rows()];
    candidates = new int[a.rows()];
    column = new double[a.columns()];
    row = new double[a.rows()];
    for (int i = 0; i < row.length; i++) {
      row[leader[i]] = Math.max(row[leader[i]], Math.abs(constants[i]));
    }
    largestTerm = row.clone();
    spread();
    seedFromOtherConstants(program.b());
    seedFromCosts(program.c());
    double total = Vectors.absoluteDot(program.c(), column);
    objective = total > 0 ? total : 1;
  }

  double column(int j) {
    return column[j];
  }

  double row(int i) {
    double unit = largestTerm[leader[i]];
    return unit > 0 ? clamp(unit) : 1;
  }

  double objective() {
    return objective;
  }

  /** Gives units to the columns next to rows that have one, level by level. */
  private void spread() {
    long work = MAX_PASSES * ((long) a.nonzeros() + row.length + column.length) + 10_000_000;
    int[] level = new int[column.length];
    for (int size = 1; size > 0 && work > 0; work -= row.length + column.length) {
      size = 0;
      for (int j = 0; j < column.length; j++) {
        if (column[j] == 0) {
          work -= a.columnStart()[j + 1] - a.columnStart()[j];
          double unit = medianFill(j);
          if (unit > 0) {
            assign(j, unit);
            level[size++] = j;
          }
        }
      }
      for (int k = 0; k < size; k++) {
        grow(level[k]);
      }
      System.arraycopy(largestTerm, 0, row, 0, row.length);
    }
  }

  /** A constant that was left out gives a unit only to columns that nothing else reaches. */
  private void seedFromOtherConstants(double[] b) {
    boolean seeded = false;
    for (int j = 0; j < column.length; j++) {
      double least = Double.POSITIVE_INFINITY;
      for (int p = a.columnStart()[j]; column[j] == 0 && p < a.columnStart()[j + 1]; p++) {
        double constant = b[a.rowIndex()[p]];
        least = constant == 0 ? least : Math.min(least, Math.abs(constant / a.values()[p]));
      }
      if (least < Double.POSITIVE_INFINITY) {
        assign(j, least);
        seeded = true;
      }
    }
    if (seeded) {
      System.arraycopy(largestTerm, 0, row, 0, row.length);
      spread();
    }
  }

  /** Columns that no constant reaches are measured by their cost, or failing that by 1. */
  private void seedFromCosts(double[] c) {
    double known = Vectors.absoluteDot(c, column);
    boolean seeded = false;
    for (int j = 0; j < column.length; j++) {
      if (column[j] == 0 && c[j] != 0) {
        assign(j, (known > 0 ? known : 1) / Math.abs(c[j]));
        seeded = true;
      }
    }
    if (seeded) {
      System.arraycopy(largestTerm, 0, row, 0, row.length);
      spread();
    }
    for (int j = 0; j < column.length; j++) {
      if (column[j] == 0) {
        assign(j, 1);
      }
    }
  }

  /** The lower median of unit / |entry| over a sample of a column's rows that have a unit, or 0. */
  private double medianFill(int j) {
    int count = 0;
    for (int p = a.columnStart()[j], end = a.columnStart()[j + 1]; p < end; p++) {
      if (row[leader[a.rowIndex()[p]]] > 0 && a.values()[p] != 0) {
        candidates[count++] = p;
      }
    }
    int size = Math.min(count, SAMPLE);
    for (int k = 0; k < size; k++) {
      int p = candidates[(int) ((long) k * count / size)];
      sample[k] = row[leader[a.rowIndex()[p]]] / Math.abs(a.values()[p]);
    }
    Arrays.sort(sample, 0, size);
    return size == 0 ? 0 : clamp(sample[(size - 1) / 2]);
  }

  /**
   * A constant that is tiny by chance must not set a unit, so a column grows until it is the
   * largest term in one of the rows that it shares.
   */
  private void grow(int j) {
    double room = Double.POSITIVE_INFINITY;
    int end = a.columnStart()[j + 1];
    for (int p = a.columnStart()[j]; p < end && room > column[j]; p++) {
      int i = leader[a.rowIndex()[p]];
      if (entries[i] > 1 && a.values()[p] != 0) {
        room = Math.min(room, largestTerm[i] / Math.abs(a.values()[p]));
      }
    }
    if (room > column[j] && room < TOLERANCES.largestUnit()) {
      assign(j, room);
    }
  }

  private void assign(int j, double unit) {
    int[] rowIndex = a.rowIndex();
    double[] values = a.values();
    int fresh = column[j] == 0 ? 1 : 0;
    column[j] = clamp(unit);
    for (int p = a.columnStart()[j], end = a.columnStart()[j + 1]; p < end; p++) {
      int i = leader[rowIndex[p]];
      double term = Math.abs(values[p]) * column[j];
      entries[i] += term > 0 ? fresh : 0;
      if (term > largestTerm[i]) {
        largestTerm[i] = term;
      }
    }
  }

  private static double clamp(double unit) {
    return unit < TOLERANCES.largestUnit()
        ? Math.max(unit, TOLERANCES.smallestUnit())
        : TOLERANCES.largestUnit();
  }
}
