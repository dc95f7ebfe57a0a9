package dev.ambit.generator;

import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;

/**
 * What is known of a problem without Ambit, in plain units. NaN stands for not known.
 *
 * @param optimum the best value
 * @param bound a value that no decision beats, for when the optimum is not known
 * @param value the true objective at a decision
 * @param violation the most by which a decision breaks a row, a bound or a whole number
 * @param report the true value of a named report at a decision
 */
record Oracle(
    Verdict verdict,
    double optimum,
    double bound,
    ToDoubleFunction<double[]> value,
    ToDoubleFunction<double[]> violation,
    ToDoubleBiFunction<String, double[]> report) {
  enum Verdict {
    SOLVABLE,
    INFEASIBLE,
    UNBOUNDED,
    EMPTY_SET
  }

  static Oracle solvable(
      double optimum, ToDoubleFunction<double[]> value, ToDoubleFunction<double[]> violation) {
    return new Oracle(
        Verdict.SOLVABLE, optimum, optimum, value, violation, (name, x) -> Double.NaN);
  }

  static Oracle unsolvable(Verdict verdict) {
    return new Oracle(
        verdict, Double.NaN, Double.NaN, x -> Double.NaN, x -> 0, (name, x) -> Double.NaN);
  }

  /** Whether the answer is known, and not only to be compared with the plain form's. */
  boolean independent() {
    return verdict != Verdict.SOLVABLE || !Double.isNaN(optimum);
  }
}
