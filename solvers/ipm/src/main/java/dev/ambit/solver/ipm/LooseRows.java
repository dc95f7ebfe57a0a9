package dev.ambit.solver.ipm;

import static dev.ambit.solver.ipm.MethodTolerances.TOLERANCES;

import dev.ambit.solver.Cone;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.SparseMatrix;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Finds the constraints whose constants must not set units. A row's distance is its constant over
 * its entries. Rows that the origin breaks force the point at least that far out, while those that
 * it keeps only cap it. The caps beyond the first wide gap in the distances are loose.
 */
final class LooseRows {
  private LooseRows() {}

  /** The loose rows, given scales for the columns. */
  static BitSet of(ConeProgram program, double[] columnScale) {
    double[] entries = entries(program.a(), columnScale);
    double[] b = program.b();
    double[] cap = new double[b.length];
    double forced = 0;
    int first = 0;
    for (Cone cone : program.cones()) {
      int together = cone.kind().linear() ? 1 : cone.rows();
      for (int end = first + cone.rows(); first < end; first += together) {
        double others = 0;
        double width = entries[first];
        for (int i = first + 1; i < first + together; i++) {
          others += Math.abs(b[i]);
          width += entries[i];
        }
        double distance = width > 0 ? (Math.abs(b[first]) + others) / width : 0;
        if (isCap(cone, b[first], others)) {
          Arrays.fill(cap, first, first + together, distance);
        } else {
          forced = Math.max(forced, distance);
        }
      }
    }
    double limit = beforeTheGap(cap, forced);
    BitSet loose = new BitSet();
    for (int i = 0; i < cap.length; i++) {
      loose.set(i, cap[i] > limit);
    }
    return loose;
  }

  private static double[] entries(SparseMatrix a, double[] columnScale) {
    double[] sums = new double[a.rows()];
    for (int j = 0; j < columnScale.length; j++) {
      for (int p = a.columnStart()[j], end = a.columnStart()[j + 1]; p < end; p++) {
        sums[a.rowIndex()[p]] += Math.abs(a.values()[p]) * columnScale[j];
      }
    }
    return sums;
  }

  /** Whether the origin is well inside an inequality, or a bound on a norm. */
  private static boolean isCap(Cone cone, double constant, double others) {
    return switch (cone.kind()) {
      case NONNEGATIVE, SECOND_ORDER -> constant > 2 * others;
      case ZERO, EXPONENTIAL, POWER, SEMIDEFINITE -> false;
    };
  }

  /** The furthest distance that steps no wider than the gap lead to from the forced one. */
  private static double beforeTheGap(double[] cap, double forced) {
    double limit = forced;
    if (limit == 0) {
      limit = Double.POSITIVE_INFINITY;
      for (double distance : cap) {
        limit = distance > 0 ? Math.min(limit, distance) : limit;
      }
    }
    double before;
    do {
      before = limit;
      for (double distance : cap) {
        limit = distance > limit && distance <= TOLERANCES.looseGap() * limit ? distance : limit;
      }
    } while (limit > before);
    return limit;
  }
}
