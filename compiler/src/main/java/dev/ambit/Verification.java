package dev.ambit;

import java.util.OptionalDouble;

/**
 * Bounds on the optimum that were found without the reformulation of any set. A side that could not
 * be had is empty, and {@link Solution#notes} says why.
 *
 * @param outcome how they compare with the answer
 * @param upper the worst case at the decision; when maximising, the best decision under the worst
 *     distributions
 * @param lower the best decision under the worst distributions; when maximising, the worst case at
 *     the decision
 */
public record Verification(Outcome outcome, OptionalDouble upper, OptionalDouble lower) {
  /** How the bounds compare with the answer. */
  public enum Outcome {
    /** Both sides meet the objective, and the constraints and reports hold. */
    CONFIRMED,
    /** The answer is conservative, and its objective, constraints and reports are safe. */
    SAFE,
    /** Nothing speaks against the answer, but something could not be checked. */
    OPEN,
    /** The answer is wrong, so its status is not OPTIMAL. */
    CONTRADICTED
  }
}
