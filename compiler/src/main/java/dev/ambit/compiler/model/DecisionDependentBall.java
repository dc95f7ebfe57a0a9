package dev.ambit.compiler.model;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** A transport ball around the distribution of the loss, scaled by its Lipschitz constant. */
public record DecisionDependentBall(TransportBall ball) implements AmbiguitySet {
  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.decisionDependent(this);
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
    return Optional.empty();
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
