package dev.ambit.solver.ipm.cone;

/**
 * The part Σ ±f·fᵀ of a scaling, on consecutive rows.
 *
 * @param first the first row
 * @param rows the length of each f
 * @param terms how many f there are
 * @param positive how many of them, from the first, are added; the others are subtracted
 * @param vectors each f in turn
 */
public record Bundle(int first, int rows, int terms, int positive, double[] vectors) {
  public double sign(int term) {
    return term < positive ? 1 : -1;
  }

  /** f·v. */
  public double dot(int term, double[] v) {
    double sum = 0;
    for (int i = 0; i < rows; i++) {
      sum += vectors[term * rows + i] * v[first + i];
    }
    return sum;
  }

  /** out += factor·f. */
  public void add(int term, double factor, double[] out) {
    for (int i = 0; i < rows; i++) {
      out[first + i] += factor * vectors[term * rows + i];
    }
  }

  /** out += Σ ±f·(f·v). */
  public void apply(double[] v, double[] out) {
    if (rows == 3 && positive == 3) {
      applyThree(v, out);
      return;
    }
    for (int term = 0; term < terms; term++) {
      add(term, sign(term) * dot(term, v), out);
    }
  }

  private void applyThree(double[] v, double[] out) {
    double[] f = vectors;
    double a = f[0] * v[first] + f[1] * v[first + 1] + f[2] * v[first + 2];
    double b = f[3] * v[first] + f[4] * v[first + 1] + f[5] * v[first + 2];
    double c = f[6] * v[first] + f[7] * v[first + 1] + f[8] * v[first + 2];
    out[first] += a * f[0] + b * f[3] + c * f[6];
    out[first + 1] += a * f[1] + b * f[4] + c * f[7];
    out[first + 2] += a * f[2] + b * f[5] + c * f[8];
  }
}
