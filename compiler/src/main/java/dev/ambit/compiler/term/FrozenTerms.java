package dev.ambit.compiler.term;

/**
 * Terms to which none can be added. Safe to share between threads, each working on its own fork.
 */
public final class FrozenTerms {
  private final Terms terms;

  FrozenTerms(Terms terms) {
    this.terms = terms;
  }

  /** A maker of further terms, which knows these and leaves them as they are. */
  public Terms fork() {
    return new Terms(terms, terms.size());
  }

  /** The same, for work on a term that another fork may have made. */
  public Terms forkAfter(Term term) {
    return new Terms(terms, Math.max(terms.size(), term.id + 1));
  }

  public int size() {
    return terms.size();
  }

  public int decisions() {
    return terms.decisions();
  }
}
