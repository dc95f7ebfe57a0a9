package dev.ambit.generator;

import static dev.ambit.generator.Numbers.pos;

/**
 * The worst case in a Delage-Ye set, for a loss along one direction. With gammas of 0 and 1 it is
 * also that for a known mean and covariance, since the integrand is convex.
 */
record Spread(double[] mean, double[][] cov, double gamma1, double gamma2) implements Adversary {
  @Override
  public double worst(Loss loss, Integrand integrand) {
    double reach = Math.sqrt(gamma1);
    if (integrand instanceof Integrand.Parabola parabola) {
      double off = Math.abs(loss.at(mean) - parabola.centre());
      double sd = deviation(loss.slopes()[0]);
      return parabola.weight() * (off * off + 2 * off * reach * sd + gamma2 * sd * sd)
          + parabola.height();
    } else if (integrand instanceof Integrand.Lines lines) {
      Loss whole = loss.through(lines);
      if (whole.pieces() == 1) {
        return whole.at(mean) + reach * deviation(whole.slopes()[0]);
      } else if (whole.pieces() == 2) {
        return scarf(whole, reach);
      }
    }
    return Double.NaN;
  }

  /** The first piece, and Scarf's bound on the second's excess, at the worst shift of the mean. */
  private double scarf(Loss loss, double reach) {
    double[] excess = Numbers.plus(loss.slopes()[1], -1, loss.slopes()[0]);
    double sd = deviation(excess);
    double along = sd == 0 ? 0 : Numbers.dot(loss.slopes()[0], Ambiguity.mean(cov, excess)) / sd;
    double first = loss.piece(0, mean);
    double gap = loss.piece(1, mean) - first;
    return Search.largest(
        shift -> {
          double m = gap + shift * sd;
          return first
              + shift * along
              + (m + Math.sqrt(m * m + sd * sd * (gamma2 - shift * shift))) / 2;
        },
        -reach,
        reach);
  }

  private double deviation(double[] slope) {
    return Math.sqrt(pos(Numbers.dot(slope, Ambiguity.mean(cov, slope))));
  }
}
