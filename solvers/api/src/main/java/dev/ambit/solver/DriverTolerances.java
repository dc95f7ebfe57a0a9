package dev.ambit.solver;

/**
 * The thresholds of the check, the driver and branch and bound. ε is the tolerance that the caller
 * asks for, and a natural unit is one of {@link Units}.
 *
 * @param allowance times ε: what the check allows, as back ends measure residuals in norms of their
 *     own; a second solve is asked to be this much finer
 * @param finestTolerance relative: a second solve is asked for no finer, as rounding would end it
 *     first
 * @param certificateAllowance times the check's tolerance: a certificate's residual beside its
 *     value, looser since it need only rule out points of a natural size
 * @param loosestCertificate of a certificate's value: its largest residual at any ε, so that it
 *     rules out points up to the reciprocal, in natural units
 * @param gapFloorDivisor divides the objective's floor in the test of the gap, as that floor sums
 *     over all columns and so exceeds a typical optimum
 * @param leastFloor natural units: the floors shrink with a small point, but no further, so that a
 *     solution of 0 can pass
 * @param largeTerms natural units: larger terms count for less, so that a huge point cannot hide a
 *     violation; a certificate's value must exceed its rounding by the same factor
 * @param sumRounding of the size of a sum's terms: what rounding may leave in a certificate's
 *     residual
 * @param termRounding of the size of a sum's terms: a few units in their last place, which no point
 *     in doubles can better, and so count as no error
 * @param costRounding of the size of a reduced cost's terms: the same, but more, as multipliers
 *     come out of a linear solve and are not refined further
 * @param vanishedObjective of the objective's size: a value and an error that are both smaller are
 *     an optimum of 0, which has no relative error
 * @param largestZero the objective's own units: caps the size that a value of 0 is measured against
 *     at the check's tolerance, so that large terms which cancel cannot pass off a small value as 0
 * @param smallestUnit the program's own units: the least natural unit, so that a product of two
 *     cannot underflow
 * @param largestUnit the program's own units: the greatest natural unit, so that a product of two
 *     cannot overflow
 * @param integrality absolute: a value this near a whole number counts as whole, since an interior
 *     point never reaches it
 * @param wholeBound absolute: a bound on a whole objective rounds up only from this far above a
 *     whole number, so that noise cannot cut off the optimum
 * @param presolveRounding of a row's terms: a smaller remainder is rounding, and must not make the
 *     row infeasible when columns are bounded or fixed
 * @param largestWhole absolute: a larger weight is not taken for whole, since every double not far
 *     beyond it is
 * @param leastBranchDistance absolute: a column that moved less gives no pseudo-cost, as its gain
 *     would be noise over nearly 0
 * @param leastGain of the mean pseudo-cost: added to both sides, so that a side that gains nothing
 *     still lets the other rank the column
 */
record DriverTolerances(
    double allowance,
    double finestTolerance,
    double certificateAllowance,
    double loosestCertificate,
    double gapFloorDivisor,
    double leastFloor,
    double largeTerms,
    double sumRounding,
    double termRounding,
    double costRounding,
    double vanishedObjective,
    double largestZero,
    double smallestUnit,
    double largestUnit,
    double integrality,
    double wholeBound,
    double presolveRounding,
    double largestWhole,
    double leastBranchDistance,
    double leastGain) {
  static final DriverTolerances TOLERANCES =
      new DriverTolerances(
          /* allowance= */ 100,
          /* finestTolerance= */ 1e-12,
          /* certificateAllowance= */ 10,
          /* loosestCertificate= */ 1e-5,
          /* gapFloorDivisor= */ 10,
          /* leastFloor= */ 1e-2,
          /* largeTerms= */ 1e3,
          /* sumRounding= */ 1e-13,
          /* termRounding= */ 4e-16,
          /* costRounding= */ 4e-15,
          /* vanishedObjective= */ 1e-12,
          /* largestZero= */ 1,
          /* smallestUnit= */ 1e-150,
          /* largestUnit= */ 1e150,
          /* integrality= */ 1e-6,
          /* wholeBound= */ 1e-3,
          /* presolveRounding= */ 1e-12,
          /* largestWhole= */ 1e15,
          /* leastBranchDistance= */ 1e-4,
          /* leastGain= */ 1e-4);
}
