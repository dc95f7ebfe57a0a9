package dev.ambit.solver.ipm.kkt;

import dev.ambit.solver.ipm.cone.Bundle;
import dev.ambit.solver.ipm.cone.Scaling;
import java.util.Arrays;

/** Sums the sparse Newton matrix into the factorisation, in the order of its layout's pattern. */
final class KktMatrix {
  private final SplitMatrix a;
  private final Scaling scaling;
  private final KktLayout layout;
  private final int[] position;
  private final double[] matrix;

  /** Sᵀf for each term of the bundle at hand, one after the other. */
  private final double[] terms;

  private int next;

  KktMatrix(SplitMatrix a, Scaling scaling, KktLayout layout, int[] position, double[] matrix) {
    this.a = a;
    this.scaling = scaling;
    this.layout = layout;
    this.position = position;
    this.matrix = matrix;
    terms = new double[3 * Math.max(widest(layout.condensed), widest(layout.kept))];
  }

  private static int widest(KktLayout.Reach[] reaches) {
    int widest = 0;
    for (KktLayout.Reach reach : reaches) {
      widest = Math.max(widest, reach.columns().length);
    }
    return widest;
  }

  void assemble() {
    Arrays.fill(matrix, 0);
    next = 0;
    for (int i : layout.condensedRows) {
      condenseRow(i);
    }
    for (KktLayout.Reach reach : layout.condensed) {
      condense(reach.bundle(), reach.columns().length);
    }
    for (SemidefiniteSchur block : layout.blocks) {
      next = block.assemble(matrix, position, next);
    }
    for (int i : layout.keptRows) {
      addStar(a.values, a.start[i], a.start[i + 1], -1 / scaling.diagonal[i]);
    }
    for (KktLayout.Reach reach : layout.kept) {
      keep(reach.bundle(), reach.columns().length);
    }
  }

  private void condenseRow(int i) {
    double[] values = a.values;
    int at = next;
    for (int p = a.start[i]; p < a.start[i + 1]; p++) {
      double factor = scaling.diagonal[i] * values[p];
      for (int q = a.start[i]; q <= p; q++) {
        matrix[position[at++]] += factor * values[q];
      }
    }
    scaling.pulse.spend((long) at - next);
    next = at;
  }

  /** A bundle has two or three terms, and only a second one can be negative. */
  private void condense(Bundle bundle, int width) {
    project(bundle, width);
    int at = next;
    for (int p = 0; p < 3 * width; p += 3) {
      double u = terms[p];
      double v = terms[p + 1] * bundle.sign(1);
      double w = terms[p + 2];
      for (int q = 0; q <= p; q += 3) {
        matrix[position[at++]] += u * terms[q] + v * terms[q + 1] + w * terms[q + 2];
      }
    }
    scaling.pulse.spend((long) at - next);
    next = at;
  }

  private void keep(Bundle bundle, int width) {
    project(bundle, width);
    for (int term = 0; term < bundle.terms(); term++) {
      for (int p = 0; p < width; p++) {
        matrix[position[next++]] += terms[3 * p + term];
      }
      matrix[position[next++]] -= bundle.sign(term);
    }
  }

  private void project(Bundle bundle, int width) {
    Arrays.fill(terms, 0, 3 * width, 0);
    double[] f = bundle.vectors();
    int rows = bundle.rows();
    for (int r = 0; r < rows; r++) {
      double third = bundle.terms() > 2 ? f[2 * rows + r] : 0;
      for (int e = a.start[bundle.first() + r]; e < a.start[bundle.first() + r + 1]; e++) {
        int p = 3 * layout.localColumn[e];
        terms[p] += f[r] * a.values[e];
        terms[p + 1] += f[rows + r] * a.values[e];
        terms[p + 2] += third * a.values[e];
      }
    }
  }

  private void addStar(double[] values, int from, int to, double diagonal) {
    for (int p = from; p < to; p++) {
      matrix[position[next++]] += values[p];
    }
    matrix[position[next++]] += diagonal;
  }
}
