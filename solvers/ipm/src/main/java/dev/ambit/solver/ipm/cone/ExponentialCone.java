package dev.ambit.solver.ipm.cone;

import static dev.ambit.solver.ipm.cone.ConeTolerances.TOLERANCES;

/**
 * y·exp(x/y) ≤ z, with F = −log ψ − log y − log z and ψ = y·log(z/y) − x. The dual cone holds the
 * (−r, v, w) with r and w positive and v/r + 1 + log(w/r) ≥ 0.
 */
final class ExponentialCone extends NonsymmetricCone {
  private static final int NEWTON_STEPS = 30;

  private double logRatio;
  private double psi;

  ExponentialCone(int first, Scaling scaling, Scratch scratch) {
    super(first, scaling, scratch);
  }

  @Override
  public void unit(double[] e) {
    e[first] = -0.8278383990656786;
    e[first + 1] = 0.8051020015847954;
    e[first + 2] = 1.290927709856958;
  }

  @Override
  void load(double[] rows, int at, Triple v) {
    v.load(rows, at);
  }

  @Override
  void store(Triple v, double[] rows, int at) {
    v.store(rows, at);
  }

  @Override
  boolean inPrimal(Triple s) {
    return s.y > 0 && s.z > 0 && s.y * Math.log(s.z / s.y) > s.x;
  }

  @Override
  boolean inDual(Triple z) {
    return z.x < 0 && z.z > 0 && dualMargin(z) > 0;
  }

  private static double dualMargin(Triple z) {
    return 1 - z.y / z.x + Math.log(-z.z / z.x);
  }

  @Override
  double product(Triple s, Triple z) {
    return -z.x * Math.min(s.y * Math.log(s.z / s.y) - s.x, s.y * dualMargin(z));
  }

  @Override
  void retract(Triple from, Triple v, boolean primal) {
    v.z = keepSign(from.z, v.z);
    if (primal) {
      v.y = keepSign(from.y, v.y);
      v.x = Math.min(v.x, v.y * Math.log(v.z / v.y));
    } else {
      v.x = keepSign(from.x, v.x);
      v.y = Math.max(v.y, v.x * (1 + Math.log(-v.z / v.x)));
    }
  }

  @Override
  boolean moveTo(Triple s) {
    logRatio = Math.log(s.z / s.y);
    psi = s.y * logRatio - s.x;
    return psi > 0 && s.y > 0;
  }

  /** F″[d, d] = (ψ′d/ψ)² + (y/ψ)(dy/y − dz/z)² + (dy/y)² + (dz/z)². */
  @Override
  void hessian(Triple s, HessianRoot root) {
    double k = s.y / psi;
    root.setFirstRow(-1 / psi, (logRatio - 1) / psi, k / s.z);
    root.setRest(1 + k, -k, 1 + 2 * k, s.y, s.z);
  }

  @Override
  void dualShadow(Triple s, Triple out) {
    out.set(-1 / psi, (logRatio - 1) / psi + 1 / s.y, (s.y / psi + 1) / s.z);
  }

  /** With h = ψ/y the equations reduce to h + log(1 + h) = the dual margin. */
  @Override
  boolean primalShadow(Triple z, Triple out) {
    double margin = dualMargin(z);
    if (!(margin > 0 && z.x < 0)) {
      return false;
    }
    double h = solveForRatio(margin);
    double y = -1 / (z.x * h);
    out.set(y * (1 - z.y / z.x - 2 * h), y, (1 + 1 / h) / z.z);
    return true;
  }

  /** Halley's method, from the series at 0 or the asymptote. */
  private static double solveForRatio(double m) {
    double h = m < 3 ? m * (0.5 + m * (1.0 / 16 - m / 192)) : m - Math.log(m);
    for (int i = 0; i < NEWTON_STEPS && m > TOLERANCES.seriesMargin(); i++) {
      double excess = h + Math.log(1 + h) - m;
      double change = excess * (1 + h) / (2 + h + excess / (2 * (2 + h)));
      h -= change;
      if (Math.abs(change) < TOLERANCES.halleyChange() * h) {
        break;
      }
    }
    return h;
  }

  @Override
  void correction(Triple s, Triple u, Triple v, Triple out) {
    double k = s.y / psi;
    double uy = u.y / s.y;
    double uz = u.z / s.z;
    double vy = v.y / s.y;
    double vz = v.z / s.z;
    double uSlope = ((logRatio - 1) * u.y - u.x) / psi + k * uz;
    double vSlope = ((logRatio - 1) * v.y - v.x) / psi + k * vz;
    double along = uSlope * vSlope + k * (uy - uz) * (vy - vz) / 2;
    double across = vSlope * (uy - uz) + uSlope * (vy - vz);
    out.set(
        -along / psi,
        along * (logRatio - 1) / psi + (k * (across + uy * vy - uz * vz) / 2 + uy * vy) / s.y,
        (k * (along + uz * vz - (across + uy * vz + uz * vy) / 2) + uz * vz) / s.z);
  }
}
