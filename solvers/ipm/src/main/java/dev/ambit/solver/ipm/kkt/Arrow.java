package dev.ambit.solver.ipm.kkt;

import dev.ambit.solver.SparseMatrix;
import dev.ambit.solver.ipm.algebra.IntList;
import dev.ambit.solver.ipm.cone.Bundle;
import dev.ambit.solver.ipm.cone.Congruence;
import dev.ambit.solver.ipm.cone.Scaling;
import java.util.Arrays;

/**
 * The arrow shape of a matrix: the few dense rows and columns without which it falls into small
 * blocks, and the data block, where many rows are full in the same dense columns.
 */
public final class Arrow {
  private static final int SMALLEST_DENSE = 24;
  private static final int NARROWEST_DATA = 4;
  private static final int DATA_ROWS_PER_BLOCK = 8;

  /** The dense rows, and every row of a bundle that is long or holds one. */
  final boolean[] coupling;

  final boolean[] denseRow;
  final boolean[] denseColumn;

  /** The columns of the data block, rising. */
  final int[] dataColumns;

  /** Each row's place in the data block, or −1. */
  final int[] dataRow;

  public final int dataRows;

  private final SparseMatrix a;
  private final int threshold;
  private final boolean[] semidefinite;

  /** Each row's entries outside the dense columns. */
  private final int[] remaining;

  public Arrow(SparseMatrix a, Scaling scaling) {
    this.a = a;
    threshold = Math.max(SMALLEST_DENSE, (int) (2 * Math.sqrt(a.rows() + a.columns())));
    denseRow = new boolean[a.rows()];
    denseColumn = new boolean[a.columns()];
    semidefinite = new boolean[a.rows()];
    for (Congruence block : scaling.congruences) {
      Arrays.fill(semidefinite, block.first, block.end(), true);
    }
    remaining = new int[a.rows()];
    for (int j = 0; j < a.columns(); j++) {
      count(j, 1, remaining);
    }
    int[] inData = remaining.clone();
    findDense();
    coupling = denseRow.clone();
    for (Bundle bundle : scaling.bundles) {
      markCoupling(bundle);
    }
    for (int i = 0; i < inData.length; i++) {
      inData[i] -= remaining[i];
    }
    dataColumns = chooseDataColumns(inData);
    dataRow = new int[a.rows()];
    Arrays.fill(dataRow, -1);
    dataRows = dataColumns.length < NARROWEST_DATA ? 0 : chooseDataRows(inData, scaling);
  }

  private void count(int column, int change, int[] perRow) {
    int[] rowIndex = a.rowIndex();
    int end = a.columnStart()[column + 1];
    for (int p = a.columnStart()[column]; p < end; p++) {
      perRow[rowIndex[p]] += change;
    }
  }

  private int entriesOutside(int column, boolean[] rows) {
    int[] rowIndex = a.rowIndex();
    int end = a.columnStart()[column + 1];
    int count = 0;
    for (int p = a.columnStart()[column]; p < end; p++) {
      count += rows[rowIndex[p]] ? 0 : 1;
    }
    return count;
  }

  /** Takes rows and columns from the fullest down, while they are dense in what is left. */
  private void findDense() {
    int columns = a.columns();
    IntList candidates = new IntList();
    for (int line = 0; line < columns + a.rows(); line++) {
      if (length(line) > threshold) {
        candidates.add(line);
      }
    }
    long[] byLength = new long[candidates.size()];
    for (int k = 0; k < byLength.length; k++) {
      byLength[k] = (long) -length(candidates.get(k)) << 32 | candidates.get(k);
    }
    Arrays.sort(byLength);
    boolean[] ignored = semidefinite.clone();
    for (long key : byLength) {
      int line = (int) key;
      if (line < columns && entriesOutside(line, ignored) > threshold) {
        denseColumn[line] = true;
        count(line, -1, remaining);
      } else if (line >= columns && !ignored[line - columns] && length(line) > threshold) {
        denseRow[line - columns] = true;
        ignored[line - columns] = true;
      }
    }
  }

  private int length(int line) {
    return line < a.columns()
        ? a.columnStart()[line + 1] - a.columnStart()[line]
        : remaining[line - a.columns()];
  }

  private void markCoupling(Bundle bundle) {
    int end = bundle.first() + bundle.rows();
    boolean couples = bundle.rows() > threshold;
    for (int i = bundle.first(); i < end; i++) {
      couples |= denseRow[i];
    }
    if (couples) {
      Arrays.fill(coupling, bundle.first(), end, true);
    }
  }

  /** The dense columns that a quarter of the full rows use. Leaves each row's count in those. */
  private int[] chooseDataColumns(int[] inData) {
    boolean[] thin = new boolean[inData.length];
    int full = 0;
    for (int i = 0; i < thin.length; i++) {
      thin[i] = inData[i] < NARROWEST_DATA || semidefinite[i];
      full += thin[i] ? 0 : 1;
    }
    IntList chosen = new IntList();
    for (int j = 0; j < denseColumn.length && full > SMALLEST_DENSE; j++) {
      if (denseColumn[j] && 4L * entriesOutside(j, thin) >= full) {
        chosen.add(j);
      } else if (denseColumn[j]) {
        count(j, -1, inData);
      }
    }
    return chosen.toArray();
  }

  /** Eliminating a block joins all its data rows, so a block that has many gets none. */
  private int chooseDataRows(int[] inData, Scaling scaling) {
    int[] block = blocks(scaling);
    int[] perBlock = new int[block.length];
    int least = Math.max(NARROWEST_DATA, dataColumns.length / 4);
    for (int i = 0; i < block.length; i++) {
      if (inData[i] >= least && !semidefinite[i] && !denseRow[i]) {
        dataRow[i] = find(block, i);
        perBlock[dataRow[i]]++;
      }
    }
    int most = Math.max(DATA_ROWS_PER_BLOCK, dataColumns.length);
    int count = 0;
    for (int i = 0; i < block.length; i++) {
      dataRow[i] = dataRow[i] >= 0 && perBlock[dataRow[i]] <= most ? count++ : -1;
    }
    return count;
  }

  /** A union-find forest of the rows that sparse columns and short cones join. */
  private int[] blocks(Scaling scaling) {
    int[] parent = new int[a.rows()];
    for (int i = 0; i < parent.length; i++) {
      parent[i] = i;
    }
    for (int j = 0; j < denseColumn.length; j++) {
      if (!denseColumn[j]) {
        joinColumn(parent, j);
      }
    }
    for (Bundle bundle : scaling.bundles) {
      if (!coupling[bundle.first()]) {
        joinRange(parent, bundle.first(), bundle.first() + bundle.rows());
      }
    }
    for (Congruence block : scaling.congruences) {
      joinRange(parent, block.first, block.end());
    }
    return parent;
  }

  private void joinColumn(int[] parent, int column) {
    int root = -1;
    for (int p = a.columnStart()[column]; p < a.columnStart()[column + 1]; p++) {
      if (!denseRow[a.rowIndex()[p]]) {
        int other = find(parent, a.rowIndex()[p]);
        root = root < 0 ? other : root;
        parent[other] = root;
      }
    }
  }

  private static void joinRange(int[] parent, int first, int end) {
    for (int i = first + 1; i < end; i++) {
      parent[find(parent, i)] = find(parent, first);
    }
  }

  private static int find(int[] parent, int row) {
    int i = row;
    while (parent[i] != i) {
      parent[i] = parent[parent[i]];
      i = parent[i];
    }
    return i;
  }
}
