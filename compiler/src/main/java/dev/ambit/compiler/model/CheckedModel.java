package dev.ambit.compiler.model;

import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import dev.ambit.syntax.Span;
import java.util.List;

/**
 * A model whose names, shapes and convexity are in order, with its data in place.
 *
 * @param terms the maker of its terms, which is also the lock on making more
 * @param variables its variables
 * @param randomVariables its random variables, by index
 * @param objective its objective
 * @param constraints its bounds and constraints
 * @param reports its reports
 * @param notes what the user should know about how it was read
 */
public record CheckedModel(
    Terms terms,
    List<Variable> variables,
    List<RandomVariable> randomVariables,
    Objective objective,
    List<Constraint> constraints,
    List<Report> reports,
    List<String> notes) {

  /** The cost to minimise, which is minus what the user maximises. */
  public record Objective(Term cost, boolean maximize, Span span) {
    /** A cost, or a rate of it, in the user's direction. */
    public double signed(double value) {
      return (maximize ? -value : value) + 0.0;
    }
  }

  /** A value to compute at the solution. */
  public record Report(String name, Span span, Shape shape, List<Term> elements) {}

  /** The random variable of the lowest of these bits. */
  public RandomVariable randomVariable(long bits) {
    return randomVariables.get(Long.numberOfTrailingZeros(bits));
  }

  /** The same variables and sets with another task. */
  public CheckedModel with(Objective otherObjective, List<Constraint> otherConstraints) {
    return new CheckedModel(
        terms, variables, randomVariables, otherObjective, otherConstraints, List.of(), notes);
  }

  /** The task of minimising a cost in which the decisions have been replaced by numbers. */
  public CheckedModel evaluating(Term cost, Span span, List<RandomVariable> randoms) {
    return new CheckedModel(
        terms, List.of(), randoms, new Objective(cost, false, span), List.of(), List.of(), notes);
  }
}
