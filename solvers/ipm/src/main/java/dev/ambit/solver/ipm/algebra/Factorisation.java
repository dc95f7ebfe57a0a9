package dev.ambit.solver.ipm.algebra;

import static dev.ambit.solver.ipm.algebra.AlgebraTolerances.TOLERANCES;

import java.util.Arrays;

/**
 * LDLᵀ of a quasi-definite matrix whose ports stand for G times some of its tail nodes. The head is
 * eliminated sparsely, the ports are folded into the tail by {@link SchurKernel}, and the tail is
 * factored densely. The rows of L that G would fill are never formed.
 */
public final class Factorisation {
  /** The matrix is summed into this, at the {@link Symbolic#position}s, and replaced by L and D. */
  public final double[] values;

  private final Symbolic symbolic;
  private final Pulse pulse;
  private final int[] start;
  private final int[] index;
  private final double[] signs;
  private final DataBlock data;

  /** The place in the tail of each column of G. */
  private final int[] dataPlaces;

  private final SchurKernel kernel;
  private final DenseLdl tail;
  private final int[] tailRows;
  private final int[] slot;

  /** For each head column, its first entry that has not updated a later column yet. */
  private final int[] cursor;

  /** The head's −L and D⁻¹ again, flat and in the nodes' own numbers, for solving. */
  private final double[] lower;

  private final int[] lowerRow;
  private final int[] lowerColumn;
  private final double[] inversePivots;
  private final int[] node;
  private final double[] work;
  private final double[] narrow;

  public Factorisation(
      Symbolic symbolic, double[] nodeSigns, DataBlock data, int[] dataNodes, Pulse pulse) {
    this.pulse = pulse;
    this.symbolic = symbolic;
    this.data = data;
    start = symbolic.start;
    index = symbolic.index;
    values = new double[symbolic.size()];
    pulse.spend(values.length);
    signs = new double[nodeSigns.length];
    node = new int[signs.length];
    for (int i = 0; i < signs.length; i++) {
      signs[symbolic.rank[i]] = nodeSigns[i];
      node[symbolic.rank[i]] = i;
    }
    dataPlaces = new int[dataNodes.length];
    for (int k = 0; k < dataNodes.length; k++) {
      dataPlaces[k] = symbolic.rank[dataNodes[k]] - symbolic.sparse;
    }
    kernel = new SchurKernel(symbolic, values, data, dataPlaces, pulse);
    tail =
        new DenseLdl(
            Arrays.copyOfRange(signs, symbolic.sparse, signs.length), symbolic.late, pulse);
    tailRows = new int[symbolic.tail];
    for (int i = 0; i < tailRows.length; i++) {
      tailRows[i] = symbolic.tailRow(symbolic.sparse + i);
    }
    slot = new int[signs.length];
    cursor = new int[symbolic.head];
    work = new double[symbolic.tail];
    lower = new double[start[symbolic.head] - symbolic.head];
    lowerRow = new int[lower.length];
    lowerColumn = new int[lower.length];
    pulse.spend(2L * lower.length);
    inversePivots = new double[signs.length];
    Arrays.fill(inversePivots, 1);
    for (int j = 0; j < symbolic.head; j++) {
      listColumn(j);
    }
    narrow = new double[dataNodes.length];
  }

  private void listColumn(int j) {
    pulse.spend((long) start[j + 1] - start[j]);
    for (int p = start[j] + 1; p < start[j + 1]; p++) {
      lowerRow[p - j - 1] = node[index[p]];
      lowerColumn[p - j - 1] = node[j];
    }
  }

