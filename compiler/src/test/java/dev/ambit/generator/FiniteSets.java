package dev.ambit.generator;

import static dev.ambit.generator.Text.fill;

import dev.ambit.generator.Ambiguity.Nature;
import dev.ambit.generator.Measure.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** The sets that lie on their samples. */
final class FiniteSets {
  private FiniteSets() {}

  static Ambiguity draw(Dice dice, int dimension) {
    return switch (dice.whole(0, 10)) {
      case 0, 1 -> empirical(dice, dimension);
      case 2 -> voronoi(dice, dimension);
      case 3 -> mixture(dice, dimension);
      case 4 -> mmd(dice, dimension);
      case 5, 6 -> penalty(dice, dimension);
      default -> divergence(dice, dimension);
    };
  }

  private static String centre(Scale data, double[][] points, double[] p) {
    return fill("empirical(%s, %s)", data.table(points), p);
  }

  private static Ambiguity single(String name, Ambiguity.Writer writer, Adversary law) {
    return new Ambiguity(name, writer, law, Ambiguity.ALL, law, Nature.FINITE);
  }

  private static Ambiguity empirical(Dice dice, int dimension) {
    double[][] points = dice.samples(dice.whole(3, 8), dimension);
    double[] p = dice.weights(points.length);
    String form =
        dice.pick(List.of(" ~ %s", " ~ %s", " ~ wasserstein(%s, 0)", " ~ divergence(%s, 0)"));
    return single(
        "empirical",
        (data, unit) -> fill(form, centre(data, points, p)),
        Adversary.among(points, p));
  }

  private static Ambiguity voronoi(Dice dice, int dimension) {
    double[][] points = dice.samples(3, dimension);
    double[][] samples = new double[7][];
    double[] p = new double[3];
    for (int i = 0; i < samples.length; i++) {
      int nearest = i < 3 ? i : dice.whole(0, 2);
      samples[i] = Numbers.plus(points[nearest], 1.0 / 32, dice.vector(dimension, -1, 1));
      p[nearest] += 1.0 / samples.length;
    }
    return single(
        "voronoi",
        (data, unit) -> fill(" ~ voronoi(%s, %s)", data.table(samples), data.table(points)),
        Adversary.among(points, p));
  }

  private static Ambiguity mixture(Dice dice, int dimension) {
    double[][] points = dice.samples(6, dimension);
    double[] first = {0.5, 0.5, 0, 0, 0, 0};
    double[] second = {0, 0, 0.25, 0.25, 0.25, 0.25};
    return new Ambiguity(
        "mixture",
        (data, unit) ->
            fill(
                " ~ mixture(%s, %s)",
                data.table(Arrays.copyOf(points, 2)), data.table(Arrays.copyOfRange(points, 2, 6))),
        Adversary.among(points, first, second),
        Ambiguity.ALL,
        Adversary.among(points, Numbers.times(Numbers.plus(first, 1, second), 0.5)),
        Nature.FINITE);
  }

  private static Ambiguity penalty(Dice dice, int dimension) {
    double[][] points = dice.samples(dice.whole(3, 4), dimension);
    double[] p = dice.weights(points.length);
    Phi phi = dice.pick(List.of(Phi.values()));
    double delta = dice.among(0.05, 0.25, 1, 3);
    return new Ambiguity(
        "penalty " + phi.label(),
        (data, unit) ->
            fill(
                " ~ divergence_penalty(%s, %s, \"%s\")",
                centre(data, points, p), delta / unit, phi.label()),
        Adversary.onPoints(points, values -> phi.penalised(values, p, delta)),
        Set.of(Kind.KINKED, Kind.LIPSCHITZ, Kind.SPREAD, Kind.STEEP),
        Adversary.among(points, p),
        Nature.FINITE);
  }

  private static Ambiguity divergence(Dice dice, int dimension) {
    double[][] points = dice.samples(3, dimension);
    double[] p = dice.weights(3);
    Phi phi = dice.pick(List.of(Phi.values()));
    double radius = dice.among(0.01, 0.05, 0.25, 1);
    return ball(
        dice,
        "divergence " + phi.label(),
        points,
        p,
        data -> fill("divergence(%s, %s, \"%s\")", centre(data, points, p), radius, phi.label()),
        q -> phi.divergence(q, p) <= radius);
  }

  private static Ambiguity mmd(Dice dice, int dimension) {
    double[][] points = dice.samples(3, dimension);
    double[] p = dice.weights(3);
    double radius = dice.among(0.05, 0.125, 0.25);
    double width = dice.among(0.5, 1);
    double[][] kernel = new double[3][3];
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        double[] apart = Numbers.plus(points[i], -1, points[j]);
        kernel[i][j] = Math.exp(-Numbers.dot(apart, apart) / (2 * width * width));
      }
    }
    return ball(
        dice,
        "mmd",
        points,
        p,
        data -> fill("mmd(%s, %s, %s)", centre(data, points, p), radius, width * data.unit()),
        q -> {
          double[] moved = Numbers.plus(q, -1, p);
          return Numbers.dot(moved, Ambiguity.mean(kernel, moved)) <= radius * radius;
        });
  }

  /** A set around p on three points, perhaps cut by a limit on the mean. */
  private static Ambiguity ball(
      Dice dice,
      String name,
      double[][] points,
      double[] p,
      Function<Scale, String> writer,
      Predicate<double[]> holds) {
    boolean cut = dice.chance(0.25);
    double[] firsts = Arrays.stream(points).mapToDouble(point -> point[0]).toArray();
    double floor = Numbers.dot(p, firsts) - 0.0625;
    Polygon polygon =
        new Polygon(p, q -> (!cut || Numbers.dot(q, firsts) >= floor) && holds.test(q));
    return new Ambiguity(
        name + (cut ? " with a mean" : ""),
        (data, unit) ->
            " ~ "
                + writer.apply(data)
                + (cut
                    ? fill(" where E(%s) >= %s", Ambiguity.first(points[0].length), data.of(floor))
                    : ""),
        Adversary.onPoints(points, polygon::largest),
        Ambiguity.ALL,
        Adversary.among(points, p),
        Nature.FINITE);
  }
}
