package dev.ambit.compiler.program;

import dev.ambit.syntax.Span;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One rule applied to one statement, with the columns and rows that it made. */
public final class Step {
  private final Span statement;
  private final ReductionKind rule;
  private @Nullable String conservative;
  int variables;
  int rows;

  Step(Span statement, ReductionKind rule) {
    this.statement = statement;
    this.rule = rule;
  }

  public Span statement() {
    return statement;
  }

  public ReductionKind rule() {
    return rule;
  }

  /** Why this step is not exact, if it is not. */
  public Optional<String> conservative() {
    return Optional.ofNullable(conservative);
  }

  /** Gives the reason, or null once it has proved not to apply. */
  public void markConservative(@Nullable String reason) {
    conservative = reason;
  }

  public int variables() {
    return variables;
  }

  public int rows() {
    return rows;
  }
}
