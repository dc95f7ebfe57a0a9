package dev.ambit.compiler.model;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The reweightings within a positive divergence. */
public record DivergenceBall(Samples centre, double radius, Phi phi) implements FiniteSet {
  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.divergence(this);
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
    return new DivergenceBall(centre.keeping(inSupport.apply(centre)), radius, phi);
  }
}
