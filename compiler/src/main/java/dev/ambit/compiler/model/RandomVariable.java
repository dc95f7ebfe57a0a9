package dev.ambit.compiler.model;

import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.RandomVariableId;
import dev.ambit.syntax.Span;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A random variable and the distributions that it may have.
 *
 * @param id its identity
 * @param span its declaration
 * @param labels its components' names, or none
 * @param set its set
 * @param support the conditions on its values
 * @param moments the conditions on its expectations
 * @param data what the set was built from
 */
public record RandomVariable(
    RandomVariableId id,
    Span span,
    List<String> labels,
    AmbiguitySet set,
    Support support,
    List<Condition> moments,
    Data data) {

  /**
   * The table behind a set.
   *
   * @param rows its rows as given, before any merging; null if the set is not around samples
   * @param merged how many points the set has fewer, because they repeat or have no weight
   * @param parameters the table parameters that the set depends on
   * @param direct the parameter that is that very table, if one is
   */
  public record Data(
      @Nullable Samples rows, int merged, List<String> parameters, @Nullable String direct) {}

  /** Whether it may have more than one distribution. */
  public boolean ambiguous() {
    return set.ambiguous();
  }

  /** The names of its components: their labels, or else z[1], z[2] and so on. */
  public List<String> componentNames() {
    Shape shape = id.size() == 1 ? Shape.SCALAR : Shape.vector(id.size());
    return labels.isEmpty()
        ? IntStream.range(0, id.size()).mapToObj(j -> id.name() + shape.subscript(j)).toList()
        : labels;
  }

  /** With one known distribution. */
  public RandomVariable under(Samples samples) {
    return new RandomVariable(id, span, labels, AmbiguitySet.of(samples), support, List.of(), data);
  }

  public RandomVariable with(Support otherSupport, List<Condition> otherMoments) {
    return new RandomVariable(id, span, labels, set, otherSupport, otherMoments, data);
  }
}
