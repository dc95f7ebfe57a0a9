package dev.ambit.compiler.verify;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.model.Phi;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The worst reweighting under a φ-divergence, by its dual in the price u of the divergence. The
 * weights are p·t(s), where t inverts φ′ and s = (f − max f)/u + σ, and σ makes them sum to 1.
 */
final class Tilt {
  private static final int HALVINGS = 60;

  /**
   * The price of a ball lies within this factor of the spread of the losses, or is as good as 0.
   */
  private static final double PRICES = 1e14;

  /** Weights in the set, and a bound on what any attain, net of a penalty. */
  record Tilted(double[] weights, double bound) {}

  private final Phi phi;
  private final double[] p;
  private final double[] losses;
  private final Runnable poll;
  private final int top;

  Tilt(Phi phi, double[] p, double[] losses, Runnable poll) {
    this.phi = phi;
    this.p = p;
    this.losses = losses;
    this.poll = poll;
    top =
        IntStream.range(0, p.length)
            .filter(i -> p[i] > 0 || phi.reachesEmptyPoints())
            .reduce((a, b) -> losses[b] > losses[a] ? b : a)
            .orElseThrow();
  }

  /** The largest E f over the ball: the least over u of u·radius + the value at the price u. */
  Tilted withinRadius(double radius) {
    double spread = losses[top] + Vectors.max(Vectors.scaled(losses, -1));
    if (spread == 0) {
      return new Tilted(p, losses[top]);
    }
    double low = spread / PRICES;
    double high = spread * PRICES;
    double[] inside = p;
    double[] outside = p;
    double bound = losses[top];
    for (int round = 0; round < HALVINGS * 2 / 3; round++) {
      double price = Math.sqrt(low) * Math.sqrt(high);
      Tilted tilted = atPrice(price);
      bound = Math.min(bound, tilted.bound + price * radius);
      if (phi.divergence(tilted.weights, p) <= radius) {
        high = price;
        inside = tilted.weights;
      } else {
        low = price;
        outside = tilted.weights;
      }
    }
    // The divergence is convex, so a blend of the two ends may spend what is left at a jump.
    double used = phi.divergence(inside, p);
    double beyond = phi.divergence(outside, p);
    double share = beyond > radius ? (radius - used) / (beyond - used) : 0;
    return new Tilted(Vectors.plus(inside, share, Vectors.plus(outside, -1, inside)), bound);
  }

  /** The largest E f − price·divergence. The bound is the dual's, which holds for any σ. */
  Tilted atPrice(double price) {
    double low = 0;
    double high = 1;
    while (!phi.reachesEmptyPoints() && Vectors.sum(weights(price, high)) < 1) {
      high *= 2;
    }
    for (int round = 0; round < HALVINGS; round++) {
      poll.run();
      double middle = (low + high) / 2;
      if (middle < high && Vectors.sum(weights(price, middle)) <= 1) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double[] q = weights(price, low);
    double left = 1 - Vectors.sum(q);
    double bound = losses[top] - price * low * left;
    for (int i = 0; i < p.length; i++) {
      bound +=
          p[i] > 0 ? q[i] * (losses[i] - losses[top]) - price * p[i] * phi.value(q[i] / p[i]) : 0;
    }
    // The mass that is left goes where the weights jump, or to the top loss when σ is at its end.
    double[] jump = Vectors.plus(weights(price, high), -1, q);
    double total = Vectors.sum(jump);
    if (total >= left && total > 0 && Double.isFinite(total)) {
      Vectors.addTo(q, left / total, jump);
    } else {
      q[top] += left;
    }
    return new Tilted(q, bound);
  }

  private double[] weights(double price, double sigma) {
    double[] q = new double[p.length];
    Arrays.setAll(q, i -> p[i] > 0 ? p[i] * ratio((losses[i] - losses[top]) / price + sigma) : 0);
    return q;
  }

  /** The t ≥ 0 at which s·t − φ(t) is largest. */
  private double ratio(double s) {
    return switch (phi) {
      case KL -> Math.exp(s);
      case BURG -> 1 / (1 - s);
      case J -> ratioOfJ(s);
      case CHI2 -> 1 / Math.sqrt(1 - s);
      case MODIFIED_CHI2 -> Math.max(0, 1 + s / 2);
      case HELLINGER -> 1 / ((1 - s) * (1 - s));
      case VARIATION -> s < -1 ? 0 : 1;
    };
  }

  /** y = log t solves y + 1 − e⁻ʸ = s, which is concave, so Newton's method rises to the root. */
  private static double ratioOfJ(double s) {
    double y = s >= 0 ? Math.max(0, s - 1) : -Math.log1p(-s);
    while (true) {
      double next = y - (y - Math.expm1(-y) - s) / (1 + Math.exp(-y));
      if (!(next > y)) {
        return Math.exp(y);
      }
      y = next;
    }
  }
}
