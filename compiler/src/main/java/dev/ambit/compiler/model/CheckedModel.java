package dev.ambit.compiler.model;

import dev.ambit.compiler.term.FrozenTerms;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import dev.ambit.syntax.Span;
import java.util.List;

/**
 * A model whose names, shapes and convexity are in order, with its data in place. It is immutable.
 *
 * @param terms its terms; work that needs more makes them in a fork
 * @param variables its variables
 * @param randomVariables its random variables, by index
 * @param objective its objective
 * @param constraints its bounds and constraints
 * @param reports its reports
 * @param notes what the user should know about how it was read
 */
public record CheckedModel(
    FrozenTerms terms,
    List<Variable> variables,
    List<RandomVariable> randomVariables,
    Objective objective,
    List<Constraint> constraints,
    List<Report> reports,
    List<String> notes) {

  public CheckedModel {
    variables = List.copyOf(variables);
    randomVariables = List.copyOf(randomVariables);
    constraints = List.copyOf(constraints);
    reports = List.copyOf(reports);
  }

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

  /** The same variables and sets with another task, whose terms are in the fork. */
  public CheckedModel with(
      Terms fork, Objective otherObjective, List<Constraint> otherConstraints) {
    return new CheckedModel(
        fork.freeze(),
        variables,
        randomVariables,
        otherObjective,
        otherConstraints,
        List.of(),
        notes);
  }

  /** The task of minimising a cost in which the decisions have been replaced by numbers. */
  public CheckedModel evaluating(Terms fork, Term cost, Span span, List<RandomVariable> randoms) {
    return new CheckedModel(
        fork.freeze(),
        List.of(),
        randoms,
        new Objective(cost, false, span),
        List.of(),
        List.of(),
        notes);
  }
}
