package dev.ambit.solver.ipm.cone;

/**
 * The thresholds of the exponential and power cones. The symmetric cones have closed forms, and
 * need none. A dual margin is the logarithm that is 0 on the boundary of the dual cone.
 *
 * @param central times μ: with a smaller δs·δz the point is central to rounding, and δs has no
 *     direction
 * @param largestLift times the floor: the most that a corrector lifts a product, so that a point
 *     far outside does not swamp the step
 * @param leastRetained of an entry that must keep its sign: what holding back leaves of it, so that
 *     it stays clear of 0
 * @param nearlyFullStep of the full step: a longer one is bisected finely, since what it leaves is
 *     the next residual
 * @param fineBisection of the step: how well the boundary is located for such a step
 * @param coarseBisection of the step: the same for a shorter one, which stops well before the
 *     boundary anyway
 * @param seriesMargin a dual margin: below it the series gives the exponential cone's shadow better
 *     than log(1 + h) would
 * @param halleyChange of the root: Halley's method stops after a smaller change, which leaves an
 *     error of its cube
 * @param newtonChange of the root: Newton's method stops after a smaller change, which leaves an
 *     error of its square
 * @param axisMargin a dual margin: beyond it the x of the power cone's shadow is 0 to rounding
 */
record ConeTolerances(
    double central,
    double largestLift,
    double leastRetained,
    double nearlyFullStep,
    double fineBisection,
    double coarseBisection,
    double seriesMargin,
    double halleyChange,
    double newtonChange,
    double axisMargin) {
  static final ConeTolerances TOLERANCES =
      new ConeTolerances(
          /* central= */ 1e-9,
          /* largestLift= */ 20,
          /* leastRetained= */ 0.1,
          /* nearlyFullStep= */ 0.9,
          /* fineBisection= */ 1e-3,
          /* coarseBisection= */ 2e-2,
          /* seriesMargin= */ 1e-4,
          /* halleyChange= */ 1e-4,
          /* newtonChange= */ 1e-7,
          /* axisMargin= */ 40);
}
