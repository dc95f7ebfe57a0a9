package dev.ambit.compiler.model;

import java.util.Optional;

/** A set whose distributions all lie on the points of its centre, and what follows from that. */
sealed interface FiniteSet extends AmbiguitySet
    permits Empirical, DivergenceBall, DivergencePenalty, Mixture, MmdBall {
  Samples centre();

  @Override
  default Optional<Samples> samples() {
    return Optional.of(centre());
  }

  @Override
  default Optional<Samples> scenarios() {
    return samples();
  }

  @Override
  default Optional<Samples> nominal() {
    return samples();
  }

  @Override
  default Optional<TransportBall> transport() {
    return Optional.empty();
  }

  @Override
  default double boundedOrder() {
    return Double.POSITIVE_INFINITY;
  }
}
