package dev.ambit.compiler.model;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Every reweighting, at the price of its divergence over a positive delta. */
public record DivergencePenalty(Samples centre, double delta, Phi phi) implements FiniteSet {
  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.penalty(this);
  }

  @Override
  public boolean ambiguous() {
    return true;
  }

  @Override
  public Optional<ToDoubleFunction<Samples>> penalty() {
    return Optional.of(worst -> phi.divergence(worst.weights(), centre.weights()) / delta);
  }

  @Override
  public AmbiguitySet within(Function<Samples, int[]> inSupport) {
    return new DivergencePenalty(centre.keeping(inSupport.apply(centre)), delta, phi);
  }
}
