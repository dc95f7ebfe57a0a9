package dev.ambit.solver.ipm;

/**
 * The thresholds of the interior-point method. ε is the caller's tolerance. In scaled units a
 * typical number of the program is 1. A step's error is a share of its room, as {@link Refinement}
 * measures it, and its length a share of the full Newton step.
 *
 * @param settledScale a factor: equilibration ends once no row scale changes by more, since only
 *     orders of magnitude matter
 * @param emptySum absolute: a row or column with a smaller sum keeps the scale 1, lest its
 *     reciprocal overflow
 * @param looseGap a factor: a constraint that the origin keeps, and that is this much further out
 *     than all nearer ones, is loose and sets no unit
 * @param outgrownPoint scaled units: a point this large that is not on its way to a certificate has
 *     lost half of its digits, and needs units of its own
 * @param zoomedMu scaled units: a frame that moves magnifies the point until μ is at least this, so
 *     that the regularisation stays small beside it
 * @param dataRounding of a row's terms: one unit in their last place, by which a moving frame
 *     widens the cones, as rows that tie may miss each other by that much
 * @param finalAllowance times ε: what a path in a moving frame aims for, within what the check
 *     allows
 * @param smallSolution scaled units: the strict measures follow a small solution down to this size,
 *     and stop so that a solution of 0 can meet them
 * @param smallestSolution scaled units: they go on to the size of the smallest constants, but no
 *     further than this, where rounding takes over
 * @param cancelledObjective of the objective's terms: the least size that the gap is measured
 *     against, for when they cancel
 * @param entrywiseAllowance times ε: the test of a single row or column, whose terms may be far
 *     below the norm
 * @param certificateMargin times ε: what a certificate aims for, since a program with a huge
 *     solution looks infeasible for a while
 * @param recovery times the least τ/κ so far: beyond it the program only looked infeasible, and a
 *     certificate lapses
 * @param progress of the best residual so far: what an iteration must reach, so that creeping
 *     counts as a stall
 * @param collapsed scaled units: a τ + κ below it is a stall, as both vanish when there is neither
 *     solution nor certificate
 * @param goodStep a length: a step this long is not worth a corrector, or passing more cones
 * @param shortStep a length: below it, passing the few cones that block is worth the residual that
 *     it leaves
 * @param passingGain times the plain step: what passing must reach to be worth that residual
 * @param heldResidual times μ: the largest residual that holding a cone back may leave for later
 *     steps to remove
 * @param blockedStep a length: a shorter step has been blocked by a bad corrector, and centres
 *     instead
 * @param shortestStep a length: a shorter step gains nothing, and is a stall
 * @param widestMargin of the way to the boundary: what a step leaves after a short predictor, to
 *     stay well inside
 * @param narrowestMargin of the way to the boundary: what it leaves after a full predictor, to
 *     converge fast at the end
 * @param leastProduct times μ: the complementary product that a step must leave a non-symmetric
 *     cone, whose scaling is poor far from the path
 * @param lightRegularisation scaled units: added to the diagonal of the KKT matrix at first, to
 *     disturb the step least
 * @param mediumRegularisation scaled units: the next to try, for a matrix that is nearly singular
 * @param heavyRegularisation scaled units: the last to try, which leaves refinement the most to
 *     remove
 * @param usableStep an error: a step with more spoils the residuals, so another regularisation is
 *     tried
 * @param accurateStep an error: refinement stops here, as more would not lengthen the step
 * @param trustedStep an error: factors that give the predictor this well need no refinement for the
 *     correctors
 * @param ampleStep an error: after one this small a few steps go unchecked, as errors grow only
 *     like 1/μ²
 * @param growthError an error: what cancellation adds for each unit by which the two parts of a
 *     step outgrow it
 * @param leastResidual times μ: the least room, since a residual may be 0 from the start
 * @param stepRounding of a correction's largest entry: the noise of adding it, so that one which
 *     adds more than it removes is refused
 */
record MethodTolerances(
    double settledScale,
    double emptySum,
    double looseGap,
    double outgrownPoint,
    double zoomedMu,
    double dataRounding,
    double finalAllowance,
    double smallSolution,
    double smallestSolution,
    double cancelledObjective,
    double entrywiseAllowance,
    double certificateMargin,
    double recovery,
    double progress,
    double collapsed,
    double goodStep,
    double shortStep,
    double passingGain,
    double heldResidual,
    double blockedStep,
    double shortestStep,
    double widestMargin,
    double narrowestMargin,
    double leastProduct,
    double lightRegularisation,
    double mediumRegularisation,
    double heavyRegularisation,
    double usableStep,
    double accurateStep,
    double trustedStep,
    double ampleStep,
    double growthError,
    double leastResidual,
    double stepRounding) {
  static final MethodTolerances TOLERANCES =
      new MethodTolerances(
          /* settledScale= */ 1.3,
          /* emptySum= */ 1e-200,
          /* looseGap= */ 1e4,
          /* outgrownPoint= */ 1e8,
          /* zoomedMu= */ 1e-6,
          /* dataRounding= */ 2e-16,
          /* finalAllowance= */ 10,
          /* smallSolution= */ 1e-6,
          /* smallestSolution= */ 1e-12,
          /* cancelledObjective= */ 1e-4,
          /* entrywiseAllowance= */ 100,
          /* certificateMargin= */ 1e-5,
          /* recovery= */ 30,
          /* progress= */ 0.9,
          /* collapsed= */ 1e-20,
          /* goodStep= */ 0.7,
          /* shortStep= */ 0.5,
          /* passingGain= */ 1.2,
          /* heldResidual= */ 1e6,
          /* blockedStep= */ 0.03,
          /* shortestStep= */ 1e-7,
          /* widestMargin= */ 0.05,
          /* narrowestMargin= */ 1e-4,
          /* leastProduct= */ 0.01,
          /* lightRegularisation= */ 1e-13,
          /* mediumRegularisation= */ 1e-10,
          /* heavyRegularisation= */ 1e-8,
          /* usableStep= */ 1e-2,
          /* accurateStep= */ 1e-4,
          /* trustedStep= */ 1e-5,
          /* ampleStep= */ 1e-8,
          /* growthError= */ 1e-11,
          /* leastResidual= */ 1e-3,
          /* stepRounding= */ 1e-14);
}