  public void factor(double regularisation, Workers workers) {
    for (int k = 0; k < symbolic.head; k++) {
      regularise(start[k], signs[k], regularisation);
    }
    for (int i = symbolic.sparse; i < signs.length; i++) {
      regularise(tailRows[i - symbolic.sparse] + i, signs[i], regularisation);
    }
    for (int node : symbolic.unsupported) {
      int k = symbolic.rank[node];
      if (k < symbolic.head) {
        values[start[k]] += signs[k] * TOLERANCES.unsupportedPivot();
      }
    }
    int sparse = symbolic.sparse;
    for (int i = 0; i < tailRows.length; i++) {
      tail.magnitude[i] = Math.abs(values[tailRows[i] + sparse + i]);
    }
    for (int j = 0; j < symbolic.head; j++) {
      eliminate(j, gather(j));
    }
    for (int j = symbolic.head; j < sparse; j++) {
      gather(j);
    }
    for (int i = 0; i < tailRows.length; i++) {
      pulse.spend(i);
      for (int j = 0; j <= i; j++) {
        tail.matrix[i][j] = values[tailRows[i] + sparse + j];
        tail.matrix[j][i] = tail.matrix[i][j];
      }
    }
    kernel.addTo(tail.matrix, workers);
    for (int i = 0; i < tailRows.length; i++) {
      tail.magnitude[i] = Math.max(tail.magnitude[i], Math.abs(tail.matrix[i][i]));
    }
    tail.factor();
  }

  private void regularise(int diagonal, double sign, double amount) {
    values[diagonal] += amount * (sign + TOLERANCES.relativeRegularisation() * values[diagonal]);
  }

  /** Updates a column by the earlier ones, and returns the magnitude of its diagonal's terms. */
  private double gather(int j) {
    double magnitude = Math.abs(values[start[j]]);
    long steps = 1;
    for (int p = start[j]; p < start[j + 1]; p++) {
      slot[index[p]] = p;
    }
    for (int u = symbolic.updateStart[j]; u < symbolic.updateStart[j + 1]; u++) {
      int k = symbolic.updateColumn[u];
      int from = cursor[k]++;
      steps += start[k + 1] - from;
      double factor = values[from] * values[start[k]];
      magnitude += Math.abs(factor * values[from]);
      for (int p = from, end = start[k + 1]; p < end; p++) {
        values[slot[index[p]]] -= factor * values[p];
      }
    }
    pulse.spend(steps);
    return magnitude;
  }

  private void eliminate(int j, double magnitude) {
    int diagonal = start[j];
    int end = start[j + 1];
    double pivot = Pivots.regularise(values[diagonal], signs[j], magnitude);
    values[diagonal] = pivot;
    double inverse = 1 / pivot;
    inversePivots[node[j]] = inverse;
    cursor[j] = diagonal + 1;
    int firstInTail = diagonal + 1;
    for (int p = diagonal + 1; p < end; p++) {
      double entry = values[p];
      values[p] = entry * inverse;
      lower[p - j - 1] = -values[p];
      if (index[p] < symbolic.sparse) {
        firstInTail++;
      } else {
        int row = tailRows[index[p] - symbolic.sparse];
        for (int q = firstInTail; q <= p; q++) {
          values[row + index[q]] -= entry * values[q];
        }
      }
    }
    pulse.spend((long) (end - firstInTail) * (end - firstInTail) / 2);
  }

  /**
   * Solves in place. A port's right side goes to G's columns, and its solution is its row of G·x.
   */
  public void solve(double[] v) {
    pulse.spend(2 * (values.length + (long) data.rows * data.width));
    Vectors.scatter(lower, lowerColumn, v, lowerRow, v);
    solveTail(v);
    Vectors.multiply(inversePivots, v, v);
    for (int p = lower.length - 1; p >= 0; p--) {
      v[lowerColumn[p]] += lower[p] * v[lowerRow[p]];
    }
  }

  private void solveTail(double[] v) {
    int firstPort = data.rows > 0 ? node[symbolic.head] : 0;
    for (int i = 0; i < work.length; i++) {
      work[i] = v[node[symbolic.sparse + i]];
    }
    data.multiplyTransposed(v, firstPort, narrow);
    for (int k = 0; k < narrow.length; k++) {
      work[dataPlaces[k]] += narrow[k];
    }
    tail.solve(work);
    for (int k = 0; k < narrow.length; k++) {
      narrow[k] = work[dataPlaces[k]];
    }
    data.multiply(narrow, v, firstPort);
    for (int i = 0; i < work.length; i++) {
      v[node[symbolic.sparse + i]] = work[i];
    }
  }
}
