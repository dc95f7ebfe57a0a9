package dev.ambit.compiler.solve;

/**
 * The tolerances of the solve loop and the certificate.
 *
 * @param solver the back end's relative residuals and gap
 * @param certificate the gap allowed, as a share of the objective's terms; the residuals bound the
 *     error in each row, and many rows add up to the objective
 * @param violationFactor a constraint, or membership of a set, may be missed by this multiple of
 *     the certificate tolerance, since it is read from duals
 * @param zeroObjective the gap allowed where the objective's terms are 0, as a share of that
 *     allowed at the size of its coefficients
 * @param rescaleGap up to this share of the gap allowed, an optimum has room to spare and its units
 *     are not revised
 * @param rescaleFactor after a failed check, a cone's unit is revised if it is off by this factor
 * @param tightening the factor by which a failed check lowers the back end's tolerance
 * @param idleShare a worst case whose dual value, or a variable whose move along a ray, is below
 *     this share of the largest is rounding
 * @param conditionSlack the share of its size by which a set's own data may miss a condition, as a
 *     computed mean does
 * @param divergenceRounding the absolute error of a divergence, whose terms are of size 1
 * @param probabilityRounding the absolute error of a sum of weights
 * @param tie two solves whose costs differ by this share are equally good
 * @param differenceStep the step of a finite difference, as a share of the value
 * @param decision the error of a decision as a share of its unit; a comparison within the error
 *     that this gives it is a tie
 * @param leastVariation a decision that follows data far from 0 is right to a share of their
 *     spread, but the spread counts as at least this share of their size
 * @param cancellation in a cone that binds, the terms of s·y cancel to less than this share of
 *     their size
 * @param farLevel data whose spread is below this share of their level would lose more than two
 *     digits to it, so the objective is centred on a first solution
 * @param leastRemainder a centred objective keeps at least this share of its level, since a
 *     solver's check of 1e-6 of it is then near the rounding of its terms
 */
record SolveTolerances(
    double solver,
    double certificate,
    double violationFactor,
    double zeroObjective,
    double rescaleGap,
    double rescaleFactor,
    double tightening,
    double idleShare,
    double conditionSlack,
    double divergenceRounding,
    double probabilityRounding,
    double tie,
    double differenceStep,
    double decision,
    double leastVariation,
    double cancellation,
    double farLevel,
    double leastRemainder) {
  static SolveTolerances at(double solver) {
    return new SolveTolerances(
        solver,
        /* certificate= */ Math.max(1e-5, 1000 * solver),
        /* violationFactor= */ 10,
        /* zeroObjective= */ 0.01,
        /* rescaleGap= */ 0.02,
        /* rescaleFactor= */ 3,
        /* tightening= */ 30,
        /* idleShare= */ 1e-6,
        /* conditionSlack= */ 1e-9,
        /* divergenceRounding= */ 1e-14,
        /* probabilityRounding= */ 1e-12,
        /* tie= */ 1e-7,
        /* differenceStep= */ 1e-6,
        /* decision= */ 10 * solver,
        /* leastVariation= */ 1e-4,
        /* cancellation= */ 1e-4,
        /* farLevel= */ 1e-2,
        /* leastRemainder= */ 4e-6);
  }

  /** The share by which a constraint or a set may be missed. */
  double violation() {
    return violationFactor * certificate;
  }
}
