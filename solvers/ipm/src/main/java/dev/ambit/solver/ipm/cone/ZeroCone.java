package dev.ambit.solver.ipm.cone;

import java.util.Arrays;

/** Equality rows: s = 0 and z is free, which is an infinite scaling. */
final class ZeroCone implements BarrierCone {
  private final int first;
  private final int end;

  ZeroCone(int first, int rows, Scaling scaling) {
    this.first = first;
    this.end = first + rows;
    Arrays.fill(scaling.declareDiagonal(first, end), first, end, Double.POSITIVE_INFINITY);
  }

  @Override
  public int degree() {
    return 0;
  }

  @Override
  public void unit(double[] e) {
    Arrays.fill(e, first, end, 0);
  }

  @Override
  public boolean scale(Point point) {
    return true;
  }

  @Override
  public void shift(Point point, Point affine, double target, double[] shift) {
    Arrays.fill(shift, first, end, 0);
  }

  @Override
  public double step(Point point, Point direction, double limit) {
    return limit;
  }
}
