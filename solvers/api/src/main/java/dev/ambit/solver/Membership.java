package dev.ambit.solver;

/**
 * Whether a vector is in a cone or its dual once it is moved by a margin towards the cone's middle.
 * That bounds its distance from the cone by a small multiple of the margin, without a projection.
 */
final class Membership {
  private Membership() {}

  /** Tests the rows from {@code at} on: one row of a linear cone, or all rows of another. */
  static boolean holds(Cone cone, boolean dual, double[] v, int at, double margin) {
    return switch (cone.kind()) {
      case ZERO -> dual || Math.abs(v[at]) <= margin;
      case NONNEGATIVE -> v[at] + margin >= 0;
      case SECOND_ORDER -> v[at] + margin >= norm(v, at + 1, at + cone.rows());
      case EXPONENTIAL -> exponential(dual, v[at] - margin, v[at + 1] + margin, v[at + 2] + margin);
      case POWER -> power(((Cone.Power) cone).alpha(), dual, v, at, margin);
      case SEMIDEFINITE -> definite(v, at, ((Cone.Semidefinite) cone).order(), margin);
    };
  }

  /** (u, v, w) is in the dual cone when (u/α, v/(1 − α), w) is in the cone. */
  private static boolean power(double alpha, boolean dual, double[] v, int at, double margin) {
    double x = (v[at] + margin) / (dual ? alpha : 1);
    double y = (v[at + 1] + margin) / (dual ? 1 - alpha : 1);
    return x >= 0 && y >= 0 && Math.pow(x, alpha) * Math.pow(y, 1 - alpha) >= Math.abs(v[at + 2]);
  }

  /** (u, v, w) is in the dual cone when (u − v, −u, w) is in the cone. */
  private static boolean exponential(boolean dual, double x, double y, double z) {
    if (dual) {
      return exponential(false, x - y, -x, z);
    }
    return y > 0 ? y * Math.exp(x / y) <= z : y == 0 && x <= 0 && z >= 0;
  }

  private static double norm(double[] v, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += v[i] * v[i];
    }
    return Math.sqrt(sum);
  }

  /** Whether the matrix plus margin·I has a Cholesky factor. */
  private static boolean definite(double[] packed, int at, int order, double margin) {
    double[][] factor = new double[order][];
    for (int i = 0; i < order; i++) {
      factor[i] = new double[i + 1];
    }
    int next = at;
    for (int j = 0; j < order; j++) {
      double pivot = packed[next++] + margin - Vectors.dot(factor[j], factor[j]);
      if (!(pivot > 0)) {
        return false;
      }
      double root = Math.sqrt(pivot);
      for (int i = j + 1; i < order; i++) {
        factor[i][j] = (packed[next++] / Math.sqrt(2) - Vectors.dot(factor[j], factor[i])) / root;
      }
    }
    return true;
  }
}
