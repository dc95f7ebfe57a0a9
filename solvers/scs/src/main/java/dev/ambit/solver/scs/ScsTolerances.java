package dev.ambit.solver.scs;

/**
 * The thresholds around SCS.
 *
 * @param absoluteDivisor divides the caller's tolerance to give eps_abs, so that the relative test
 *     decides on a scaled program
 * @param loosestCertificate of a certificate's value: the largest eps_infeas, since the check holds
 *     certificates to a standard of its own at any tolerance
 * @param trialTolerance relative: for the known problem that tests a library, which any build
 *     reaches at once
 * @param trialError absolute: the error allowed in that problem's optimum, far below what a wrong
 *     layout gives
 */
record ScsTolerances(
    double absoluteDivisor, double loosestCertificate, double trialTolerance, double trialError) {
  static final ScsTolerances TOLERANCES =
      new ScsTolerances(
          /* absoluteDivisor= */ 10,
          /* loosestCertificate= */ 1e-8,
          /* trialTolerance= */ 1e-6,
          /* trialError= */ 1e-4);
}
