package dev.ambit.compiler.evaluate;

import dev.ambit.compiler.term.Term;

/**
 * How far a solver's decisions may be from their true values.
 *
 * @param errors by index, a decision's error; empty if all are exact
 * @param share a sum with data is right to this share of its own terms, even if a budget has given
 *     its decisions a far larger unit
 */
public record Precision(double[] errors, double share) {
  public static final Precision EXACT = new Precision(new double[0], Double.POSITIVE_INFINITY);

  /** How far a leaf of a term may be from its true value. */
  public double error(Term leaf) {
    return leaf instanceof Term.Decision decision && decision.index() < errors.length
        ? errors[decision.index()]
        : 0;
  }
}
