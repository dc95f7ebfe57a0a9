package dev.ambit.compiler.evaluate;

import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.term.Term;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * Everything that fixes the value of a term.
 *
 * @param decisions by index, a decision's value, or its value for each sample
 * @param distributions by index, the distribution that a random variable's expectations use
 * @param extremes by index, the points at which "always" is tried
 * @param starts where to begin the search for a local variable
 * @param shifts amounts added to some expectations, by their sources
 * @param solver gives the terms that take a cone program: a worst case, or most minima
 * @param precision how far the decisions may be from their true values
 */
public record World(
    double[][] decisions,
    IntFunction<Samples> distributions,
    IntFunction<Samples> extremes,
    Map<Term.Local, double[]> starts,
    Map<Term, Double> shifts,
    Solver solver,
    Precision precision) {
  /** Evaluates terms by cone programs. */
  public interface Solver {
    /** The value of a term without scenarios or free local variables. */
    double value(Term term, World world);

    /** Called in every step of a search, which it may end by throwing. */
    default void poll() {}

    /** A minimum at each of the samples, given the local variables around it; empty to search. */
    default Optional<double[]> minima(
        Term.Minimum minimum, Map<Term.Local, double[]> outer, Samples samples, World world) {
      return Optional.empty();
    }
  }

  /** For terms without decisions. */
  public static World of(IntFunction<Samples> distributions) {
    return new World(
        new double[0][],
        distributions,
        distributions,
        Map.of(),
        Map.of(),
        (term, world) -> {
          throw new IllegalStateException("a term without decisions needs no solver");
        },
        Precision.EXACT);
  }

  public World under(IntFunction<Samples> others) {
    return under(others, others);
  }

  public World under(IntFunction<Samples> others, IntFunction<Samples> otherExtremes) {
    return new World(decisions, others, otherExtremes, starts, shifts, solver, precision);
  }

  public World with(double[][] otherDecisions, Precision otherPrecision) {
    return new World(
        otherDecisions, distributions, extremes, starts, shifts, solver, otherPrecision);
  }

  public World with(double[][] otherDecisions) {
    return new World(otherDecisions, distributions, extremes, starts, shifts, solver, precision);
  }

  public World with(Map<Term, Double> otherShifts, Solver otherSolver) {
    return new World(
        decisions, distributions, extremes, starts, otherShifts, otherSolver, precision);
  }
}
