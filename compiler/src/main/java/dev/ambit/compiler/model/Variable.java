package dev.ambit.compiler.model;

import dev.ambit.compiler.term.RandomVariableId;
import dev.ambit.compiler.term.Term;
import dev.ambit.syntax.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A declared variable.
 *
 * @param name its name
 * @param span its declaration
 * @param shape its shape
 * @param elements its elements by rows
 * @param decisions what the solver chooses for it
 * @param integer whether those are whole numbers
 * @param recourse how it follows a random variable; null if it is chosen now
 */
public record Variable(
    String name,
    Span span,
    Shape shape,
    List<Term> elements,
    List<Term.Decision> decisions,
    boolean integer,
    @Nullable Recourse recourse) {

  /**
   * How a later decision follows a random variable.
   *
   * @param kind its form
   * @param random the random variable
   * @param seen for each element, the components that it sees
   */
  public record Recourse(Kind kind, RandomVariableId random, List<int[]> seen) {
    public boolean seesAll() {
      return seen.stream().allMatch(components -> components.length == random.size());
    }
  }

  /** The form of a later decision. */
  public enum Kind {
    PER_SCENARIO,
    AFFINE,
    PER_SAMPLE_AFFINE
  }
}
