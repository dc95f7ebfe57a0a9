package dev.ambit.solver;

/** Sums, each beside the total size of its terms. */
record Sums(double[] values, double[] terms) {
  /** b − Ax. */
  static Sums slack(SparseMatrix a, double[] x, double[] b) {
    Sums slack = startingAt(b);
    for (int j = 0; j < x.length; j++) {
      for (int p = a.columnStart()[j], end = a.columnStart()[j + 1]; p < end; p++) {
        slack.add(a.rowIndex()[p], -a.values()[p] * x[j]);
      }
    }
    return slack;
  }

  /** Aᵀy + c. */
  static Sums reducedCosts(SparseMatrix a, double[] y, double[] c) {
    Sums reduced = startingAt(c);
    for (int j = 0; j < c.length; j++) {
      for (int p = a.columnStart()[j], end = a.columnStart()[j + 1]; p < end; p++) {
        reduced.add(j, a.values()[p] * y[a.rowIndex()[p]]);
      }
    }
    return reduced;
  }

  private static Sums startingAt(double[] constants) {
    double[] terms = new double[constants.length];
    for (int i = 0; i < terms.length; i++) {
      terms[i] = Math.abs(constants[i]);
    }
    return new Sums(constants.clone(), terms);
  }

  private void add(int index, double term) {
    values[index] += term;
    terms[index] += Math.abs(term);
  }
}
