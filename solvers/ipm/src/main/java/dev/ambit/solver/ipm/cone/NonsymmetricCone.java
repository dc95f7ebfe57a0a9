package dev.ambit.solver.ipm.cone;

import static dev.ambit.solver.ipm.cone.ConeTolerances.TOLERANCES;

/**
 * A cone of three rows whose barrier has degree 3, with the primal-dual scaling and third-order
 * correction of Dahl and Andersen.
 *
 * <p>With the shadows z̃ = −F′(s) and s̃ = −F*′(z), and μ = s·z/3, Θ is the BFGS update of μF″(s)
 * that takes s to z and s̃ to z̃. In the coordinates where F″(s) = I it is
 *
 * <pre>z·zᵀ/3μ + δz·δzᵀ/(δs·δz) + μ·n·nᵀ,  δs = s − μs̃,  δz = z − μz̃,</pre>
 *
 * with n the unit normal of s and δs. No term cancels there, however near the boundary s is.
 */
abstract class NonsymmetricCone implements BarrierCone {

  private static final int BISECTIONS = 60;

  /** Temporaries that all such cones of a program share. */
  static final class Scratch {
    private final Triple s = new Triple();
    private final Triple z = new Triple();
    private final Triple u = new Triple();
    private final Triple v = new Triple();
    private final Triple w = new Triple();
    private final HessianRoot root = new HessianRoot();
  }

  final int first;
  private final double[] terms;
  private final Scratch scratch;

  NonsymmetricCone(int first, Scaling scaling, Scratch scratch) {
    this.first = first;
    this.terms = scaling.declareBundle(first, 3, 3, 3);
    this.scratch = scratch;
  }

  /** Reads the cone's rows, in the order in which the Hessian has a triangular root. */
  abstract void load(double[] rows, int at, Triple v);

  /** The reverse of {@link #load}. */
  abstract void store(Triple v, double[] rows, int at);

  abstract boolean inPrimal(Triple s);

  abstract boolean inDual(Triple z);

  /**
   * The lesser of each point's margin times the other's size: negative or NaN outside the cones.
   */
  abstract double product(Triple s, Triple z);

  /** Moves a point that has left the cone, or its dual, from an interior one, back onto it. */
  abstract void retract(Triple from, Triple outside, boolean primal);

  /** Keeps what the derivatives at s have in common; false if s is not interior. */
  abstract boolean moveTo(Triple s);

  /** The root of F″ at the s last moved to. */
  abstract void hessian(Triple s, HessianRoot root);

  /** Writes −F′(s). */
  abstract void dualShadow(Triple s, Triple out);

  /** Writes the point whose dual shadow is z; false if z is not interior. */
  abstract boolean primalShadow(Triple z, Triple out);

  /** Writes −½F‴(s)[u, v]. */
  abstract void correction(Triple s, Triple u, Triple v, Triple out);

  @Override
  public final int degree() {
    return 3;
  }

  @Override
  public final boolean scale(Point point) {
    Triple s = scratch.s;
    Triple z = scratch.z;
    Triple deltaS = scratch.u;
    load(point.s, first, s);
    load(point.z, first, z);
    double mu = s.dot(z) / 3;
    if (!(mu > 0 && moveTo(s) && primalShadow(z, deltaS))) {
      return false;
    }
    HessianRoot root = scratch.root;
    hessian(s, root);
    double size = 1 / Math.sqrt(3 * mu);
    scratch.w.set(size * z.x, size * z.y, size * z.z);
    store(scratch.w, terms, 0);
    deltaS.scale(-mu);
    deltaS.add(1, s);
    root.times(deltaS);
    root.times(s);
    root.transposeSolve(z);
    z.scale(1 / mu);
    z.add(-z.dot(s) / s.dot(s), s);
    writeSecant(s, deltaS, z, mu);
    return true;
  }

  private void writeSecant(Triple s, Triple deltaS, Triple deltaZ, double mu) {
    Triple normal = scratch.w;
    double curvature = deltaS.dot(deltaZ);
    if (curvature > TOLERANCES.central()) {
      normal.setNormal(s, deltaS);
      writeTerm(deltaZ, Math.sqrt(mu / curvature), 3);
    } else {
      boolean nearFirstAxis = s.x * s.x > 1.5;
      deltaS.set(nearFirstAxis ? 0 : 1, nearFirstAxis ? 1 : 0, 0);
      normal.setNormal(s, deltaS);
      deltaZ.setNormal(s, normal);
      writeTerm(deltaZ, Math.sqrt(mu), 3);
    }
    writeTerm(normal, Math.sqrt(mu), 6);
  }

