package dev.ambit.compiler.verify;

/**
 * The tolerances of verification.
 *
 * @param agreementFactor a bound may differ from the answer by this multiple of the certificate's
 *     tolerance, since each of the two may be off by that tolerance
 * @param gap a search ends when its bounds are within this share of the size of the terms, which
 *     leaves most of the agreement to the answer
 * @param condition the share of its terms by which a condition of {@code min over} may be missed;
 *     it moves the minimum by about as much
 * @param feasibility the share of its terms by which a decision that is to beat the answer may miss
 *     a constraint; it is the solver's, since a large dual turns more into a gain
 * @param vanishing terms that add up to nothing count as this share of their size at other
 *     decisions, as in the certificate
 * @param differenceStep the step of a finite difference, as a share of its variable's scale
 * @param leastMass the share of a sample's mass that stands for ever less mass ever farther out;
 *     the value lost is about this share of the loss
 * @param negligible a weight or a move below this, in units of the largest allowed, is the
 *     interior-point method's rounding
 * @param dust a probability below this share of the centre's, or a hinge below this share of the
 *     slope before it, is left out of a nominal model, whose units it would spoil
 * @param reach a search goes this many radii or spreads of the samples out; a supremum that is only
 *     approached is missed by the inverse share
 * @param unboundedReach the same without a ball, where a slope that is the solver's rounding must
 *     not grow into a violation
 * @param priceMargin the share added to the price of transport, so that its rounding does not make
 *     the farthest point look best
 * @param root a root is found when its step is this share of the spread of the losses
 */
record VerifyTolerances(
    double agreementFactor,
    double gap,
    double condition,
    double feasibility,
    double vanishing,
    double differenceStep,
    double leastMass,
    double negligible,
    double dust,
    double reach,
    double unboundedReach,
    double priceMargin,
    double root) {

  static final VerifyTolerances STANDARD =
      new VerifyTolerances(
          /* agreementFactor= */ 2,
          /* gap= */ 2e-6,
          /* condition= */ 1e-6,
          /* feasibility= */ 1e-8,
          /* vanishing= */ 0.01,
          /* differenceStep= */ 1e-6,
          /* leastMass= */ 1e-7,
          /* negligible= */ 1e-7,
          /* dust= */ 1e-7,
          /* reach= */ 1e6,
          /* unboundedReach= */ 1e3,
          /* priceMargin= */ 1e-6,
          /* root= */ 1e-9);
}
