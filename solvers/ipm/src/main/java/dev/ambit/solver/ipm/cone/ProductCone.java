package dev.ambit.solver.ipm.cone;

import dev.ambit.solver.Cone;
import java.util.ArrayList;
import java.util.List;

/** All the cones of a program, as one. */
public final class ProductCone implements BarrierCone {
  private final BarrierCone[] cones;
  private final int degree;

  public ProductCone(List<Cone> declared, Scaling scaling) {
    List<BarrierCone> built = new ArrayList<>();
    NonsymmetricCone.Scratch scratch = new NonsymmetricCone.Scratch();
    int first = 0;
    int sum = 0;
    for (Cone cone : declared) {
      if (cone.rows() > 0) {
        BarrierCone barrier = barrier(cone, first, scaling, scratch);
        built.add(barrier);
        sum += barrier.degree();
        first += cone.rows();
      }
    }
    cones = built.toArray(new BarrierCone[0]);
    degree = sum;
  }

  /** A second-order or semidefinite cone of one row is the half-line. */
  private static BarrierCone barrier(
      Cone cone, int first, Scaling scaling, NonsymmetricCone.Scratch scratch) {
    return switch (cone.kind()) {
      case ZERO -> new ZeroCone(first, cone.rows(), scaling);
      case NONNEGATIVE -> new NonnegativeCone(first, cone.rows(), scaling);
      case SECOND_ORDER ->
          cone.rows() == 1
              ? new NonnegativeCone(first, 1, scaling)
              : new SecondOrderCone(first, cone.rows(), scaling);
      case EXPONENTIAL -> new ExponentialCone(first, scaling, scratch);
      case POWER -> new PowerCone(first, ((Cone.Power) cone).alpha(), scaling, scratch);
      case SEMIDEFINITE ->
          cone.rows() == 1
              ? new NonnegativeCone(first, 1, scaling)
              : new SemidefiniteCone(first, ((Cone.Semidefinite) cone).order(), scaling);
    };
  }

  @Override
  public int degree() {
    return degree;
  }

  @Override
  public void unit(double[] e) {
    for (BarrierCone cone : cones) {
      cone.unit(e);
    }
  }

  @Override
  public boolean scale(Point point) {
    for (BarrierCone cone : cones) {
      if (!cone.scale(point)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void shift(Point point, Point affine, double target, double[] shift) {
    for (BarrierCone cone : cones) {
      cone.shift(point, affine, target, shift);
    }
  }

  @Override
  public double step(Point point, Point direction, double limit) {
    double step = limit;
    for (BarrierCone cone : cones) {
      step = cone.step(point, direction, step);
    }
    return step;
  }

  @Override
  public double leastProduct(Point point, Point direction, double step) {
    double least = Double.POSITIVE_INFINITY;
    for (BarrierCone cone : cones) {
      least = Math.min(least, cone.leastProduct(point, direction, step));
    }
    return least;
  }

  @Override
  public void recentre(Point point, Point direction, double step, double floor, double[] shift) {
    for (BarrierCone cone : cones) {
      cone.recentre(point, direction, step, floor, shift);
    }
  }

  @Override
  public void tally(Point point, Point direction, Blockers blockers) {
    for (BarrierCone cone : cones) {
      cone.tally(point, direction, blockers);
    }
  }

  @Override
  public void holdBack(Point point, Point direction, double step, double most) {
    for (BarrierCone cone : cones) {
      cone.holdBack(point, direction, step, most);
    }
  }
}
