package dev.ambit.solver.ipm.kkt;

import dev.ambit.solver.ipm.algebra.IntList;
import dev.ambit.solver.ipm.algebra.Matrices;
import dev.ambit.solver.ipm.algebra.Vectors;
import dev.ambit.solver.ipm.cone.Congruence;
import java.util.Arrays;

/**
 * The Schur complement ⟨Aᵢ, P·Aⱼ·P⟩ of one semidefinite block, with P = RᵀR, over the columns that
 * touch it. P·Aⱼ·P is formed from the rows of Aⱼ that are not empty, and only at the places that
 * some column uses (Fujisawa, Kojima and Nakata).
 */
final class SemidefiniteSchur {
  /** The columns that touch the block. */
  final int[] columns;

  private final Congruence block;
  private final double[] values;

  /** The entries by column: where each value lives, and the number of its place. */
  private final int[] start;

  private final int[] source;
  private final int[] place;
  private final int[] placeRow;
  private final int[] placeColumn;
  private final double[] sandwich;
  private final double[][] p;

  /** The rows of Aⱼ·P that are not empty, and the same rows of P. */
  private final double[][] halfRows;

  private final double[][] pRows;
  private final int[] slot;
  private final double[] weights;
  private final double[] line;
  private int used;

  SemidefiniteSchur(Congruence block, SplitMatrix a, int[] columns, int[] localColumn) {
    this.block = block;
    this.columns = columns;
    values = a.values;
    int order = block.order;
    start = new int[columns.length + 1];
    for (int e = a.start[block.first]; e < a.start[block.end()]; e++) {
      start[localColumn[e] + 1]++;
    }
    Vectors.accumulate(start);
    source = new int[start[columns.length]];
    place = new int[source.length];
    int[] next = start.clone();
    IntList rows = new IntList();
    IntList others = new IntList();
    for (int i = 0, row = block.first; i < order; i++) {
      for (int j = i; j < order; j++, row++) {
        for (int e = a.start[row]; e < a.start[row + 1]; e++) {
          source[next[localColumn[e]]] = e;
          place[next[localColumn[e]]++] = rows.size();
        }
        if (a.start[row] < a.start[row + 1]) {
          rows.add(i);
          others.add(j);
        }
      }
    }
    placeRow = rows.toArray();
    placeColumn = others.toArray();
    sandwich = new double[placeRow.length];
    p = new double[order][order];
    halfRows = new double[order][order];
    pRows = new double[order][];
    slot = new int[order];
    weights = new double[order];
    line = new double[order];
  }

  /** Adds the lower triangle, by rows, at the positions from next on; returns the next unused. */
  int assemble(double[] matrix, int[] position, int next) {
    Matrices.multiply(block.rootTransposed, block.root, p, block.pulse);
    int at = next;
    for (int j = 0; j < columns.length; j++) {
      multiplyRight(j);
      multiplyLeft();
      block.pulse.spend(start[j + 1] + (long) (start[j + 1] - start[j]) * line.length);
      for (int i = 0; i <= j; i++) {
        double sum = 0;
        for (int e = start[i]; e < start[i + 1]; e++) {
          sum += values[source[e]] * sandwich[place[e]];
        }
        matrix[position[at++]] += sum;
      }
    }
    return at;
  }

  private void multiplyRight(int column) {
    Arrays.fill(slot, -1);
    used = 0;
    for (int e = start[column]; e < start[column + 1]; e++) {
      int i = placeRow[place[e]];
      int j = placeColumn[place[e]];
      double value = values[source[e]];
      if (i == j) {
        Vectors.add(value, p[i], halfRow(i));
      } else {
        Vectors.add(value / Matrices.ROOT_TWO, p[j], halfRow(i));
        Vectors.add(value / Matrices.ROOT_TWO, p[i], halfRow(j));
      }
    }
  }

  private double[] halfRow(int i) {
    if (slot[i] < 0) {
      slot[i] = used++;
      pRows[slot[i]] = p[i];
      Arrays.fill(halfRows[slot[i]], 0);
    }
    return halfRows[slot[i]];
  }

  private void multiplyLeft() {
    int from = 0;
    while (from < placeRow.length) {
      int to = from + 1;
      while (to < placeRow.length && placeRow[to] == placeRow[from]) {
        to++;
      }
      multiplyLeft(placeRow[from], from, to);
      from = to;
    }
  }

  /** One row of the product: whole if many of its places are wanted, else place by place. */
  private void multiplyLeft(int i, int from, int to) {
    block.pulse.spend((1L + used) * (to - from));
    for (int k = 0; k < used; k++) {
      weights[k] = pRows[k][i];
    }
    boolean whole = 4 * (to - from) > line.length - i;
    if (whole) {
      Arrays.fill(line, i, line.length, 0);
      Matrices.combine(weights, halfRows, used, line, i, line.length);
    }
    for (int q = from; q < to; q++) {
      int j = placeColumn[q];
      double sum = whole ? line[j] : 0;
      for (int k = 0; !whole && k < used; k++) {
        sum += weights[k] * halfRows[k][j];
      }
      sandwich[q] = i == j ? sum : Matrices.ROOT_TWO * sum;
    }
  }
}
