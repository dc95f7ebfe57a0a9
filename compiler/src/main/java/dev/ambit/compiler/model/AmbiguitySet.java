package dev.ambit.compiler.model;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * A set of distributions, before any {@code where} conditions. No method has a default and the
 * visitor is exhaustive, so javac lists what a new set lacks.
 */
public sealed interface AmbiguitySet
    permits FiniteSet, WassersteinBall, DecisionDependentBall, MomentSet, Unrestricted {
  /** One case for each set. */
  interface Visitor<R> {
    R empirical(Empirical set);

    R divergence(DivergenceBall set);

    R penalty(DivergencePenalty set);

    R mixture(Mixture set);

    R mmd(MmdBall set);

    R wasserstein(WassersteinBall set);

    R decisionDependent(DecisionDependentBall set);

    R moments(MomentSet set);

    R unrestricted(Unrestricted set);
  }

  /** The set of one distribution. */
  static AmbiguitySet of(Samples distribution) {
    return new Empirical(distribution);
  }

  <R> R accept(Visitor<R> visitor);

  /** Whether it may hold more than one distribution. */
  boolean ambiguous();

  /** The samples that it is built around, if any. */
  Optional<Samples> samples();

  /** The points on which all its distributions lie, if they are finitely many. */
  Optional<Samples> scenarios();

  /**
   * The distribution that reports use. Without samples it settles only the expectations of
   * quadratics.
   */
  Optional<Samples> nominal();

  /** The ball within which each sample moves, so that a later decision can have a rule for each. */
  Optional<TransportBall> transport();

  /** What the adversary pays for a distribution, in the objective's units, if it pays. */
  Optional<ToDoubleFunction<Samples>> penalty();

  /** The highest order of moments that it bounds. */
  double boundedOrder();

  /** The set without the points of weight 0 that the function, which lists a support's, omits. */
  AmbiguitySet within(Function<Samples, int[]> inSupport);
}
