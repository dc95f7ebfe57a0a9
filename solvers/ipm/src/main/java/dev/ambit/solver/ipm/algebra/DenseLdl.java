package dev.ambit.solver.ipm.algebra;

import static dev.ambit.solver.ipm.algebra.AlgebraTolerances.TOLERANCES;

/**
 * LDLᵀ of a dense quasi-definite matrix. The pivot is the largest diagonal entry, unless that is
 * small beside an entry that joins it to the other sign. Then a rook search finds a 2×2 pivot, so
 * that a column and an active constraint, both with diagonals of size μ, cause no growth.
 */
final class DenseLdl {

  /** The symmetric matrix; afterwards row k holds column k of L beyond the diagonal. */
  final double[][] matrix;

  /** The magnitude of the terms that were summed into each diagonal entry. */
  final double[] magnitude;

  private final double[] signs;
  private final Pulse pulse;
  private final int size;
  private final int free;
  private final int[] order;

  /** D's diagonal, and beside[k] = D(k, k − 1). */
  private final double[] pivots;

  private final double[] beside;
  private final double[] work;
  private double[] column;
  private double[] partner;

  /** The last few nodes are pivots only after the others. */
  DenseLdl(double[] signs, int late, Pulse pulse) {
    this.pulse = pulse;
    this.signs = signs;
    size = signs.length;
    free = size - late;
    matrix = new double[size][];
    for (int i = 0; i < size; i++) {
      pulse.spend(size);
      matrix[i] = new double[size];
    }
    magnitude = new double[size];
    order = new int[size];
    pivots = new double[size];
    beside = new double[size + 1];
    work = new double[size + 1];
    column = new double[size];
    partner = new double[size];
  }

  void factor() {
    for (int i = 0; i < size; i++) {
      order[i] = i;
      pivots[i] = matrix[i][i];
      beside[i] = 0;
    }
    int k = 0;
    while (k < size) {
      exchange(k, largestFrom(k));
      reduce(k, k, column);
      int other = strongestOpposite(k, k, column);
      if (other < 0 || Math.abs(pivots[k]) >= TOLERANCES.singlePivot() * Math.abs(column[other])) {
        eliminateOne(k++);
      } else {
        searchPair(k, other);
        eliminatePair(k);
        k += 2;
      }
    }
  }

  private int largestFrom(int k) {
    int best = k;
    for (int i = k + 1; i < free; i++) {
      if (Math.abs(pivots[i]) > Math.abs(pivots[best])) {
        best = i;
      }
    }
    return best;
  }

  /** Writes a node's column of what remains after k pivots. */
  private void reduce(int node, int k, double[] out) {
    pulse.spend((long) k * (size - k) + size);
    for (int j = 0; j < k; j++) {
      work[j] = -matrix[j][node] * pivots[j];
      if (beside[j] != 0) {
        work[j] -= matrix[j - 1][node] * beside[j];
        work[j - 1] -= matrix[j][node] * beside[j];
      }
    }
    System.arraycopy(matrix[node], k, out, k, size - k);
    Matrices.combine(work, matrix, k, out, k, size);
  }

  private int strongestOpposite(int node, int k, double[] entries) {
    int best = -1;
    double largest = 0;
    for (int i = k; i < free; i++) {
      if (Math.abs(entries[i]) > largest && signs[order[i]] != signs[order[node]]) {
        largest = Math.abs(entries[i]);
        best = i;
      }
    }
    return best;
  }

  /** Brings to k and k + 1 two nodes whose shared entry is about the largest in both columns. */
  private void searchPair(int k, int first) {
    exchange(k + 1, first);
    while (true) {
      reduce(k + 1, k, partner);
      int next = strongestOpposite(k + 1, k, partner);
      if (next <= k
          || !(Math.abs(partner[next]) > TOLERANCES.rookGain() * Math.abs(column[k + 1]))) {
        return;
      }
      double[] spare = column;
      column = partner;
      partner = spare;
      exchange(k, k + 1);
      exchange(k + 1, next);
    }
  }

  private void exchange(int i, int j) {
    if (i == j) {
      return;
    }
    double[] row = matrix[i];
    matrix[i] = matrix[j];
    matrix[j] = row;
    for (double[] each : matrix) {
      swap(each, i, j);
    }
    swap(pivots, i, j);
    swap(magnitude, i, j);
    swap(column, i, j);
    int node = order[i];
    order[i] = order[j];
    order[j] = node;
  }

  private static void swap(double[] v, int i, int j) {
    double value = v[i];
    v[i] = v[j];
    v[j] = value;
  }

  private double regularise(int k) {
    pivots[k] = Pivots.regularise(pivots[k], signs[order[k]], magnitude[k]);
    return pivots[k];
  }

  private void eliminateOne(int k) {
    // In exact arithmetic the largest diagonal entry bounds its block. Noise must not grow.
    for (int i = k + 1; i < free; i++) {
      if (Math.abs(column[i]) > Math.abs(pivots[k]) && signs[order[i]] == signs[order[k]]) {
        pivots[k] = -signs[order[k]] * Math.abs(column[i]);
      }
    }
    double pivot = regularise(k);
    double[] factor = matrix[k];
    for (int i = k + 1; i < size; i++) {
      factor[i] = column[i] / pivot;
      pivots[i] -= column[i] * factor[i];
      magnitude[i] += Math.abs(column[i] * factor[i]);
    }
  }

  /** The two diagonal entries have opposite signs, so the determinant does not cancel. */
  private void eliminatePair(int k) {
    double a = regularise(k);
    double c = regularise(k + 1);
    double b = column[k + 1];
    double determinant = a * c - b * b;
    beside[k + 1] = b;
    double[] first = matrix[k];
    double[] second = matrix[k + 1];
    first[k + 1] = 0;
    for (int i = k + 2; i < size; i++) {
      first[i] = (c * column[i] - b * partner[i]) / determinant;
      second[i] = (a * partner[i] - b * column[i]) / determinant;
      pivots[i] -= column[i] * first[i] + partner[i] * second[i];
      magnitude[i] += Math.abs(column[i] * first[i]) + Math.abs(partner[i] * second[i]);
    }
  }

  /** Solves in place. */
  void solve(double[] v) {
    for (int k = 0; k < size; k++) {
      work[k] = v[order[k]];
    }
    for (int k = 0; k < size; k++) {
      Vectors.add(-work[k], matrix[k], work, k + 1);
    }
    int done = 0;
    while (done < size) {
      done += divide(done);
    }
    for (int k = size - 1; k >= 0; k--) {
      work[k] -= Vectors.dot(matrix[k], work, k + 1, size);
      v[order[k]] = work[k];
    }
  }

  /** Divides by the block of D at k, and returns its size. */
  private int divide(int k) {
    double b = beside[k + 1];
    if (b == 0) {
      work[k] /= pivots[k];
      return 1;
    }
    double determinant = pivots[k] * pivots[k + 1] - b * b;
    double first = (pivots[k + 1] * work[k] - b * work[k + 1]) / determinant;
    work[k + 1] = (pivots[k] * work[k + 1] - b * work[k]) / determinant;
    work[k] = first;
    return 2;
  }
}
