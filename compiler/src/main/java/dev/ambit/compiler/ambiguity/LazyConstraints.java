package dev.ambit.compiler.ambiguity;

import dev.ambit.compiler.program.PrimalDualPoint;

/** Rows or columns that a round left out, and that a later one adds once they prove to matter. */
public interface LazyConstraints {
  /**
   * True if the program without them is a restriction, whose value is a safe bound. False if it is
   * a relaxation, whose solution is void until none is violated.
   */
  boolean isRestriction();

  /** Adds those that the solution shows to matter, and says whether there were any. */
  boolean addViolated(Solved solved);

  /**
   * Adds those that could make the program feasible, or bounded, and says whether there were any.
   * The certificate of infeasibility may guide it.
   */
  boolean widen(PrimalDualPoint certificate);
}
