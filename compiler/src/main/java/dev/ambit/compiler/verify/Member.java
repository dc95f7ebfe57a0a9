package dev.ambit.compiler.verify;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.model.LossFunction;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.term.Combination;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A choice that is open to the adversary, and so bounds a supremum from below at every decision.
 */
sealed interface Member {
  /** The distribution that the loss is taken under. */
  Samples points();

  /** What it attains, given the loss at its points. */
  double value(double[] losses);

  /** Weights on the scenarios of a finite set, and what the adversary pays for them. */
  record Weights(Samples points, double penalty) implements Member {
    static Weights of(RandomVariable random, Samples points) {
      return new Weights(
          points, random.set().penalty().map(charge -> charge.applyAsDouble(points)).orElse(0.0));
    }

    @Override
    public double value(double[] losses) {
      return Vectors.dot(points.weights(), losses) - penalty;
    }
  }

  /** A distribution in a continuous set, or one point of a support. */
  record Atoms(Samples points) implements Member {
    static Atoms at(double[] point) {
      return new Atoms(Samples.ofPoints(point));
    }

    @Override
    public double value(double[] losses) {
      return Vectors.dot(points.weights(), losses);
    }
  }

  /** A loss function that fits the preferences. */
  record Shortfall(Samples points, LossFunction function) implements Member {
    @Override
    public double value(double[] losses) {
      return function.shortfall(losses, points.weights());
    }

    /**
     * At most 0 where E l(z) is. If l is as good as flat up to a kink y ≥ 0, that says z ≤ y
     * always, and is written so, since the mean leaves a program no interior.
     */
    Term excess(Term z, Terms terms) {
      double[] kinks = function.kinks();
      double total = Vectors.sum(function.weights());
      double rarest = Arrays.stream(points.weights()).min().orElseThrow();
      Combination value = terms.combine();
      double slope = 0;
      for (int k :
          IntStream.range(0, kinks.length)
              .boxed()
              .sorted(Comparator.comparingDouble(j -> kinks[j]))
              .toList()) {
        double weight = function.weights()[k] / total;
        if (kinks[k] >= 0 && slope < VerifyTolerances.STANDARD.gap() * rarest * weight) {
          return terms.combine().add(1, z).add(-kinks[k]).build();
        } else if (weight > VerifyTolerances.STANDARD.dust() * slope) {
          slope += weight;
          value.add(-weight * Math.max(0, kinks[k]));
          value.add(weight, terms.max(List.of(z, terms.number(kinks[k]))));
        }
      }
      return terms.expectation(value.build());
    }
  }
}
