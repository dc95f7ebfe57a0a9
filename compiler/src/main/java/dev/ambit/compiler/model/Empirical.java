package dev.ambit.compiler.model;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** One distribution. */
public record Empirical(Samples centre) implements FiniteSet {
  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.empirical(this);
  }

  @Override
  public boolean ambiguous() {
    return false;
  }

  @Override
  public Optional<ToDoubleFunction<Samples>> penalty() {
    return Optional.empty();
  }

  @Override
  public AmbiguitySet within(Function<Samples, int[]> inSupport) {
    return this;
  }
}
