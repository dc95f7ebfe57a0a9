package dev.ambit.solver;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Whether a vector is in a cone or its dual once it is moved by a margin towards the cone's middle.
 * That bounds its distance from the cone by a small multiple of the margin, without a projection.
 */
final class Membership {
  /** A least margin is sought among this many halvings of one that serves. */
  private static final int HALVINGS = 256;

  private Membership() {}

  /** Tests the rows from {@code at} on: one row of a linear cone, or all rows of another. */
  static boolean holds(Cone cone, boolean dual, double[] v, int at, double margin) {
    return switch (cone.kind()) {
      case ZERO -> dual || Math.abs(v[at]) <= margin;
      case NONNEGATIVE -> v[at] + margin >= 0;
      case SECOND_ORDER -> v[at] + margin >= norm(v, at + 1, at + cone.rows());
      case EXPONENTIAL -> exponential(dual, v[at] - margin, v[at + 1] + margin, v[at + 2] + margin);
      case POWER -> power(((Cone.Power) cone).alpha(), dual, v, at, margin);
      case SEMIDEFINITE -> definite(v, at, ((Cone.Semidefinite) cone).order(), i -> margin);
    };
  }

  /** Tests a slack whose rows each have a margin, so that a large entry excuses no small one. */
  static boolean holdsEntrywise(Cone cone, double[] s, int at, double[] margin) {
    return switch (cone.kind()) {
      case ZERO, NONNEGATIVE -> holds(cone, false, s, at, margin[at]);
      case SECOND_ORDER -> holds(cone, false, s, at, Vectors.largest(margin, at, at + cone.rows()));
      case EXPONENTIAL -> {
        double x = s[at] - margin[at];
        double z = s[at + 2] + margin[at + 2];
        double low = Math.max(0, s[at + 1] - margin[at + 1]);
        double high = s[at + 1] + margin[at + 1];
        // y·exp(x/y) is least at y = x.
        yield high >= 0 && exponential(false, x, Math.min(high, Math.max(low, x)), z);
      }
      case POWER -> {
        double z = Math.max(0, Math.abs(s[at + 2]) - margin[at + 2]);
        double[] moved = {s[at] + margin[at], s[at + 1] + margin[at + 1], z};
        yield holds(cone, false, moved, 0, 0);
      }
      case SEMIDEFINITE -> {
        int order = ((Cone.Semidefinite) cone).order();
        yield definite(s, at, order, i -> margin[i] + Double.MIN_NORMAL)
            || definite(
                nearerDiagonal(s, at, order, margin),
                0,
                order,
                i -> margin[at + i] + Double.MIN_NORMAL);
      }
    };
  }

  /**
   * Whether y is in the dual cone once each entry changes by a share of itself, so that 0 stays.
   */
  static boolean dualHoldsEntrywise(Cone cone, double[] y, int at, double share) {
    if (cone.kind().linear()) {
      return holds(cone, true, y, at, 0);
    }
    double[] s = Arrays.copyOfRange(y, at, at + cone.rows());
    if (cone instanceof Cone.Power power) {
      s = new double[] {s[0] / power.alpha(), s[1] / (1 - power.alpha()), s[2]};
    } else if (cone instanceof Cone.Exponential) {
      s = new double[] {s[0] - s[1], -s[0], s[2]};
    }
    return holdsEntrywise(cone, s, 0, Arrays.stream(s).map(v -> share * Math.abs(v)).toArray());
  }

  /** The matrix with the entries off its diagonal moved towards 0, as a diagonal of 0 needs. */
  private static double[] nearerDiagonal(double[] s, int at, int order, double[] margin) {
    double[] moved = new double[order * (order + 1) / 2];
    for (int j = 0, k = 0; j < order; j++) {
      for (int i = j; i < order; i++, k++) {
        double move = i == j ? 0 : Math.min(margin[at + k], Math.abs(s[at + k]));
        moved[k] = s[at + k] - Math.copySign(move, s[at + k]);
      }
    }
    return moved;
  }

  /**
   * How far s is outside a second-order cone, or 0, and the normal of the half-space that shows it.
   * The largest entry is taken off the first before squaring, which keeps what the others add.
   */
  static double separate(double[] s, int from, int to, double[] normal) {
    double largest = 0;
    double rest = 0;
    for (int i = from + 1; i < to; i++) {
      double smaller = Math.min(largest, Math.abs(s[i]));
      rest += smaller * smaller;
      largest = Math.max(largest, Math.abs(s[i]));
    }
    double norm = Math.sqrt(largest * largest + rest);
    double shortfall = largest - s[from] + (norm > 0 ? rest / (norm + largest) : 0);
    if (shortfall > 0) {
      normal[from] = 1;
      for (int i = from + 1; i < to && norm > 0; i++) {
        normal[i] = -s[i] / norm;
      }
    }
    return Math.max(0, shortfall);
  }

  /** The least margin with which a block holds, or up to twice that. */
  static double violation(Cone cone, boolean dual, double[] v, int at) {
    if (cone.kind().linear()) {
      return holds(cone, dual, v, at, 0) ? 0 : Math.abs(v[at]);
    }
    double ample = cone.rows() * Vectors.largest(v, at, at + cone.rows());
    if (ample == 0 || holds(cone, dual, v, at, 0)) {
      return 0;
    }
    int serves = 0;
    for (int step = HALVINGS / 2; step > 0; step /= 2) {
      serves += holds(cone, dual, v, at, Math.scalb(ample, -serves - step)) ? step : 0;
    }
    return Math.scalb(ample, -serves);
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

  /** Whether the matrix plus the margins of its diagonal's rows has a Cholesky factor. */
  private static boolean definite(double[] packed, int at, int order, IntToDoubleFunction margin) {
    double[][] factor = new double[order][];
    for (int i = 0; i < order; i++) {
      factor[i] = new double[i + 1];
    }
    int next = at;
    for (int j = 0; j < order; j++) {
      double pivot =
          margin.applyAsDouble(next) + packed[next++] - Vectors.dot(factor[j], factor[j]);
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
