package dev.ambit.compiler.solve;

import dev.ambit.solver.Fallback;

/** What the compiler does when a solve falls short. docs/answers.md lists them. */
final class Fallbacks {
  static final Fallback VERDICT_IN_NEW_UNITS =
      new Fallback("rescaled cones", "there was no solution, and the units of a cone were far off");
  static final Fallback POINT_IN_NEW_UNITS =
      new Fallback(
          "rescaled cones",
          "the certificate's gap was wide, and the solution showed a cone's units to be off");
  static final Fallback DECISIONS_IN_NEW_UNITS =
      new Fallback(
          "rescaled cones", "the model gave a decision no unit, and it came out far from 1");
  static final Fallback TIGHTER_TOLERANCE =
      new Fallback(
          "tighter tolerance", "the back end met its tolerance, and the certificate still failed");
  static final Fallback WIDER_PROGRAM =
      new Fallback(
          "wider program",
          "there was no solution, and what the program left out may have been the cause");

  private Fallbacks() {}

  static Fallback builtIn(String cause) {
    return new Fallback("built-in back end", "in a solve on the side, " + cause);
  }
}
