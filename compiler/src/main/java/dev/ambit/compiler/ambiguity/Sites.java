package dev.ambit.compiler.ambiguity;

import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.term.Term;

/** The worst cases of a program, for a reformulation that is made of several. */
public interface Sites {
  /** Adds sup E(loss) over the random variable's set, and gives a form above it. */
  Affine expectation(RandomVariable random, WorstCaseKey key, Term loss);

  /** Adds a worst case, and gives its bound. */
  Affine add(RandomVariable random, Reformulation reformulation);
}
