package dev.ambit.solver.ipm.cone;

import static dev.ambit.solver.ipm.cone.ConeTolerances.TOLERANCES;

/**
 * g = y^α·z^β ≥ |x| with β = 1 − α, and F = −log(g − x) − log(g + x) − β·log y − α·log z. Here x is
 * the cone's last row, so that the Hessian's root is triangular. The dual cone holds the points
 * with (y/α)^α·(z/β)^β ≥ |x|.
 */
final class PowerCone extends NonsymmetricCone {
  private static final int NEWTON_STEPS = 50;

  private final double alpha;
  private final double beta;
  private double mean;

  PowerCone(int first, double alpha, Scaling scaling, Scratch scratch) {
    super(first, scaling, scratch);
    this.alpha = alpha;
    this.beta = 1 - alpha;
  }

  @Override
  public void unit(double[] e) {
    e[first] = Math.sqrt(1 + alpha);
    e[first + 1] = Math.sqrt(1 + beta);
    e[first + 2] = 0;
  }

  @Override
  void load(double[] rows, int at, Triple v) {
    v.set(rows[at + 2], rows[at], rows[at + 1]);
  }

  @Override
  void store(Triple v, double[] rows, int at) {
    rows[at] = v.y;
    rows[at + 1] = v.z;
    rows[at + 2] = v.x;
  }

  private double geometricMean(double y, double z) {
    return y > 0 && z > 0 ? z * Math.pow(y / z, alpha) : 0;
  }

  @Override
  boolean inPrimal(Triple s) {
    return geometricMean(s.y, s.z) > Math.abs(s.x);
  }

  @Override
  boolean inDual(Triple z) {
    return geometricMean(z.y / alpha, z.z / beta) > Math.abs(z.x);
  }

  @Override
  double product(Triple s, Triple z) {
    double primal = geometricMean(s.y, s.z);
    double dual = geometricMean(z.y / alpha, z.z / beta);
    return Math.min((primal - Math.abs(s.x)) * dual, (dual - Math.abs(z.x)) * primal);
  }

  @Override
  void retract(Triple from, Triple v, boolean primal) {
    v.y = keepSign(from.y, v.y);
    v.z = keepSign(from.z, v.z);
    double most = primal ? geometricMean(v.y, v.z) : geometricMean(v.y / alpha, v.z / beta);
    v.x = Math.max(-most, Math.min(v.x, most));
  }

  @Override
  boolean moveTo(Triple s) {
    mean = geometricMean(s.y, s.z);
    return mean > Math.abs(s.x);
  }

  /**
   * Completing the square in dx leaves m(α·p + β·q)² + k(p − q)² + βp² + αq², p = dy/y, q = dz/z.
   */
  @Override
  void hessian(Triple s, HessianRoot root) {
    double r = s.x / mean;
    double room = (1 - r) * (1 + r);
    double m = 2 / (1 + r * r);
    double k = 2 * alpha * beta / room;
    double size = Math.sqrt(2 * (1 + r * r)) / room;
    root.setFirstRow(size / mean, -size * m * r * alpha / s.y, -size * m * r * beta / s.z);
    double determinant = k * (m + 1) + m * (1 - 3 * alpha * beta) + alpha * beta;
    root.setRest(m * alpha * alpha + k + beta, m * alpha * beta - k, determinant, s.y, s.z);
  }

  @Override
  void dualShadow(Triple s, Triple out) {
    double r = s.x / mean;
    double k = 2 / ((1 - r) * (1 + r));
    out.set(-k * r / mean, (k * alpha + beta) / s.y, (k * beta + alpha) / s.z);
  }

  /** With p = 2x²/(g² − x²) at the shadow, the equations reduce to one in 1/p. */
  @Override
  boolean primalShadow(Triple z, Triple out) {
    double margin = Math.log(geometricMean(z.y / alpha, z.z / beta) / Math.abs(z.x));
    if (!(margin > 0)) {
      return false;
    }
    double p = margin > TOLERANCES.axisMargin() ? 0 : 1 / solveForReciprocal(margin);
    out.set(p > 0 ? -p / z.x : 0, (alpha * p + 1 + alpha) / z.y, (beta * p + 1 + beta) / z.z);
    return true;
  }

  /** Newton's method on a rising concave function, from below its root. */
  private double solveForReciprocal(double margin) {
    double a = (1 + alpha) / alpha;
    double b = (1 + beta) / beta;
    double h = Math.max(margin / 2, Math.expm1(2 * margin) / 4.5);
    for (int i = 0; i < NEWTON_STEPS; i++) {
      double value = alpha * Math.log1p(a * h) + beta * Math.log1p(b * h) - Math.log1p(2 * h) / 2;
      double slope = (1 + alpha) / (1 + a * h) + (1 + beta) / (1 + b * h) - 1 / (1 + 2 * h);
      double change = (margin - value) / slope;
      h += change;
      if (change < TOLERANCES.newtonChange() * h) {
        break;
      }
    }
    return h;
  }

  @Override
  void correction(Triple s, Triple u, Triple v, Triple out) {
    out.set(0, beta * u.y * v.y / (s.y * s.y * s.y), alpha * u.z * v.z / (s.z * s.z * s.z));
    addSide(1, s, u, v, out);
    addSide(-1, s, u, v, out);
  }

  /** Adds the part of −log ψ, with ψ = g + sign·x. */
  private void addSide(double sign, Triple s, Triple u, Triple v, Triple out) {
    double psi = mean + sign * s.x;
    double k = mean / psi;
    double uy = u.y / s.y;
    double uz = u.z / s.z;
    double vy = v.y / s.y;
    double vz = v.z / s.z;
    double uSlope = k * (alpha * uy + beta * uz) + sign * u.x / psi;
    double vSlope = k * (alpha * vy + beta * vz) + sign * v.x / psi;
    double bend = k * alpha * beta / 2;
    double product = (uy - uz) * (vy - vz);
    double along = uSlope * vSlope + bend * product;
    double across = vSlope * (uy - uz) + uSlope * (vy - vz);
    double thirdY = uy * (vy - vz) + vy * (uy - uz) - alpha * product;
    double thirdZ = -uz * (vy - vz) - vz * (uy - uz) - beta * product;
    out.x += along * sign / psi;
    out.y += (along * k * alpha + bend * (across + thirdY)) / s.y;
    out.z += (along * k * beta + bend * (thirdZ - across)) / s.z;
  }
}
