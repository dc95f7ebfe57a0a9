package dev.ambit.compiler.solve;

import dev.ambit.compiler.Fault;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.normal.Quadratics;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Walk;
import java.util.List;

/** The distribution that reports use. A moment set has only its mean and covariance to offer. */
final class Centres {
  private Centres() {}

  static Samples of(RandomVariable random) {
    return random.set().nominal().orElseThrow(() -> none(random));
  }

  /** Where a random variable outside any measure is tried. */
  static Samples extremes(RandomVariable random) {
    return random.set().scenarios().orElseGet(() -> of(random));
  }

  /** Refuses a term whose value the centres do not settle. */
  static void require(List<RandomVariable> randoms, List<Term> terms) {
    for (Term term : Walk.through(terms, t -> t.measured() != 0)) {
      boolean always =
          term instanceof Term.Minimum
              && term.free() == 0
              && term.children().stream().anyMatch(child -> child.free() != 0);
      if (term instanceof Term.Expectation || term instanceof Term.WorstShortfall || always) {
        RandomVariable random = randoms.get(Long.numberOfTrailingZeros(term.measured()));
        boolean settled =
            random.set().nominal().isPresent()
                && term instanceof Term.Expectation mean
                && Quadratics.isPolynomial(mean.body());
        if (random.set().samples().isEmpty() && !settled) {
          throw none(random);
        }
      }
    }
  }

  private static Fault none(RandomVariable random) {
    return new Fault(
        "this has no value at the centre, because the set of "
            + random.id().name()
            + " is not built around samples"
            + (random.set().nominal().isPresent()
                ? ", and its moments settle only the means of polynomials up to degree 2"
                : ""),
        "report worst(…), or declare a second random variable with empirical");
  }
}
