package dev.ambit.compiler.check;

import dev.ambit.compiler.Fault;
import dev.ambit.compiler.check.Value.Laws;
import dev.ambit.compiler.check.Value.Numbers;
import dev.ambit.data.Law;
import dev.ambit.data.Table;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;

/** The sampling laws. */
final class LawFunctions {
  static final List<Builtin> ALL =
      List.of(
          Builtin.of(
              "sample",
              "law, n, seed",
              "n draws from a law, the same on every machine.",
              LawFunctions::sample),
          law(
              "normal",
              "mean, sd",
              "The normal law.",
              a -> Law.normal(a.number("mean"), a.number("sd"))),
          law(
              "gamma",
              "shape, scale",
              "The gamma law.",
              a -> Law.gamma(a.number("shape"), a.number("scale"))),
          law(
              "exponential",
              "mean",
              "The exponential law.",
              a -> Law.exponential(a.number("mean"))),
          law(
              "mvnormal",
              "mean, cov",
              "The multivariate normal law.",
              a -> Law.mvnormal(a.vector("mean"), a.square("cov"))),
          law(
              "blend",
              "weights, laws",
              "The law that draws from each of a list of laws with its weight.",
              a -> Law.blend(a.vector("weights"), laws(a, "laws"))),
          law(
              "gaussian_copula",
              "correlation, laws",
              "The joint law with these marginals and a Gaussian copula.",
              a -> Law.gaussianCopula(a.square("correlation"), laws(a, "laws"))),
          Builtin.of(
              "chi2_quantile",
              "degrees, p",
              "The p-quantile of the chi-squared law.",
              LawFunctions::chiSquared));

  private LawFunctions() {}

  private static Builtin law(
      String name, String parameters, String documentation, Function<Arguments, Law> make) {
    return Builtin.of(
        name,
        parameters,
        documentation,
        a -> {
          try {
            return new Laws(List.of(make.apply(a)));
          } catch (IllegalArgumentException e) {
            throw new Fault(
                String.valueOf(e.getMessage()), "write " + name + "(" + parameters + ")");
          }
        });
  }

  private static List<Law> laws(Arguments a, String name) {
    return a.get(name, Laws.class, "a law such as normal(0, 1), or a list of them").laws();
  }

  private static Value sample(Arguments a) {
    List<Law> laws = laws(a, "law");
    if (laws.size() != 1) {
      throw a.wrong("law", "one law", "a list");
    }
    Law law = laws.get(0);
    a.algebra().requireNumbers((double) a.count("n") * law.dimension());
    Table draws =
        law.sample(a.count("n"), (long) a.number("seed", "a whole number", seed -> seed % 1 == 0));
    return law.dimension() == 1 ? Numbers.of(draws.flat()) : Numbers.of(draws);
  }

  private static Value chiSquared(Arguments a) {
    double degrees =
        a.number("degrees", "between 1 and a billion", value -> value >= 1 && value <= 1e9);
    double p = a.number("p", "strictly between 0 and 1", value -> value > 0 && value < 1);
    return Numbers.of(
        new ChiSquaredDistribution(degrees, CheckTolerances.STANDARD.quantile())
            .inverseCumulativeProbability(p));
  }
}
