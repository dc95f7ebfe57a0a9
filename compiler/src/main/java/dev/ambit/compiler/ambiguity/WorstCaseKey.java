package dev.ambit.compiler.ambiguity;

import dev.ambit.compiler.term.RandomVariableId;
import dev.ambit.compiler.term.Term;
import dev.ambit.syntax.Span;
import java.util.Map;
import java.util.OptionalInt;

/**
 * Names a worst case in the same way in every round.
 *
 * @param statement the objective or the constraint that it stands in
 * @param row which of that constraint's rows
 * @param random its random variable
 * @param measures the weight of each measure in it, by the measure's source; empty for a supremum
 * @param hinge which hinge of a loss function, within a worst shortfall
 */
public record WorstCaseKey(
    Span statement,
    int row,
    RandomVariableId random,
    Map<Term, Double> measures,
    OptionalInt hinge) {
  public WorstCaseKey atHinge(int index) {
    return new WorstCaseKey(statement, row, random, measures, OptionalInt.of(index));
  }
}
