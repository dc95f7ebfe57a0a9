package dev.ambit.generator;

import static dev.ambit.generator.Numbers.pos;
import static dev.ambit.generator.Text.fill;

import dev.ambit.generator.Ambiguity.Nature;
import dev.ambit.generator.Measure.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Sets given by moments and supports, without samples. */
final class MomentSets {
  private static final double R = Ambiguity.REACH;

  private MomentSets() {}

  static Ambiguity draw(Dice dice, int dimension) {
    return dice.chance(0.65) ? secondMoments(dice, dimension) : onBox(dice, dimension);
  }

  private static Ambiguity secondMoments(Dice dice, int dimension) {
    double[][] samples = dice.samples(8, dimension);
    double[] p = Numbers.uniform(8);
    double[] mean = Ambiguity.mean(samples, p);
    double[][] cov = new double[dimension][dimension];
    for (double[] z : samples) {
      double[] off = Numbers.plus(z, -1, mean);
      Arrays.setAll(cov, i -> Numbers.plus(cov[i], off[i] / 8, off));
    }
    String name =
        dice.pick(List.of("moments", "moments", "delage_ye", "delage_ye", "second moments"));
    boolean boxed = dice.chance(0.25);
    double gamma1 = name.equals("delage_ye") ? dice.among(0.0625, 0.25) : 0;
    double gamma2 = name.equals("delage_ye") ? dice.among(1, 1.5, 2) : 1;
    Ambiguity.Writer writer =
        (data, unit) -> {
          Scale squared = new Scale(data.unit() * data.unit(), 0);
          String m = data.point(mean);
          String s = dimension == 1 ? squared.point(cov[0]) : squared.table(cov);
          String support = boxed ? " where " + Ambiguity.box(data) : "";
          return switch (name) {
            case "moments" -> fill(" ~ moments(%s, %s)%s", m, s, support);
            case "delage_ye" ->
                fill(" ~ delage_ye(%s, %s, %s, %s)%s", m, s, gamma1, gamma2, support);
            default ->
                (dimension == 1
                        ? fill(" where E(z) == %s, E((z - %s)^2) <= %s", m, m, s)
                        : fill("[2] where E(z) == %s, E(outer(z - %s, z - %s)) << %s", m, m, m, s))
                    + (boxed ? ", " + Ambiguity.box(data) : "");
          };
        };
    return new Ambiguity(
        name + (boxed ? " with a box" : ""),
        writer,
        boxed ? Adversary.UNKNOWN : new Spread(mean, cov, gamma1, gamma2),
        boxed || name.equals("second moments") ? Ambiguity.KINKS : Ambiguity.kinksAnd(Kind.SPREAD),
        Adversary.among(samples, p),
        Nature.MOMENTS);
  }

  /**
   * A convex loss is worst at the corners of the box, and at the mean if deviations are limited.
   */
  private static Ambiguity onBox(Dice dice, int dimension) {
    double[] mean = dice.vector(dimension, -1, 1);
    String where = dimension == 1 ? " where " : "[2] where ";
    Function<Scale, String> known =
        data -> fill("%s%s, E(z) == %s", where, Ambiguity.box(data), data.point(mean));
    double[][] corners =
        dimension == 1
            ? new double[][] {{-R}, {R}}
            : new double[][] {{-R, -R}, {R, -R}, {-R, R}, {R, R}};
    double a = (mean[0] + R) / (2 * R);
    if (dice.chance(0.3)) {
      double[][] sure = new double[corners.length][corners.length];
      IntStream.range(0, sure.length).forEach(i -> sure[i][i] = 1);
      return conditions(
          "box", data -> where + Ambiguity.box(data), Adversary.among(corners, sure), mean);
    } else if (dimension == 2) {
      double b = (mean[1] + R) / (2 * R);
      return conditions(
          "box and mean",
          known,
          Adversary.among(corners, coupling(a, b, Math.min(a, b)), coupling(a, b, pos(a + b - 1))),
          mean);
    } else if (dice.chance(0.3)) {
      return conditions(
          "box and mean", known, Adversary.among(corners, new double[] {1 - a, a}), mean);
    }
    double deviation = dice.among(0.25, 0.5, 1);
    double low = deviation / (2 * (mean[0] + R));
    double high = deviation / (2 * (R - mean[0]));
    return conditions(
        "box, mean and deviation",
        data ->
            known.apply(data)
                + fill(", E(abs(z - %s)) <= %s", data.point(mean), deviation * data.unit()),
        Adversary.among(new double[][] {{-R}, mean, {R}}, new double[] {low, 1 - low - high, high}),
        mean);
  }

  /** The law on four corners with the first coordinate high with a, the second with b. */
  private static double[] coupling(double a, double b, double both) {
    return new double[] {1 - a - b + both, a - both, b - both, both};
  }

  private static Ambiguity conditions(
      String name, Function<Scale, String> writer, Adversary adversary, double[] mean) {
    return new Ambiguity(
        name,
        (data, unit) -> writer.apply(data),
        adversary,
        Ambiguity.KINKS,
        Adversary.among(new double[][] {mean}, new double[] {1}),
        Nature.MOMENTS);
  }
}
