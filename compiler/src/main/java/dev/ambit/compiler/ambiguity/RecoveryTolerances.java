package dev.ambit.compiler.ambiguity;

/**
 * The tolerances with which a worst case is read from a solver's duals, and lazy constraints are
 * generated. The duals are right to about 1e-8 of the largest.
 *
 * @param negligibleMass a smaller share of a sample's mass is rounding, and this much stands in for
 *     mass that escapes
 * @param inactiveShare an interior-point method leaves about this share of the duals on pieces,
 *     hinges and walls that do not bind
 * @param idleMove a move that uses less than this share of the radius is rounding
 * @param escapeShare a piece without mass escapes to infinity if it has this share of all first
 *     moments
 * @param escapeFloor the length, in the random variable's units, that stands in where those moments
 *     are all 0
 * @param cutRounding a point this share of its size beyond a cut of the support is on it
 * @param tie two lengths, slopes, variances or losses that differ by this share are equal
 * @param massRounding the share of a mass that adding probabilities loses, and the least that a
 *     sample keeps where φ(0) is infinite
 * @param emptyAtom an atom with less than this share of the mass and of the first moment is dropped
 * @param slopeStep the step that measures a loss's slope at a sample, as a share of the distance
 *     over which the loss changes by its size
 * @param slopeTie a slope so measured is the steepest if it is within this share of it
 * @param lossTrace the share of a fitting loss function that is mixed into one that is only a limit
 *     of those that fit
 * @param hingeViolation a hinge's row is added if it is violated by this share of the largest loss
 * @param flatLoss the least −l(−1) that scales a tail bound, as a share of the loss function's
 *     total slope
 * @param nearKink within this share of its scale from a kink, a value says less about the worst
 *     direction than the duals do, since a degenerate optimum is right only to the root of the gap
 */
public record RecoveryTolerances(
    double negligibleMass,
    double inactiveShare,
    double idleMove,
    double escapeShare,
    double escapeFloor,
    double cutRounding,
    double tie,
    double massRounding,
    double emptyAtom,
    double slopeStep,
    double slopeTie,
    double lossTrace,
    double hingeViolation,
    double flatLoss,
    double nearKink) {
  public static final RecoveryTolerances STANDARD =
      new RecoveryTolerances(
          /* negligibleMass= */ 1e-7,
          /* inactiveShare= */ 1e-6,
          /* idleMove= */ 1e-6,
          /* escapeShare= */ 1e-5,
          /* escapeFloor= */ 1e-3,
          /* cutRounding= */ 1e-8,
          /* tie= */ 1e-7,
          /* massRounding= */ 1e-14,
          /* emptyAtom= */ 1e-8,
          /* slopeStep= */ 1e-4,
          /* slopeTie= */ 1e-6,
          /* lossTrace= */ 1e-8,
          /* hingeViolation= */ 1e-9,
          /* flatLoss= */ 1e-10,
          /* nearKink= */ 1e-3);
}
