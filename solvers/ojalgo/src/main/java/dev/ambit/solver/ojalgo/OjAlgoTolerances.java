package dev.ambit.solver.ojalgo;

/**
 * The thresholds around ojAlgo. The driver has scaled the program, so a typical number is 1.
 *
 * @param negligibleOptimum scaled units: a smaller total violation or descent is rounding, and
 *     gives no certificate
 * @param boundRounding of a bound: the error of dividing it out of its row, which must not cross
 *     two bounds or lose a whole value
 * @param leastGain scaled units: added to a column's pseudo-cost, so that columns without gain
 *     still rank by their fraction
 */
record OjAlgoTolerances(double negligibleOptimum, double boundRounding, double leastGain) {
  static final OjAlgoTolerances TOLERANCES =
      new OjAlgoTolerances(
          /* negligibleOptimum= */ 1e-9, /* boundRounding= */ 1e-11, /* leastGain= */ 1e-6);
}
