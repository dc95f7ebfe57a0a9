package dev.ambit.generator;

import static dev.ambit.generator.Numbers.INF;
import static dev.ambit.generator.Numbers.pos;
import static dev.ambit.generator.Numbers.power;
import static dev.ambit.generator.Search.least;

import java.util.function.ToDoubleFunction;

/**
 * The worst case in a Wasserstein ball around equally likely samples, found by moving each sample
 * against a price of transport.
 *
 * @param boxed whether there is a box, in which case the norm must split by coordinate
 */
record Transport(double[][] samples, double radius, double order, double norm, boolean boxed)
    implements Adversary {
  @Override
  public double worst(Loss loss, Integrand integrand) {
    if (integrand instanceof Integrand.Lines lines) {
      return worst(loss.through(lines));
    } else if (order == INF) {
      // The integrand is convex, and rises unless the loss is affine.
      return mean(
          z -> {
            double high = integrand.at(moved(loss, z, 0));
            return loss.pieces() > 1
                ? high
                : Math.max(high, integrand.at(-moved(negated(loss), z, 0)));
          });
    } else if (!boxed && order == 1 && integrand instanceof Integrand.Rising rising) {
      return mean(z -> rising.at(loss.at(z))) + radius * rising.steepest() * steepest(loss);
    } else if (!boxed && order == 2 && integrand instanceof Integrand.Parabola parabola) {
      double root =
          Math.sqrt(mean(z -> Math.pow(loss.at(z) - parabola.centre(), 2)))
              + radius * steepest(loss);
      return parabola.weight() * root * root + parabola.height();
    }
    return Double.NaN;
  }

  /** The largest expectation of the loss itself. */
  double worst(Loss loss) {
    if (order == INF) {
      return mean(z -> moved(loss, z, 0));
    } else if (order == 1 && !boxed) {
      return mean(loss::at) + radius * steepest(loss);
    }
    // At a higher price than this, the samples move less than the radius.
    double highest = steepest(loss) / power(radius, order - 1) + 1e-9;
    return least(
        price -> price * power(radius, order) + mean(z -> moved(loss, z, price)), 0, highest);
  }

  private static Loss negated(Loss affine) {
    return new Loss(
        new double[][] {Numbers.times(affine.slopes()[0], -1)},
        Numbers.times(affine.intercepts(), -1));
  }

  /** The largest loss from moving one sample, less the cost of the move. */
  private double moved(Loss loss, double[] z, double price) {
    double largest = -INF;
    for (int k = 0; k < loss.pieces(); k++) {
      double[] slope = loss.slopes()[k];
      double value = loss.piece(k, z);
      if (boxed) {
        for (int j = 0; j < z.length; j++) {
          value += gain(Math.abs(slope[j]), Ambiguity.REACH - Math.signum(slope[j]) * z[j], price);
        }
      } else {
        value += gain(Numbers.dualNorm(slope, norm), INF, price);
      }
      largest = Math.max(largest, value);
    }
    return largest;
  }

  private double gain(double slope, double room, double price) {
    if (order == INF) {
      return slope * Math.min(room, radius);
    } else if (order == 1) {
      return room * pos(slope - price);
    }
    double distance = Math.min(room, power(slope / (price * order), 1 / (order - 1)));
    return slope * distance - price * power(distance, order);
  }

  private double steepest(Loss loss) {
    double steepest = 0;
    for (double[] slope : loss.slopes()) {
      steepest = Math.max(steepest, Numbers.dualNorm(slope, norm));
    }
    return steepest;
  }

  private double mean(ToDoubleFunction<double[]> f) {
    double sum = 0;
    for (double[] z : samples) {
      sum += f.applyAsDouble(z);
    }
    return sum / samples.length;
  }
}
