package dev.ambit.generator;

import static dev.ambit.generator.Numbers.pos;
import static dev.ambit.generator.Search.least;
import static dev.ambit.generator.Text.fill;

import java.util.List;
import java.util.function.DoubleBinaryOperator;

/** A convex function of two decisions, less a linear one, on a box. */
final class AtomProblems {
  private static final double LOW = 0.25;
  private static final double HIGH = 3;

  /** The text is in y. An atom of degree 0 is not homogeneous, and takes y in plain units. */
  private record Atom(String text, double degree, DoubleBinaryOperator at) {}

  private static final List<Atom> ATOMS =
      List.of(
          new Atom("max(y[1], 2 * y[2] - y[1])", 1, (a, b) -> Math.max(a, 2 * b - a)),
          new Atom(
              "abs(y[1] - 2 * y[2]) + pos(y[2] - y[1])",
              1,
              (a, b) -> Math.abs(a - 2 * b) + pos(b - a)),
          new Atom("-min(y)", 1, (a, b) -> -Math.min(a, b)),
          new Atom("norm(y)", 1, Math::hypot),
          new Atom("norm(y, 3)", 1, (a, b) -> Math.cbrt(a * a * a + b * b * b)),
          new Atom("norm(y, inf)", 1, Math::max),
          new Atom("sum(y^2)", 2, (a, b) -> a * a + b * b),
          new Atom("sum(y^3)", 3, (a, b) -> a * a * a + b * b * b),
          new Atom("sum(y^1.5)", 1.5, (a, b) -> a * Math.sqrt(a) + b * Math.sqrt(b)),
          new Atom("sum(1 / y)", -1, (a, b) -> 1 / a + 1 / b),
          new Atom("-sum(sqrt(y))", 0.5, (a, b) -> -Math.sqrt(a) - Math.sqrt(b)),
          new Atom("-geo_mean(y)", 1, (a, b) -> -Math.sqrt(a * b)),
          new Atom("quad_form(y, [[2, -1], [-1, 1]])", 2, (a, b) -> 2 * a * a - 2 * a * b + b * b),
          new Atom("quad_over_lin(y[1], y[2])", 1, (a, b) -> a * a / b),
          new Atom("rel_entr(y[1], y[2])", 1, (a, b) -> a * Math.log(a / b)),
          new Atom("lambda_max([[y[1], y[2]], [y[2], -y[1]]])", 1, Math::hypot),
          new Atom(
              "(min over s, t: s + 2 * t where s + t == y[1], s <= y[2], t >= 0)",
              1,
              (a, b) -> a + pos(a - b)),
          new Atom("sum(exp(y - 1))", 0, (a, b) -> Math.exp(a - 1) + Math.exp(b - 1)),
          new Atom("exp_loss(y[1] - y[2], 0.5)", 0, (a, b) -> 2 * Math.expm1((a - b) / 2)),
          new Atom("-sum(log(y))", 0, (a, b) -> -Math.log(a * b)),
          new Atom("-sum(entropy(y))", 0, (a, b) -> a * Math.log(a) + b * Math.log(b)),
          new Atom("logsumexp(y)", 0, (a, b) -> Math.log(Math.exp(a) + Math.exp(b))),
          new Atom(
              "logistic(y[1] - y[2]) + hinge(y[2])",
              0,
              (a, b) -> Math.log1p(Math.exp(b - a)) + pos(1 - b)),
          new Atom(
              "huber(y[1] - y[2])",
              0,
              (a, b) -> Math.pow(a - b, 2) - Math.pow(pos(Math.abs(a - b) - 1), 2)),
          new Atom(
              "-logdet([[y[1], 0.125], [0.125, y[2]]])", 0, (a, b) -> -Math.log(a * b - 1.0 / 64)));

  private AtomProblems() {}

  static Problem draw(Dice dice) {
    Atom atom = dice.pick(ATOMS);
    // The slope at an inner point, rounded, puts the optimum near it.
    double[] at = dice.vector(2, 0.5, 2.5);
    DoubleBinaryOperator f = atom.at();
    double[] c = {
      Math.rint(
              32 * (f.applyAsDouble(at[0] + 0.125, at[1]) - f.applyAsDouble(at[0] - 0.125, at[1])))
          / 8,
      Math.rint(
              32 * (f.applyAsDouble(at[0], at[1] + 0.125) - f.applyAsDouble(at[0], at[1] - 0.125)))
          / 8
    };
    boolean maximize = dice.chance(0.3);
    double sign = maximize ? -1 : 1;
    DoubleBinaryOperator cost = (a, b) -> f.applyAsDouble(a, b) - c[0] * a - c[1] * b;
    Oracle oracle =
        Oracle.solvable(
            sign * least(a -> least(b -> cost.applyAsDouble(a, b), LOW, HIGH), LOW, HIGH),
            x -> sign * cost.applyAsDouble(x[0], x[1]),
            x -> Math.max(LOW - Math.min(x[0], x[1]), Math.max(x[0], x[1]) - HIGH));
    return new Problem(
        "atom", atom.text(), maximize, variant -> write(variant, atom, c, sign), oracle);
  }

  private static Draft write(Variant variant, Atom atom, double[] c, double sign) {
    Scale x = variant.data();
    double unit = Math.pow(x.unit(), atom.degree());
    double[] slope = Numbers.times(c, unit / x.unit());
    double factor = sign * variant.budget();
    return new Draft(
        fill(
            "var x[2] in [%s, %s]\nlet y = %s%s",
            x.of(LOW),
            x.of(HIGH),
            x.centred("x"),
            atom.degree() == 0 ? fill(" / %s", x.unit()) : ""),
        fill(
            "%s * (%s - %s @ %s)",
            factor, atom.text(), slope, variant.offset() ? "x" : x.centred("x")),
        List.of(),
        new Scale(
            variant.budget() * unit,
            variant.offset() ? -factor * x.origin() * Numbers.sum(slope) : 0),
        x);
  }
}
