package dev.ambit.compiler.ambiguity.wasserstein;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.model.TransportBall;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Program;

/**
 * What moving a sample costs the adversary: λ·distanceᵖ. The variable is μ = λ·ε^(p−1), which stays
 * near the size of the slopes however small the radius. At order inf the radius is a wall.
 *
 * @param ball the ball
 * @param price μ; unused at order inf
 */
record TransportPrice(TransportBall ball, Affine price) {
  /** For "always": moving is free, within the radius at order inf and without limit otherwise. */
  static TransportPrice none(TransportBall ball) {
    return new TransportPrice(ball, Affine.ZERO);
  }

  boolean walled() {
    return Double.isInfinite(ball.order());
  }

  /**
   * Whether the cost is linear in the distance, so that a slope either gains nothing or without
   * end.
   */
  boolean linear() {
    return !walled() && (ball.order() == 1 || price.width() == 0);
  }

  /** The gain from moving up a slope of norm u grows like this power of u. */
  double power() {
    return Vectors.conjugate(ball.order());
  }

  /** A form above sup over r of u·r − λ·rᵖ, which is ε·(p − 1)·p^(−q)·u^q/μ^(q−1). */
  Affine gain(Program program, Affine steepness) {
    if (walled()) {
      return steepness.times(ball.radius());
    }
    if (linear()) {
      program.atMost(steepness, price);
      return Affine.ZERO;
    }
    // With v = u/p, the gain is ε·(p − 1)·w for the least w with v ≤ w^(1/q)·μ^(1/p).
    Affine w = program.variable(steepness.size()).withMagnitude(steepness.magnitude());
    program.power(1 / power(), w, price, steepness.times(1 / ball.order()));
    return w.times(ball.radius() * (ball.order() - 1));
  }
}
