package dev.ambit.compiler.verify;

import java.util.Optional;

/**
 * Bounds on the least value of a problem.
 *
 * @param lower attained by members of the sets; −∞ if there is none
 * @param upper the worst case at the best point; +∞ if there is none
 * @param size the size of the terms, against which differences are judged
 * @param proved false if the upper bound rests on a search for the worst points
 * @param obstacle why the bounds were not brought closer, if something stood in the way
 */
record Bracket(double lower, double upper, double size, boolean proved, Optional<String> obstacle) {
  static final Bracket UNKNOWN =
      new Bracket(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0, true, Optional.empty());

  boolean isWithin(double share) {
    return upper - lower <= share * size;
  }

  Bracket raised(double bound) {
    return bound > lower ? new Bracket(bound, upper, size, proved, obstacle) : this;
  }

  Bracket lowered(double bound, boolean isProved) {
    return bound < upper ? new Bracket(lower, bound, size, isProved, obstacle) : this;
  }

  Bracket sized(double otherSize) {
    return new Bracket(lower, upper, otherSize, proved, obstacle);
  }

  Bracket blocked(Optional<String> reason) {
    return new Bracket(lower, upper, size, proved, obstacle.or(() -> reason));
  }

  /** The bracket of the smaller of two values. */
  Bracket min(Bracket other) {
    Bracket best = other.upper < upper ? other : this;
    Bracket weakest = other.lower < lower ? other : this;
    return new Bracket(weakest.lower, best.upper, best.size, best.proved, weakest.obstacle);
  }

  String whyOpen() {
    return obstacle.orElse("the bounds did not meet");
  }
}
