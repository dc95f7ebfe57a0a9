package dev.ambit.analysis;

import java.util.Locale;

/**
 * A solve that gave no usable decision.
 *
 * @param place which solve, such as "run 3, fold 2, radius = 0.1"
 * @param detail more on the cause, or empty
 */
public record Failure(String place, Cause cause, String detail) {
  /** Why there is no decision. */
  public enum Cause {
    /** No decision meets the constraints, or the one found has no finite score. */
    INFEASIBLE,
    /** The objective improves without end. */
    UNBOUNDED,
    /** The solver stopped short of its tolerance. */
    INACCURATE,
    /** Time or iterations ran out. */
    LIMIT,
    /** The model is refused on these rows. */
    ERROR,
    /** The best value is only approached, as the decisions grow without end. */
    UNATTAINED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
