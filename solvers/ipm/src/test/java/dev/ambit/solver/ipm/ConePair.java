package dev.ambit.solver.ipm;

import dev.ambit.solver.Cone;
import dev.ambit.solver.ipm.algebra.Vectors;
import java.util.Random;

/** A point s of a cone and a point y of its dual, made from their definitions alone. */
record ConePair(double[] s, double[] y) {
  /** Sums of boundary points, so as a rule interior. y is never 0. */
  static ConePair interior(Cone cone, Random random) {
    ConePair sum = new ConePair(new double[cone.rows()], new double[cone.rows()]);
    for (int k = 0; k < 4 + cone.rows(); k++) {
      ConePair part = boundary(cone, random);
      for (int i = 0; i < cone.rows(); i++) {
        double lift = cone instanceof Cone.Nonnegative ? 0.1 : 0;
        sum.s[i] += part.s[i] / 4 + lift;
        sum.y[i] += part.y[i] / 4 + lift;
      }
    }
    if (Vectors.isZero(sum.y)) {
      sum.y[0] = 1;
    }
    return sum;
  }

  /** With s·y = 0: both on the boundary, or one inside and the other 0. */
  static ConePair complementary(Cone cone, Random random) {
    return switch (random.nextInt(6)) {
      case 0 -> new ConePair(interior(cone, random).s, new double[cone.rows()]);
      case 1 -> new ConePair(new double[cone.rows()], interior(cone, random).y);
      default -> boundary(cone, random);
    };
  }

  private static ConePair boundary(Cone cone, Random random) {
    ConePair pair = new ConePair(new double[cone.rows()], new double[cone.rows()]);
    double p = 0.5 + random.nextDouble();
    double q = 0.5 + random.nextDouble();
    return switch (cone.kind()) {
      case ZERO -> pair.fillLinear(true, random);
      case NONNEGATIVE -> pair.fillLinear(false, random);
      case SECOND_ORDER ->
          cone.rows() > 1 ? pair.fillSecondOrder(p, q, random) : pair.fillLinear(false, random);
      case EXPONENTIAL -> exponential(p, q, random);
      case POWER -> power(((Cone.Power) cone).alpha(), p, q, random);
      case SEMIDEFINITE -> pair.fillSemidefinite(((Cone.Semidefinite) cone).order(), random);
    };
  }

  private static ConePair exponential(double p, double q, Random random) {
    double r = random.nextGaussian();
    return new ConePair(
        new double[] {p * r, p, p * Math.exp(r)}, new double[] {-q, q * (r - 1), q * Math.exp(-r)});
  }

  private static ConePair power(double alpha, double p, double q, Random random) {
    double r = 0.2 + 2 * random.nextDouble();
    double mean = Math.pow(p, alpha) * Math.pow(r, 1 - alpha);
    double sign = random.nextBoolean() ? 1 : -1;
    return new ConePair(
        new double[] {p, r, sign * mean},
        new double[] {q * alpha * mean / p, q * (1 - alpha) * mean / r, -sign * q});
  }

  private ConePair fillLinear(boolean equality, Random random) {
    for (int i = 0; i < s.length; i++) {
      if (equality) {
        y[i] = random.nextGaussian();
      } else {
        (random.nextBoolean() ? s : y)[i] = 0.5 + random.nextDouble();
      }
    }
    return this;
  }

  private ConePair fillSecondOrder(double p, double q, Random random) {
    double[] axis = unit(s.length - 1, random);
    s[0] = p;
    y[0] = q;
    for (int i = 1; i < s.length; i++) {
      s[i] = p * axis[i - 1];
      y[i] = -q * axis[i - 1];
    }
    return this;
  }

  /** Shares the columns of a random reflection between the two matrices. */
  private ConePair fillSemidefinite(int order, Random random) {
    double[] v = unit(order, random);
    for (int k = 0; k < order; k++) {
      double[] target = random.nextBoolean() ? s : y;
      double weight = 0.5 + random.nextDouble();
      for (int j = 0, at = 0; j < order; j++) {
        for (int i = j; i < order; i++) {
          double entry =
              ((i == k ? 1 : 0) - 2 * v[i] * v[k]) * ((j == k ? 1 : 0) - 2 * v[j] * v[k]);
          target[at++] += weight * entry * (i == j ? 1 : Math.sqrt(2));
        }
      }
    }
    return this;
  }

  private static double[] unit(int length, Random random) {
    double[] v = new double[length];
    for (int i = 0; i < length; i++) {
      v[i] = random.nextGaussian();
    }
    Vectors.scale(1 / Math.sqrt(Vectors.dot(v, v)), v, v);
    return v;
  }
}
