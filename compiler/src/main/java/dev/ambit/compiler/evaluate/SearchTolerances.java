package dev.ambit.compiler.evaluate;

/**
 * The tolerances of the line searches that evaluate {@code min over}.
 *
 * @param equality a search meets an equality only to this, in the condition's units
 * @param firstStep the first step as a share of the start, which is usually a solver's answer
 * @param value a search ends when its bracket's values are within this share of the least
 * @param root the relative error of a root
 * @param bracket a bracket that is this share of its place holds few other doubles
 * @param descent a fall by less than this share of the distance from 0 is rounding
 */
record SearchTolerances(
    double equality, double firstStep, double value, double root, double bracket, double descent) {
  static final SearchTolerances STANDARD =
      new SearchTolerances(
          /* equality= */ 1e-10,
          /* firstStep= */ 1e-6,
          /* value= */ 1e-12,
          /* root= */ 1e-13,
          /* bracket= */ 1e-14,
          /* descent= */ 1e-15);
}
