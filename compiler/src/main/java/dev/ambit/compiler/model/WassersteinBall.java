package dev.ambit.compiler.model;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The distributions within a transport distance of the samples. */
public record WassersteinBall(TransportBall ball) implements AmbiguitySet {
  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.wasserstein(this);
  }

  @Override
  public boolean ambiguous() {
    return true;
  }

  @Override
  public Optional<Samples> samples() {
    return Optional.of(ball.centre());
  }

  @Override
  public Optional<Samples> scenarios() {
    return Optional.empty();
  }

  @Override
  public Optional<Samples> nominal() {
    return samples();
  }

  @Override
  public Optional<TransportBall> transport() {
    return Optional.of(ball);
  }

  @Override
  public Optional<ToDoubleFunction<Samples>> penalty() {
    return Optional.empty();
  }

  @Override
  public double boundedOrder() {
    return ball.order();
  }

  @Override
  public AmbiguitySet within(Function<Samples, int[]> inSupport) {
    return this;
  }
}
