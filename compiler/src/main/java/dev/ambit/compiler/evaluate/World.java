package dev.ambit.compiler.evaluate;

import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.term.Term;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;

/**
 * Everything that fixes the value of a term.
 *
 * @param decisions by index, a decision's value, or its value for each sample
 * @param distributions by index, the distribution that a random variable's expectations use
 * @param extremes by index, the points at which "always" is tried
 * @param starts where to begin the search for a local variable
 * @param shifts amounts added to some expectations, by their sources
 * @param solver gives the terms that no search can: a worst case, or a minimum over many variables
 */
public record World(
    double[][] decisions,
    IntFunction<Samples> distributions,
    IntFunction<Samples> extremes,
    Map<Term.Local, double[]> starts,
    Map<Term, Double> shifts,
    ToDoubleBiFunction<Term, World> solver) {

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
        });
  }

  public World under(IntFunction<Samples> others) {
    return under(others, others);
  }

  public World under(IntFunction<Samples> others, IntFunction<Samples> otherExtremes) {
    return new World(decisions, others, otherExtremes, starts, shifts, solver);
  }

  public World with(double[][] otherDecisions) {
    return new World(otherDecisions, distributions, extremes, starts, shifts, solver);
  }

  public World with(Map<Term, Double> otherShifts, ToDoubleBiFunction<Term, World> otherSolver) {
    return new World(decisions, distributions, extremes, starts, otherShifts, otherSolver);
  }
}
