package dev.ambit.solver.ipm.algebra;

import static dev.ambit.solver.ipm.algebra.AlgebraTolerances.TOLERANCES;

/** The regularisation of pivots. Refinement removes what it adds to a solution. */
final class Pivots {

  private Pivots() {}

  /** The pivot to use, given its due sign and the magnitude of its terms. */
  static double regularise(double pivot, double sign, double magnitude) {
    double size = sign * pivot;
    return sign
        * (TOLERANCES.pivotFloor()
            + (size > TOLERANCES.pivotNoise() * magnitude
                ? size
                : TOLERANCES.pivotReplacement() * magnitude - size));
  }
}
