package dev.ambit.compiler.model;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Every distribution. */
public record Unrestricted() implements AmbiguitySet {
  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.unrestricted(this);
  }

  @Override
  public boolean ambiguous() {
    return true;
  }

  @Override
  public Optional<Samples> samples() {
    return Optional.empty();
  }

  @Override
  public Optional<Samples> scenarios() {
    return Optional.empty();
  }

  @Override
  public Optional<Samples> nominal() {
    return Optional.empty();
  }

  @Override
  public Optional<TransportBall> transport() {
    return Optional.empty();
  }

  @Override
  public Optional<ToDoubleFunction<Samples>> penalty() {
    return Optional.empty();
  }

  @Override
  public double boundedOrder() {
    return 0;
  }

  @Override
  public AmbiguitySet within(Function<Samples, int[]> inSupport) {
    return this;
  }
}
