package dev.ambit.generator;

import static dev.ambit.generator.Text.fill;

import dev.ambit.generator.Measure.Kind;
import java.util.Set;

/**
 * An ambiguity set for a random variable named z.
 *
 * @param writer what follows the variable's name in its declaration
 * @param takes the measures that the documentation says it takes
 * @param member a distribution in the set
 */
record Ambiguity(
    String name,
    Writer writer,
    Adversary adversary,
    Set<Kind> takes,
    Adversary member,
    Nature nature) {
  static final Set<Kind> ALL = Set.of(Kind.values());
  static final Set<Kind> KINKS = Set.of(Kind.KINKED, Kind.KINKED_SHORTFALL);

  /** Supports reach this far from 0 in plain units, which is beyond every sample. */
  static final double REACH = 3;

  /** In the first three, the member is the centre. */
  enum Nature {
    FINITE,
    WASSERSTEIN,
    AROUND_THE_LOSS,
    MOMENTS
  }

  @FunctionalInterface
  interface Writer {
    String write(Scale data, double valueUnit);
  }

  static Set<Kind> kinksAnd(Kind more) {
    return Set.of(Kind.KINKED, Kind.KINKED_SHORTFALL, more);
  }

  static String box(Scale data) {
    return fill("%s <= z <= %s", data.of(-REACH), data.of(REACH));
  }

  static String first(int dimension) {
    return dimension == 1 ? "z" : "z[1]";
  }

  static double[] mean(double[][] points, double[] weights) {
    double[] mean = new double[points[0].length];
    for (int i = 0; i < points.length; i++) {
      mean = Numbers.plus(mean, weights[i], points[i]);
    }
    return mean;
  }
}
