package dev.ambit.generator;

import static dev.ambit.generator.Numbers.INF;
import static dev.ambit.generator.Text.fill;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** Constraints that hold always, or with a probability. */
final class ConstraintProblems {
  private ConstraintProblems() {}

  /** The best use of a capacity whose rates lie in a ball. */
  static Problem robust(Dice dice) {
    double[] rates = dice.vector(2, 1, 2);
    double[] gains = dice.vector(2, 1, 2);
    double radius = dice.among(0.125, 0.25, 0.75);
    double norm = dice.among(1, 2, 3, INF);
    boolean sampled = dice.chance(0.3);
    ToDoubleFunction<double[]> use =
        x -> Numbers.dot(rates, x) + radius * Numbers.dualNorm(x, norm);
    double optimum =
        Search.largest(
            w -> {
              double[] mix = {w, 1 - w};
              return Numbers.dot(gains, mix) / use.applyAsDouble(mix);
            },
            0,
            1);
    return new Problem(
        "robust",
        fill("norm %s", norm),
        true,
        variant -> {
          Scale data = variant.data();
          Scale x = new Scale(variant.budget(), 0);
          String set =
              sampled
                  ? fill(
                      " ~ wasserstein([%s], %s, order = inf, norm = %s)",
                      data.of(rates), radius * data.unit(), norm)
                  : fill(
                      "[2] where norm(z - %s, %s) <= %s",
                      data.of(rates), norm, radius * data.unit());
          return new Draft(
              "var x[2] >= 0\nrandom z" + set,
              fill("%s @ x", gains),
              List.of(fill("capacity: %s @ x <= %s", data.centred("z"), data.unit() * x.unit())),
              x,
              x);
        },
        Oracle.solvable(
            optimum,
            x -> Numbers.dot(gains, x),
            x -> Math.max(use.applyAsDouble(x) - 1, -Math.min(x[0], x[1]))));
  }

  /** The least stock that meets demand with a probability, which is the worst quantile. */
  static Problem chance(Dice dice) {
    Ambiguity set = FiniteSets.draw(dice, 1);
    if (!set.takes().equals(Ambiguity.ALL)) {
      return chance(dice);
    }
    double level = dice.among(0.53, 0.71, 0.93);
    double quantile =
        Search.edge(
            stock ->
                set.adversary()
                        .worst(
                            Loss.affine(1),
                            new Integrand.Rising(z -> z > stock ? 1 : 0, Double.NaN))
                    - (1 - level)
                    - 1e-6,
            3,
            -3);
    return new Problem(
        "chance",
        set.name(),
        false,
        variant -> {
          Scale x = variant.data();
          double price = variant.budget();
          return new Draft(
              "var x[1]\nrandom z" + set.writer().write(x, 1),
              fill("%s * %s", price, variant.offset() ? "x[1]" : x.centred("x[1]")),
              List.of(fill("service: prob(z <= x[1]) >= %s", level)),
              new Scale(price * x.unit(), variant.offset() ? price * x.origin() : 0),
              x);
        },
        Oracle.solvable(quantile, x -> x[0], x -> quantile - x[0]));
  }
}
