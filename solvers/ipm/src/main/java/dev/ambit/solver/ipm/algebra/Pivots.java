package dev.ambit.solver.ipm.algebra;

/** The regularisation of pivots. Refinement removes what it adds to a solution. */
final class Pivots {
  /** Added to every pivot. */
  static final double FLOOR = 1e-16;

  /** Added to a pivot that has nothing else. */
  static final double UNSUPPORTED = 1e-8;

  /** A pivot below this share of what was summed into it is rounding noise. */
  private static final double NOISE = 1e-15;

  private static final double REPLACEMENT = 1e-12;

  static final double RELATIVE = 1e-4;

  private Pivots() {}

  /** The pivot to use, given its due sign and the magnitude of its terms. */
  static double regularise(double pivot, double sign, double magnitude) {
    double size = sign * pivot;
    return sign * (FLOOR + (size > NOISE * magnitude ? size : REPLACEMENT * magnitude - size));
  }
}
