package dev.ambit.compiler.ambiguity.support;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.ambiguity.RecoveryTolerances;
import dev.ambit.compiler.evaluate.Evaluator;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.model.Support;
import dev.ambit.compiler.term.Condition;
import java.util.Arrays;
import java.util.stream.IntStream;

/** How far samples can move before they leave the support, which is convex and holds them. */
public record Region(Support support, Samples centre) {

  /** The samples of those origins, each moved by its step along its displacement. */
  public static Samples moved(
      Samples centre, int[] origins, double[][] displacements, double[] steps) {
    double[][] columns = new double[centre.dimension()][origins.length];
    for (int j = 0; j < columns.length; j++) {
      double[] from = centre.columns()[j];
      double[] to = columns[j];
      for (int a = 0; a < to.length; a++) {
        to[a] = from[origins[a]] + steps[a] * displacements[a][j];
      }
    }
    return new Samples(columns, steps, origins);
  }

  /** Clips the displacements to the box, and gives the share of each that respects the cuts. */
  public double[] trim(int[] origins, double[][] displacements) {
    for (int a = 0; a < origins.length && !support.isEverything(); a++) {
      double[] given = displacements[a];
      int i = origins[a];
      displacements[a] =
          IntStream.range(0, given.length)
              .mapToDouble(
                  j -> support.clamp(j, centre.columns()[j][i] + given[j]) - centre.columns()[j][i])
              .toArray();
    }
    return cut(origins, displacements, Vectors.filled(origins.length, 1));
  }

  /** The largest multiple of the displacement, up to the cap, by which each sample can move. */
  public double[] room(int[] origins, double[] displacement, double cap) {
    double[] steps = Vectors.filled(origins.length, cap);
    double noise =
        RecoveryTolerances.STANDARD.tie() * Vectors.norm(displacement, Double.POSITIVE_INFINITY);
    for (int j = 0; j < displacement.length; j++) {
      double wall = displacement[j] > 0 ? support.upper()[j] : support.lower()[j];
      for (int a = 0; a < origins.length && Math.abs(displacement[j]) > noise; a++) {
        steps[a] =
            Math.min(
                steps[a], Math.max(0, (wall - centre.columns()[j][origins[a]]) / displacement[j]));
      }
    }
    double[][] displacements = new double[origins.length][];
    Arrays.fill(displacements, displacement);
    return cut(origins, displacements, steps);
  }

  /** Shortens, by bisection, the steps that break a cut. */
  private double[] cut(int[] origins, double[][] displacements, double[] steps) {
    boolean[] outside = outside(origins, displacements, steps);
    int[] broken = IntStream.range(0, steps.length).filter(a -> outside[a]).toArray();
    int[] from = Arrays.stream(broken).map(a -> origins[a]).toArray();
    double[][] along =
        Arrays.stream(broken).mapToObj(a -> displacements[a]).toArray(double[][]::new);
    double[] good = new double[broken.length];
    double[] bad = Vectors.select(steps, broken);
    for (int round = 0; round < 50 && broken.length > 0; round++) {
      double[] middle = Vectors.scaled(Vectors.plus(good, 1, bad), 0.5);
      boolean[] fails = outside(from, along, middle);
      for (int b = 0; b < broken.length; b++) {
        (fails[b] ? bad : good)[b] = middle[b];
      }
    }
    for (int b = 0; b < broken.length; b++) {
      steps[broken[b]] = good[b];
    }
    return steps;
  }

  private boolean[] outside(int[] origins, double[][] displacements, double[] steps) {
    boolean[] outside = new boolean[origins.length];
    if (support.isBox() || origins.length == 0) {
      return outside;
    }
    Samples points = moved(centre, origins, displacements, steps);
    Evaluator evaluator = new Evaluator(World.of(index -> points));
    for (Condition condition : support.cuts()) {
      double[] violations = evaluator.violations(condition, points);
      for (int a = 0; a < outside.length; a++) {
        outside[a] |=
            !(violations[a] <= 0)
                && !(violations[a]
                    <= RecoveryTolerances.STANDARD.cutRounding()
                        * Vectors.norm(points.point(a), 1));
      }
    }
    return outside;
  }
}
