package dev.ambit.compiler.check;

import dev.ambit.compiler.Fault;
import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.Words;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.check.Value.Array;
import dev.ambit.compiler.check.Value.Numbers;
import dev.ambit.compiler.evaluate.Derivative;
import dev.ambit.compiler.term.Preferences;
import dev.ambit.compiler.term.Preferences.Lottery;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Stated preferences, and the worst shortfall that fits them. */
final class PreferenceFunctions {
  static final List<Builtin> ALL =
      List.of(
          Builtin.of(
              "preferences",
              "lotteries, low, high, probabilities = equal, coherent = false, tail = none, tail_grid = 1.2",
              "For shortfall: the loss functions under which the certainty equivalent of each lottery's payoffs lies between low and high.",
              PreferenceFunctions::preferences));

  private PreferenceFunctions() {}

  private static Value preferences(Arguments a) {
    double[][] payoffs = rows(a.finite("lotteries"));
    double[] low = bounds(a, "low", payoffs.length);
    double[] high = bounds(a, "high", payoffs.length);
    if (a.has("probabilities")
        && !a.array("probabilities")
            .shape()
            .extents()
            .equals(a.array("lotteries").shape().extents())) {
      throw a.wrong(
          "probabilities",
          a.array("lotteries").describe() + ", like the lotteries",
          a.array("probabilities").describe());
    }
    double[][] odds = a.has("probabilities") ? rows(a.finite("probabilities")) : null;
    List<Lottery> lotteries = new ArrayList<>();
    for (int k = 0; k < payoffs.length; k++) {
      if (low[k] > high[k]) {
        throw new Fault(
            "lottery "
                + (k + 1)
                + " has low = "
                + Words.number(low[k])
                + " above high = "
                + Words.number(high[k]),
            "write preferences(lotteries, low, high)");
      }
      double[] weights = odds == null ? Vectors.filled(payoffs[k].length, 1) : odds[k];
      lotteries.add(
          new Lottery(
              payoffs[k],
              SetFunctions.probabilities(a, "probabilities", weights),
              low[k],
              high[k]));
    }
    DoubleUnaryOperator tail = null;
    if (a.has("tail")) {
      Term.Local m = a.terms().local(Sign.NONNEGATIVE, 0);
      Term probability = RiskFunctions.fixedFunction(a, "tail", m);
      tail = loss -> new Derivative(m, loss).value(probability);
    }
    double grid =
        a.has("tail_grid")
            ? a.number(
                "tail_grid", "finite and at least 1.001", g -> g >= 1.001 && Double.isFinite(g))
            : 1.2;
    boolean coherent =
        a.has("coherent") && a.get("coherent", Value.Truth.class, "true or false").holds();
    return new Value.Answers(
        new Preferences(lotteries, tail, grid, a.interpreter().place(a.span())), coherent);
  }

  private static double[][] rows(Numbers numbers) {
    return numbers.shape().rank() == 2
        ? numbers.rows()
        : numbers.size() == 0 ? new double[0][] : new double[][] {numbers.values()};
  }

  private static double[] bounds(Arguments a, String name, int count) {
    double[] values = a.vector(name);
    if (values.length != count) {
      throw a.wrong(
          name,
          "one number for each of the " + count + " lotteries",
          Integer.toString(values.length));
    }
    return values;
  }

  static Value shortfall(Arguments a, Value.Answers answers) {
    if (a.has("limit")) {
      throw new Fault(
          "a shortfall under preferences takes no limit",
          "leave it out: every such loss function has l(0) = 0");
    }
    Terms terms = a.terms();
    Array loss = a.array("L");
    if (!answers.coherent()) {
      return a.algebra()
          .map(
              List.of(loss), x -> x[0], x -> terms.worstShortfall(x.get(0), answers.preferences()));
    }
    double slope = steepest(answers.preferences());
    Value pos = Builtin.of("pos", "z", "", call -> Array.of(call.terms().pos(call.scalar("z"))));
    return Double.isInfinite(slope) || slope / (1 + slope) == 1
        ? a.interpreter().callStandard("shortfall", List.of(loss, pos), a.span())
        : a.interpreter()
            .callStandard("expectile", List.of(loss, Numbers.of(slope / (1 + slope))), a.span());
  }

  /**
   * A coherent loss is max(s·z, z) with s ≥ 1. Each answer bounds s, and the worst is the largest.
   */
  private static double steepest(Preferences preferences) {
    double most = Double.POSITIVE_INFINITY;
    double least = 1;
    String caps = "every finite slope";
    String floors = "convexity";
    for (int k = 0; k < preferences.lotteries().size(); k++) {
      Lottery lottery = preferences.lotteries().get(k);
      if (indifferent(lottery, lottery.low()) < most) {
        most = indifferent(lottery, lottery.low());
        caps = "lottery " + (k + 1);
      }
      if (indifferent(lottery, lottery.high()) > least) {
        least = indifferent(lottery, lottery.high());
        floors = "lottery " + (k + 1);
      }
    }
    for (Preferences.TailBound bound : preferences.tailBounds()) {
      if (bound.steepest() < most) {
        most = bound.steepest();
        caps = "the tail's lottery at M = " + Words.number(bound.loss());
      }
    }
    if (most < least * (1 - CheckTolerances.STANDARD.slopeBounds()) || Double.isInfinite(least)) {
      throw new Fault(
              "no coherent loss function fits the answers: " + caps + " contradicts " + floors,
              "widen those intervals, or drop coherent = true")
          .at(preferences.site());
    }
    return Math.max(most, 1);
  }

  /** The s at which the lottery is worth the amount: E pos(W − c) / E pos(c − W). */
  private static double indifferent(Lottery lottery, double amount) {
    double gains = 0;
    double losses = 0;
    for (int j = 0; j < lottery.payoffs().length; j++) {
      gains += lottery.probabilities()[j] * Math.max(lottery.payoffs()[j] - amount, 0);
      losses += lottery.probabilities()[j] * Math.max(amount - lottery.payoffs()[j], 0);
    }
    return gains / losses;
  }
}
