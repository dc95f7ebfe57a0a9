package dev.ambit.generator;

import static dev.ambit.generator.Numbers.pos;
import static dev.ambit.generator.Text.fill;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Linear programs built around a known optimum, and whole ones solved by enumeration. */
final class LinearProblems {
  private static final int SIZE = 3;
  private static final int MOST = 4;

  private LinearProblems() {}

  static Problem draw(Dice dice) {
    boolean whole = dice.chance(0.4);
    double[] best = Arrays.stream(dice.vector(SIZE, -1, 3)).map(Numbers::pos).toArray();
    double[][] a = new double[4][];
    double[] b = new double[a.length];
    double[] gain = new double[SIZE];
    // The gain is a sum of the normals of the rows and bounds that are tight at the optimum.
    Arrays.setAll(gain, j -> best[j] == 0 ? -dice.among(0.25, 1) : 0);
    for (int i = 0; i < a.length; i++) {
      a[i] = dice.vector(SIZE, i == 0 ? 0.25 : -1, 2);
      double used = Numbers.dot(a[i], best);
      boolean tight = used > 0 && (i == 0 || dice.chance(0.6));
      b[i] = (tight ? used : pos(used) + 1) + (whole ? 0.0625 : 0);
      gain = Numbers.plus(gain, tight ? dice.among(0.25, 0.5, 1) : 0, a[i]);
    }
    double[] c = gain;
    ToDoubleFunction<double[]> violation = x -> violation(a, b, x, whole);
    double optimum =
        whole
            ? IntStream.range(0, 125)
                .mapToObj(k -> new double[] {k % 5, k / 5 % 5, k / 25 % 5})
                .filter(x -> violation.applyAsDouble(x) <= 0)
                .mapToDouble(x -> Numbers.dot(c, x))
                .max()
                .orElseThrow()
            : Numbers.dot(c, best);
    return new Problem(
        whole ? "whole linear" : "linear",
        "",
        true,
        variant -> write(variant, a, b, c, whole),
        Oracle.solvable(optimum, x -> Numbers.dot(c, x), violation));
  }

  private static double violation(double[][] a, double[] b, double[] x, boolean whole) {
    double most = 0;
    for (int i = 0; i < a.length; i++) {
      most = Math.max(most, (Numbers.dot(a[i], x) - b[i]) / (1 + b[i]));
    }
    for (double v : x) {
      most = Math.max(most, -v);
      most = whole ? Math.max(most, Math.max(v - MOST, Math.abs(v - Math.rint(v)))) : most;
    }
    return most;
  }

  private static Draft write(Variant variant, double[][] a, double[] b, double[] c, boolean whole) {
    double unit = whole ? 1 : variant.budget();
    Scale x = new Scale(unit, unit * variant.shift());
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < a.length; i++) {
      // Every other row keeps its units, so that they are mixed.
      double factor = i % 2 == 0 ? variant.unit() : 1;
      rows.add(
          fill(
              "row%s: %s @ x <= %s",
              i + 1,
              Numbers.times(a[i], factor),
              factor * (unit * b[i] + x.origin() * Numbers.sum(a[i]))));
    }
    double price = whole ? variant.budget() : variant.unit();
    return new Draft(
        whole
            ? fill("var x[%s] in [%s, %s] integer", SIZE, x.of(0), x.of(MOST))
            : fill("var x[%s] >= %s", SIZE, x.of(0)),
        fill("%s @ %s", Numbers.times(c, price), variant.offset() ? "x" : x.centred("x")),
        rows,
        new Scale(price * unit, variant.offset() ? price * x.origin() * Numbers.sum(c) : 0),
        x);
  }
}
