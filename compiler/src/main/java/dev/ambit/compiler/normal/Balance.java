package dev.ambit.compiler.normal;

import dev.ambit.compiler.term.Term;

/** A sum whose items are of comparable size at an optimum, or bound one another. */
record Balance(Term.Sum sum, Relation relation) {
  /** How the items relate. */
  enum Relation {
    /** They add up to 0. */
    EQUATION,
    /** They add up to at most 0. */
    INEQUALITY,
    /**
     * They are the argument of a function, which has its kink or its least value where they meet.
     */
    ARGUMENT
  }
}
