package dev.ambit.compiler.solve;

import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.normal.VariableUnits;
import dev.ambit.compiler.term.Term;
import java.util.Map;

/**
 * What to solve.
 *
 * @param model the variables, the objective and the constraints
 * @param given the values by sample of later decisions that are taken already
 * @param goal what is asked
 */
record Task(CheckedModel model, Map<Term, double[]> given, Goal goal) {
  /** What a solve is to find. */
  enum Goal {
    /** The best decision. */
    OPTIMUM,
    /** Any decision at which the constraints hold and the objective is finite. */
    FEASIBILITY,
    /** The worst expectation of 0 over the first set, which is −∞ exactly when the set is empty. */
    MEMBERSHIP
  }

  VariableUnits units() {
    return VariableUnits.of(model, given);
  }

  Task(CheckedModel model, Goal goal) {
    this(model, Map.of(), goal);
  }
}
