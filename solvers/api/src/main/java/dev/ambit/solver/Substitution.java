package dev.ambit.solver;

import static dev.ambit.solver.DriverTolerances.TOLERANCES;

import java.util.Arrays;

/**
 * Takes fixed columns out of a program without changing its pattern: their entries move into the
 * constants and leave zeros. What remains keeps an interior, which back ends rely on.
 */
final class Substitution {

  private final ConeProgram pattern;
  private final SparseMatrix a;
  private final RowSense[] senses;
  private final double[] c;
  private final double[] b;
  private final double[] values;
  private final int[] entries;
  private final double[] fixed;
  private double offset;

  /** It takes over the program's arrays of numbers, and changes them. */
  Substitution(ConeProgram program) {
    pattern = program;
    a = program.a();
    c = program.c();
    b = program.b();
    values = a.values();
    offset = program.offset();
    senses = RowSense.ofRows(program);
    entries = new int[b.length];
    for (int p = 0; p < a.nonzeros(); p++) {
      entries[a.rowIndex()[p]] += values[p] == 0 ? 0 : 1;
    }
    fixed = new double[c.length];
    Arrays.fill(fixed, Double.NaN);
  }

  void fix(int j, double value) {
    fixed[j] = value + 0;
    offset += c[j] * value;
    c[j] = 0;
    for (int p = a.columnStart()[j]; p < a.columnStart()[j + 1]; p++) {
      int i = a.rowIndex()[p];
      double moved = values[p] * value;
      b[i] =
          Math.abs(b[i] - moved) <= TOLERANCES.presolveRounding() * Math.abs(moved)
              ? 0
              : b[i] - moved;
      entries[i] -= values[p] == 0 ? 0 : 1;
      values[p] = 0;
    }
  }

  /** Fixes the columns that rows of one entry pin down, as 0 ≤ x ≤ z does once z is 0. */
  void fixPinnedColumns() {
    for (int j = 0; j < c.length; j++) {
      double lower = Double.NEGATIVE_INFINITY;
      double upper = Double.POSITIVE_INFINITY;
      for (int p = a.columnStart()[j]; p < a.columnStart()[j + 1]; p++) {
        int i = a.rowIndex()[p];
        if (entries[i] == 1 && values[p] != 0 && senses[i] != RowSense.CONIC) {
          boolean equation = senses[i] == RowSense.EQUATION;
          upper = equation || values[p] > 0 ? Math.min(upper, b[i] / values[p]) : upper;
          lower = equation || values[p] < 0 ? Math.max(lower, b[i] / values[p]) : lower;
        }
      }
      if (lower == upper) {
        fix(j, lower);
      }
    }
  }

  /** An inequality that is empty and holds becomes 0 ≤ 1. */
  ConeProgram program() {
    for (int i = 0; i < b.length; i++) {
      if (entries[i] == 0 && senses[i] == RowSense.INEQUALITY && b[i] >= 0) {
        b[i] = 1;
      }
    }
    return new ConeProgram(c, offset, a, b, pattern.cones(), new int[0]);
  }

  /** Writes the fixed values into a point of what remains. */
  void restore(double[] x) {
    for (int j = 0; j < x.length; j++) {
      x[j] = Double.isNaN(fixed[j]) ? x[j] : fixed[j];
    }
  }
}
