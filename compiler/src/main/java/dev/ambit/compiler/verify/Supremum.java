package dev.ambit.compiler.verify;

import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.term.Term;
import dev.ambit.syntax.Span;

/**
 * One supremum in a model, and the variable that stands for it.
 *
 * @param kind what the adversary chooses
 * @param random the random variable
 * @param term the loss; for a choice of loss function, the worst shortfall
 * @param variable at least the supremum
 * @param statement the objective or the constraint that it stands in
 */
record Supremum(
    Kind kind, RandomVariable random, Term term, Term.Decision variable, Span statement) {

  /** What the adversary chooses. */
  enum Kind {
    DISTRIBUTION,
    POINT,
    LOSS_FUNCTION
  }

  Term loss() {
    return kind == Kind.LOSS_FUNCTION ? ((Term.WorstShortfall) term).loss() : term;
  }
}
