package dev.ambit.solver.joptimizer;

/**
 * The thresholds around JOptimizer's barrier method.
 *
 * @param dependent of a vector's length: with less outside the span of the earlier ones, the rest
 *     is rounding and it is dropped
 * @param centred the Newton decrement's scale, which has no unit: centring stops here, as the next
 *     stage needs only a point near the path
 * @param smallestTheta of the first residuals: no stage can cut θ below rounding
 * @param descentDivisor divides κ: a −b·y above the quotient is clear of noise, so y is the
 *     certificate and not x
 */
record BarrierTolerances(
    double dependent, double centred, double smallestTheta, double descentDivisor) {
  static final BarrierTolerances TOLERANCES =
      new BarrierTolerances(
          /* dependent= */ 1e-11,
          /* centred= */ 0.05,
          /* smallestTheta= */ 1e-15,
          /* descentDivisor= */ 100);
}
