package dev.ambit.solver.ipm.kkt;

import dev.ambit.solver.SparseMatrix;
import dev.ambit.solver.ipm.algebra.DataBlock;
import dev.ambit.solver.ipm.algebra.Vectors;
import java.util.Arrays;

/**
 * The scaled constraint matrix, as A·x = S·(x, G·x). G is the dense data block. S is sparse by
 * rows, and has one more column for each row of G, its port, with the single entry 1.
 */
public final class SplitMatrix {
  public final int rows;
  public final int columns;
  final int[] start;
  final int[] index;
  final double[] values;
  final DataBlock data;
  final int[] dataColumns;
  private final int[] row;
  private final int[] dataRow;

  /** Each column's place in the data block, or −1. */
  private final int[] dataColumn;

  private final double[] extended;
  private final double[] narrow;

  public SplitMatrix(SparseMatrix a, Arrow arrow) {
    rows = a.rows();
    columns = a.columns();
    dataRow = arrow.dataRow;
    dataColumns = arrow.dataRows > 0 ? arrow.dataColumns : new int[0];
    data = new DataBlock(arrow.dataRows, dataColumns.length);
    dataColumn = new int[columns];
    Arrays.fill(dataColumn, -1);
    for (int k = 0; k < dataColumns.length; k++) {
      dataColumn[dataColumns[k]] = k;
    }
    start = new int[rows + 1];
    for (int j = 0; j < columns; j++) {
      countColumn(a, j);
    }
    for (int i = 0; i < rows; i++) {
      start[i + 1] += start[i] + (dataRow[i] >= 0 ? 1 : 0);
    }
    index = new int[start[rows]];
    values = new double[start[rows]];
    row = new int[start[rows]];
    for (int i = 0; i < rows; i++) {
      Arrays.fill(row, start[i], start[i + 1], i);
      if (dataRow[i] >= 0) {
        index[start[i + 1] - 1] = columns + dataRow[i];
        values[start[i + 1] - 1] = 1;
      }
    }
    extended = new double[columns + data.rows];
    narrow = new double[dataColumns.length];
  }

  private void countColumn(SparseMatrix a, int j) {
    int[] rowIndex = a.rowIndex();
    boolean sparse = dataColumn[j] < 0;
    int end = a.columnStart()[j + 1];
    for (int p = a.columnStart()[j]; p < end; p++) {
      if (sparse || dataRow[rowIndex[p]] < 0) {
        start[rowIndex[p] + 1]++;
      }
    }
  }

  /** Takes the entries of a matrix with the same pattern, with its rows and columns scaled. */
  public void load(SparseMatrix a, double[] rowScale, double[] columnScale) {
    int[] next = start.clone();
    for (int j = 0; j < columns; j++) {
      loadColumn(a, j, rowScale, columnScale[j], next);
    }
  }

  private void loadColumn(SparseMatrix a, int j, double[] rowScale, double scale, int[] next) {
    int[] rowIndex = a.rowIndex();
    double[] entries = a.values();
    int place = dataColumn[j];
    int end = a.columnStart()[j + 1];
    for (int p = a.columnStart()[j]; p < end; p++) {
      int i = rowIndex[p];
      double value = entries[p] * rowScale[i] * scale;
      if (place >= 0 && dataRow[i] >= 0) {
        data.set(dataRow[i], place, value);
      } else {
        index[next[i]] = j;
        values[next[i]++] = value;
      }
    }
  }

  /** The number of columns of S. */
  int extendedColumns() {
    return extended.length;
  }

  /** out = A·x. */
  public void multiply(double[] x, double[] out) {
    Vectors.copy(x, extended);
    for (int k = 0; k < narrow.length; k++) {
      narrow[k] = x[dataColumns[k]];
    }
    data.multiply(narrow, extended, columns);
    Arrays.fill(out, 0);
    addSparse(extended, out);
  }

  /** out = Aᵀz. */
  public void multiplyTransposed(double[] z, double[] out) {
    Arrays.fill(extended, 0);
    addSparseTransposed(z, extended);
    System.arraycopy(extended, 0, out, 0, columns);
    data.multiplyTransposed(extended, columns, narrow);
    for (int k = 0; k < narrow.length; k++) {
      out[dataColumns[k]] += narrow[k];
    }
  }

  /** out += S·v. */
  void addSparse(double[] v, double[] out) {
    Vectors.scatter(values, index, v, row, out);
  }

  /** out += Sᵀz. */
  void addSparseTransposed(double[] z, double[] out) {
    Vectors.scatter(values, row, z, index, out);
  }
}
