package dev.ambit.compiler.program;

import java.util.List;

/**
 * How a curved cone opens along a direction of recession.
 *
 * @param steady the forms that must not change along it
 * @param first a form that may grow without end, after which only {@code afterFirst} must hold
 * @param second another, after which only {@code afterSecond} must hold
 * @param afterFirst the form that must stay above 0 once the first has grown
 * @param afterSecond the same for the second
 * @param pressing unless these are all 0, the form that is left cannot reach 0
 */
record Asymptote(
    List<Affine> steady,
    Affine first,
    Affine second,
    Affine afterFirst,
    Affine afterSecond,
    List<Affine> pressing) {
  static Asymptote of(Block block) {
    List<Affine> f = block.forms();
    return switch (block.cone().kind()) {
      // y·exp(x/y) ≤ z: as z grows only y > 0 is left, and as x falls only z > 0.
      case EXPONENTIAL ->
          new Asymptote(
              List.of(f.get(1)),
              f.get(2),
              f.get(0).times(-1),
              f.get(1),
              f.get(2),
              List.of(f.get(1)));
      case POWER -> product(f.get(0), f.get(1), f.subList(2, 3));
      case SECOND_ORDER ->
          product(
              f.get(0).plus(f.get(1)).times(0.5),
              f.get(0).minus(f.get(1)).times(0.5),
              f.subList(2, f.size()));
      case ZERO, NONNEGATIVE, SEMIDEFINITE ->
          throw new IllegalArgumentException("this cone is not curved");
    };
  }

  /** |z| ≤ aᵅ·b¹⁻ᵅ: as one factor grows, the other need only be above 0. */
  private static Asymptote product(Affine a, Affine b, List<Affine> z) {
    return new Asymptote(z, a, b, b, a, z);
  }
}
