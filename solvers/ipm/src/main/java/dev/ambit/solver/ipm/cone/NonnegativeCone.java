package dev.ambit.solver.ipm.cone;

import java.util.Arrays;

/** s ≥ 0, with F(s) = −Σ log sᵢ and Θ = diag(z/s). */
final class NonnegativeCone implements BarrierCone {
  private final int first;
  private final int end;
  private final double[] diagonal;

  NonnegativeCone(int first, int rows, Scaling scaling) {
    this.first = first;
    this.end = first + rows;
    this.diagonal = scaling.declareDiagonal(first, end);
  }

  @Override
  public int degree() {
    return end - first;
  }

  @Override
  public void unit(double[] e) {
    Arrays.fill(e, first, end, 1);
  }

  @Override
  public boolean scale(Point point) {
    for (int i = first; i < end; i++) {
      diagonal[i] = point.z[i] / point.s[i];
    }
    return true;
  }

  @Override
  public void shift(Point point, Point affine, double target, double[] shift) {
    for (int i = first; i < end; i++) {
      shift[i] = point.z[i] + (affine.s[i] * affine.z[i] - target) / point.s[i];
    }
  }

  @Override
  public double step(Point point, Point direction, double limit) {
    return ratio(point.z, direction.z, ratio(point.s, direction.s, limit));
  }

  private double ratio(double[] v, double[] dv, double limit) {
    double step = limit;
    for (int i = first; i < end; i++) {
      if (v[i] + step * dv[i] < 0) {
        step = -v[i] / dv[i];
      }
    }
    return step;
  }

  @Override
  public void recentre(Point point, Point direction, double step, double floor, double[] shift) {
    for (int i = first; i < end; i++) {
      double product = (point.s[i] + step * direction.s[i]) * (point.z[i] + step * direction.z[i]);
      if (product < floor) {
        shift[i] -= (floor - product) / (step * point.s[i]);
      }
    }
  }

  @Override
  public void tally(Point point, Point direction, Blockers blockers) {
    tally(point.s, direction.s, blockers);
    tally(point.z, direction.z, blockers);
  }

  private void tally(double[] v, double[] dv, Blockers blockers) {
    for (int i = first; i < end; i++) {
      if (v[i] + blockers.limit * dv[i] < 0) {
        blockers.add(-v[i] / dv[i]);
      }
    }
  }

  @Override
  public void holdBack(Point point, Point direction, double step, double most) {
    holdBack(point.s, direction.s, step, most);
    holdBack(point.z, direction.z, step, most);
  }

  private void holdBack(double[] v, double[] dv, double step, double most) {
    for (int i = first; i < end; i++) {
      if (v[i] + step * dv[i] < 0 && -dv[i] - v[i] / step <= most) {
        dv[i] = -v[i] / step;
      }
    }
  }
}