  private void writeTerm(Triple term, double size, int at) {
    term.scale(size);
    scratch.root.transposeTimes(term);
    store(term, terms, at);
  }

  @Override
  public final void shift(Point point, Point affine, double target, double[] shift) {
    Triple s = scratch.s;
    Triple sum = scratch.w;
    load(point.s, first, s);
    load(affine.s, first, scratch.u);
    load(affine.z, first, scratch.v);
    hessian(s, scratch.root);
    scratch.root.transposeSolve(scratch.v);
    scratch.root.solve(scratch.v);
    correction(s, scratch.u, scratch.v, sum);
    dualShadow(s, scratch.u);
    sum.add(-target, scratch.u);
    load(point.z, first, scratch.z);
    sum.add(1, scratch.z);
    store(sum, shift, first);
  }

  @Override
  public final double step(Point point, Point direction, double limit) {
    return boundary(point.z, direction.z, false, boundary(point.s, direction.s, true, limit));
  }

  @Override
  public final void tally(Point point, Point direction, Blockers blockers) {
    blockers.add(step(point, direction, blockers.limit));
  }

  @Override
  public final void holdBack(Point point, Point direction, double step, double most) {
    bend(point.s, direction.s, true, step, most);
    bend(point.z, direction.z, false, step, most);
  }

  /** Aims at a boundary point near the step's end, which leaves a residual of second order. */
  private void bend(double[] v, double[] dv, boolean primal, double step, double most) {
    load(v, first, scratch.u);
    load(dv, first, scratch.v);
    if (inside(step, primal)) {
      return;
    }
    Triple end = scratch.w;
    retract(scratch.u, end, primal);
    end.add(-1, scratch.u);
    end.scale(1 / step);
    scratch.v.add(-1, end);
    if (scratch.v.dot(scratch.v) <= most * most) {
      store(end, dv, first);
    }
  }

  /** An entry that must keep its sign, kept from shrinking too far. */
  static double keepSign(double before, double after) {
    return before * Math.max(TOLERANCES.leastRetained(), after / before);
  }

  private double boundary(double[] v, double[] dv, boolean primal, double limit) {
    load(v, first, scratch.u);
    load(dv, first, scratch.v);
    return inside(limit, primal) ? limit : bisect(limit, primal);
  }

  private double bisect(double limit, boolean primal) {
    double low = 0;
    double high = limit;
    for (int i = 0; i < BISECTIONS && high - low > precision(high); i++) {
      double middle = (low + high) / 2;
      if (inside(middle, primal)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** A step near 1 must be known finely, since what it leaves is the next residual. */
  private static double precision(double step) {
    return step
        * (step > TOLERANCES.nearlyFullStep()
            ? TOLERANCES.fineBisection()
            : TOLERANCES.coarseBisection());
  }

  private boolean inside(double step, boolean primal) {
    Triple trial = scratch.w;
    trial.set(scratch.u.x, scratch.u.y, scratch.u.z);
    trial.add(step, scratch.v);
    return primal ? inPrimal(trial) : inDual(trial);
  }

  @Override
  public final double leastProduct(Point point, Point direction, double step) {
    load(point.s, first, scratch.s);
    load(direction.s, first, scratch.u);
    scratch.s.add(step, scratch.u);
    load(point.z, first, scratch.z);
    load(direction.z, first, scratch.u);
    scratch.z.add(step, scratch.u);
    return product(scratch.s, scratch.z);
  }

  @Override
  public final void recentre(
      Point point, Point direction, double step, double floor, double[] shift) {
    double product = leastProduct(point, direction, step);
    if (!(product >= floor)) {
      double lift =
          product > -TOLERANCES.largestLift() * floor
              ? floor - product
              : TOLERANCES.largestLift() * floor;
      load(point.s, first, scratch.s);
      dualShadow(scratch.s, scratch.u);
      load(shift, first, scratch.w);
      scratch.w.add(-lift / step, scratch.u);
      store(scratch.w, shift, first);
    }
  }
}
