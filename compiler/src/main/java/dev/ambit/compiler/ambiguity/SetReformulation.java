package dev.ambit.compiler.ambiguity;

import dev.ambit.compiler.term.Term;

/** Turns the worst cases over one ambiguity set into cones. */
public interface SetReformulation {
  /** A form above sup E(loss) over the set's distributions, less any penalty. */
  Reformulation expectation(ReformulationContext context, Term loss);

  /** A form above the term's largest value over the points that can occur. */
  Reformulation supremum(ReformulationContext context, Term term);
}
