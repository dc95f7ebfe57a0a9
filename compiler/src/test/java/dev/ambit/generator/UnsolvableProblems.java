package dev.ambit.generator;

import static dev.ambit.generator.Text.fill;

import dev.ambit.generator.Oracle.Verdict;
import java.util.List;
import java.util.Locale;

/** Problems that are infeasible or unbounded, or have an empty set, by construction. */
final class UnsolvableProblems {
  private UnsolvableProblems() {}

  static Problem draw(Dice dice) {
    double[] c = dice.vector(2, 0.5, 2);
    double miss = dice.among(0.001, 0.01, 0.5);
    double leastSquare = 1 / (1 / c[0] + 1 / c[1]);
    double[][] samples = dice.samples(3, 1);
    double mean = Ambiguity.mean(samples, Numbers.uniform(3))[0];
    String concave = dice.pick(List.of("sqrt(far)", "log(far)", "far^0.25", "0.001 * far"));
    return switch (dice.whole(0, 7)) {
      case 0 ->
          problem(
              Verdict.INFEASIBLE,
              "rows",
              "",
              (data, b) -> "",
              (data, b) ->
                  fill(
                      "need: %s @ y >= %s",
                      Numbers.times(c, data.unit()),
                      (1 + miss) * Math.max(c[0], c[1]) * b * data.unit()));
      case 1 ->
          problem(
              Verdict.INFEASIBLE,
              "square",
              "",
              (data, b) -> "",
              (data, b) ->
                  fill(
                      "cap: quad_form(y, diag(%s)) <= %s",
                      Numbers.times(c, data.unit()),
                      (1 - miss) * leastSquare * b * b * data.unit()));
      case 2 ->
          problem(
              Verdict.INFEASIBLE,
              "whole",
              "",
              (data, b) -> "var k integer",
              (data, b) -> fill("lot: y[1] == %s * (2 * k - %s)", b, miss));
      case 3 ->
          problem(
              Verdict.INFEASIBLE,
              "robust",
              "",
              (data, b) -> "random z where " + Ambiguity.box(data),
              (data, b) ->
                  fill(
                      "cap: %s * sum(y) <= %s",
                      data.centred("z"), (1 - miss) * Ambiguity.REACH * data.unit() * b));
      case 4 ->
          problem(
              Verdict.UNBOUNDED,
              concave,
              " + " + concave,
              (data, b) -> "var far >= 1",
              (data, b) -> fill("floor: %s * far >= y[1]", data.unit()));
      case 5 ->
          problem(
              Verdict.UNBOUNDED,
              "arbitrage",
              " - cvar(-far * (z - low), 0.5)",
              (data, b) ->
                  fill(
                      "var far >= 0\nlet low = %s\nrandom z ~ divergence(%s, 0.25)",
                      data.of(-2.5), data.table(samples)),
              (data, b) -> "floor: far >= y[1]");
      case 6 ->
          problem(
              Verdict.EMPTY_SET,
              "ball",
              " - E(z)",
              (data, b) ->
                  fill(
                      "random z ~ wasserstein(%s, %s) where E(z) == %s",
                      data.table(samples), data.unit(), data.of(mean + 1 + 10 * miss)),
              (data, b) -> "order: y[1] <= y[2]");
      default ->
          problem(
              Verdict.EMPTY_SET,
              "deviation",
              " - E(z)",
              (data, b) ->
                  fill(
                      "random z where E(z) == %s, E(abs(%s)) <= %s",
                      data.of(c[0]), data.centred("z"), (1 - miss) * c[0] * data.unit()),
              (data, b) -> "order: y[1] <= y[2]");
    };
  }

  private interface Part {
    String write(Scale data, double budget);
  }

  /** Shares y of a budget, with a further term, declaration and row. */
  private static Problem problem(
      Verdict verdict, String detail, String term, Part declaration, Part row) {
    return new Problem(
        verdict.name().toLowerCase(Locale.ROOT),
        detail,
        true,
        variant -> {
          double b = variant.budget();
          Scale x = new Scale(b, b * variant.shift());
          return new Draft(
              fill(
                  "var x[2] >= %s\nlet y = %s\n%s",
                  x.origin(), x.centred("x"), declaration.write(variant.data(), b)),
              "y[1]" + term,
              List.of(fill("budget: sum(y) == %s", b), row.write(variant.data(), b)),
              Scale.ONE,
              x);
        },
        Oracle.unsolvable(verdict));
  }
}
