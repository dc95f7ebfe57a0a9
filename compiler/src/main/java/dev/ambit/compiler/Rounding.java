package dev.ambit.compiler;

/**
 * What counts as rounding while terms are built and lowered.
 *
 * @param cancellation coefficients of terms that differ by this share are equal, since each has
 *     been through a few operations
 * @param entry a matrix entry that cancels to this share of a summand is 0, since it may be a sum
 *     over many samples
 * @param weightSum the absolute error that each weight adds to a sum of probabilities
 * @param domain a solver may leave an argument this far outside a closed domain, in the argument's
 *     units
 * @param search the relative error of a value that a search or a solve on the side has found
 * @param ray a form that changes by less than this share of a ray's length does not move along it
 * @param asymmetry a covariance may be this far from symmetric, in correlations, as a table of
 *     seven digits is
 * @param indefinite how far below 0 an eigenvalue of a correlation matrix may lie, for each row
 * @param rank an eigenvalue of a correlation matrix below this, for each row, is 0
 * @param kink a hinge with less than this share of a loss function's slope is not drawn
 * @param differenceStep the step of a central difference as a share of the argument, near the cube
 *     root of a double's precision
 * @param differenceFloor the size taken for that argument near 0
 */
public record Rounding(
    double cancellation,
    double entry,
    double weightSum,
    double domain,
    double search,
    double ray,
    double asymmetry,
    double indefinite,
    double rank,
    double kink,
    double differenceStep,
    double differenceFloor) {
  public static final Rounding STANDARD =
      new Rounding(
          /* cancellation= */ 1e-14,
          /* entry= */ 1e-12,
          /* weightSum= */ 1e-15,
          /* domain= */ 1e-7,
          /* search= */ 1e-7,
          /* ray= */ 1e-10,
          /* asymmetry= */ 1e-7,
          /* indefinite= */ 1e-9,
          /* rank= */ 1e-14,
          /* kink= */ 1e-7,
          /* differenceStep= */ 1e-5,
          /* differenceFloor= */ 1e-2);
}
