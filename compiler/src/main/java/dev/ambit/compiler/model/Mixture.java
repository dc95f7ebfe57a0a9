package dev.ambit.compiler.model;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The mixtures of components, each a row of weights. The centre mixes them equally. */
public record Mixture(Samples centre, double[][] components) implements FiniteSet {
  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.mixture(this);
  }

  @Override
  public boolean ambiguous() {
    return true;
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
