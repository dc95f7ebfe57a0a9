package dev.ambit.solver.ipm.cone;

/**
 * A cone on consecutive rows, with its barrier F. The slack s lies in the cone and the multiplier z
 * in its dual; on the central path z = −μF′(s). A Newton step obeys
 *
 * <pre>dz + Θ·ds = −shift</pre>
 *
 * where the scaling Θ is positive definite and Θs = z. Every array spans all rows of the program,
 * and a cone touches only its own.
 */
interface BarrierCone {
  /** The barrier's parameter: s·z = degree·μ on the central path. */
  int degree();

  /** Writes the point e with e = −F′(e). */
  void unit(double[] e);

  /** Writes Θ at this point to the cone's part of the {@link Scaling}; false if not interior. */
  boolean scale(Point point);

  /** Writes z + target·F′(s) − ½F‴(s)[ds, F″(s)⁻¹dz], or its Nesterov-Todd form. */
  void shift(Point point, Point affine, double target, double[] shift);

  /** The longest step, up to the limit, that keeps s and z in their cones. */
  double step(Point point, Point direction, double limit);

  /** The least complementary product after a step, where that needs watching; μ on the path. */
  default double leastProduct(Point point, Point direction, double step) {
    return Double.POSITIVE_INFINITY;
  }

  /** Changes the shift so as to lift the products that a step would leave below the floor. */
  default void recentre(Point point, Point direction, double step, double floor, double[] shift) {}

  /** Counts where the parts that {@link #holdBack} can move on their own reach the boundary. */
  default void tally(Point point, Point direction, Blockers blockers) {}

  /**
   * Bends the direction on each such part until it stays inside for a step of this length, unless
   * that changes an entry by more than the most allowed.
   */
  default void holdBack(Point point, Point direction, double step, double most) {}
}
