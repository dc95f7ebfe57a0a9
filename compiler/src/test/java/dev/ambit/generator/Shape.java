package dev.ambit.generator;

import static dev.ambit.generator.Text.fill;

import java.util.List;

/** The losses that are put under measures. Each has one free decision, x[1], in [low, high]. */
enum Shape {
  PORTFOLIO(2, 0, 1),
  NEWSVENDOR(1, -3, 3),
  REGRESSION(2, -2, 2),
  LATER_DECISION(1, -3, 3),
  INNER_MINIMUM(1, -3, 3);

  final int dimension;
  final double low;
  final double high;

  Shape(int dimension, double low, double high) {
    this.dimension = dimension;
    this.low = low;
    this.high = high;
  }

  /** The declarations of the decisions and of the loss L, their constraints, and their scales. */
  record Written(String declarations, List<String> rows, Scale loss, Scale decision) {}

  /** The whole decision, from its free part. */
  double[] decision(double free) {
    return this == PORTFOLIO ? new double[] {free, 1 - free} : new double[] {free};
  }

  double violation(double[] x) {
    double outside = Math.max(low - x[0], x[0] - high);
    return this == PORTFOLIO
        ? Math.max(Math.max(outside, -x[1]), Math.abs(x[0] + x[1] - 1))
        : outside;
  }

  /** The price, which is above 1, is that of falling short. */
  Loss loss(double[] x, double price) {
    return switch (this) {
      case PORTFOLIO -> Loss.affine(-x[0], -x[1]);
      case NEWSVENDOR ->
          new Loss(new double[][] {{price}, {-1}}, new double[] {-price * x[0], x[0]});
      case REGRESSION ->
          new Loss(
              new double[][] {{-x[0] / price, 1 / price}, {x[0] * (1 - 1 / price), 1 / price - 1}},
              new double[2]);
      case LATER_DECISION, INNER_MINIMUM ->
          new Loss(new double[][] {{0}, {price}}, new double[] {x[0], (1 - price) * x[0]});
    };
  }

  /** With offset, the shift of the data is left in the loss where the shape allows. */
  Written write(Variant variant, double price, boolean offset) {
    Scale data = variant.data();
    double b = variant.budget();
    Scale loss = new Scale(b * data.unit(), 0);
    Scale decision = dimension == 1 ? data : new Scale(b, 0);
    String bounded = fill("var x[1] in [%s, %s]\n", decision.of(low), decision.of(high));
    String ordered = offset ? "x[1]" : data.centred("x[1]");
    Scale cost = new Scale(loss.unit(), offset ? b * data.origin() : 0);
    return switch (this) {
      case PORTFOLIO ->
          new Written(
              fill("var x[2] >= 0\nlet L = -%s @ x", offset ? "z" : data.centred("z")),
              List.of(fill("budget: sum(x) == %s", b)),
              cost.negated(),
              decision);
      case NEWSVENDOR ->
          new Written(
              bounded + fill("let L = newsvendor(x[1], z, %s, %s)", price * b, b),
              List.of(),
              loss,
              decision);
      case REGRESSION ->
          new Written(
              bounded
                  + fill(
                      "let L = pinball(%s * %s - x[1] * %s, %s)",
                      b, data.centred("z[2]"), data.centred("z[1]"), 1 / price),
              List.of(),
              loss,
              decision);
      case LATER_DECISION ->
          new Written(
              bounded
                  + fill(
                      "var rush >= 0 depends on z\nlet L = %s * %s + %s * rush",
                      b, ordered, price * b),
              List.of("demand: x[1] + rush >= z"),
              cost,
              decision);
      case INNER_MINIMUM ->
          new Written(
              bounded
                  + fill(
                      "let L = %s * %s + (min over rush: %s * rush where rush >= 0, x[1] + rush >= z)",
                      b, ordered, price * b),
              List.of(),
              cost,
              decision);
    };
  }
}
