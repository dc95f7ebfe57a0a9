package dev.ambit.compiler.ambiguity.moment;

import dev.ambit.compiler.Spectrum;
import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.ambiguity.RecoveryTolerances;
import dev.ambit.compiler.model.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Raises a distribution's second moment by splitting its heaviest atom, which keeps its mean. */
final class Spread {
  private Spread() {}

  static Samples toSecondMoment(Samples atoms, double[][] target) {
    int dimension = atoms.dimension();
    double[][] moment = atoms.secondMoment();
    double[][] missing = new double[dimension][];
    // At a unit diagonal, so that a component in small units keeps its share.
    double[] units =
        IntStream.range(0, dimension)
            .mapToDouble(j -> target[j][j] > 0 ? Math.sqrt(target[j][j]) : 1)
            .toArray();
    for (int j = 0; j < dimension; j++) {
      missing[j] = Vectors.plus(target[j], -1, moment[j]);
      for (int k = 0; k < dimension; k++) {
        missing[j][k] /= units[j] * units[k];
      }
    }
    Spectrum spectrum = Spectrum.of(missing);
    List<double[]> steps = new ArrayList<>();
    for (int j = 0; j < dimension; j++) {
      if (spectrum.values()[j] > RecoveryTolerances.STANDARD.tie()) {
        double[] step = Vectors.scaled(spectrum.vectors()[j], Math.sqrt(spectrum.values()[j]));
        Arrays.setAll(step, k -> step[k] * units[k]);
        steps.add(step);
      }
    }
    if (steps.isEmpty()) {
      return atoms;
    }
    int heaviest = Vectors.argmax(atoms.weights());
    double mass = atoms.weights()[heaviest];
    List<double[]> points = new ArrayList<>();
    double[] weights =
        Vectors.filled(atoms.size() - 1 + 2 * steps.size(), mass / (2 * steps.size()));
    for (int a = 0; a < atoms.size(); a++) {
      if (a != heaviest) {
        weights[points.size()] = atoms.weights()[a];
        points.add(atoms.point(a));
      }
    }
    for (double[] step : steps) {
      points.add(Vectors.plus(atoms.point(heaviest), Math.sqrt(steps.size() / mass), step));
      points.add(Vectors.plus(atoms.point(heaviest), -Math.sqrt(steps.size() / mass), step));
    }
    return Samples.ofPoints(points.toArray(double[][]::new)).withWeights(weights);
  }
}
