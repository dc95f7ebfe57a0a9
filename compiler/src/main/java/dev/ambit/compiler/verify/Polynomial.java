package dev.ambit.compiler.verify;

import dev.ambit.compiler.Rounding;
import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.term.Dcp;
import dev.ambit.compiler.term.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** constant + slope·w + wᵀ·square·w, in a region's coordinates. */
record Polynomial(double constant, double[] slope, Optional<double[][]> square) {
  /** From the values of a term of degree at most 2, which settle it. */
  static Polynomial of(Term term, Region region) {
    int rank = region.rank();
    double[] centre = region.centre();
    List<double[]> points = new ArrayList<>(List.<double[]>of(centre));
    for (double[] axis : region.axes()) {
      points.add(Vectors.plus(centre, 1, axis));
      points.add(Vectors.plus(centre, -1, axis));
    }
    boolean affine = Dcp.inNoise().curvature(term).isAffine();
    for (int j = 0; j < rank && !affine; j++) {
      for (int k = 0; k < j; k++) {
        points.add(Vectors.plus(points.get(2 * j + 1), 1, region.axes()[k]));
      }
    }
    double[] values = FixedLoss.values(term, Samples.ofPoints(points.toArray(double[][]::new)));
    double[] slope = new double[rank];
    Arrays.setAll(slope, j -> half(values[2 * j + 1], -values[2 * j + 2]));
    if (affine) {
      return new Polynomial(values[0], slope, Optional.empty());
    }
    double[][] square = new double[rank][rank];
    int next = 2 * rank + 1;
    for (int j = 0; j < rank; j++) {
      square[j][j] = half(values[2 * j + 1], values[2 * j + 2], -2 * values[0]);
      for (int k = 0; k < j; k++) {
        square[j][k] = half(values[next++], -values[2 * j + 1], -values[2 * k + 1], values[0]);
        square[k][j] = square[j][k];
      }
    }
    return new Polynomial(values[0], slope, Optional.of(square));
  }

  /** Half the sum, and 0 where that is rounding, which would spoil the program's units. */
  private static double half(double... summands) {
    double sum = Vectors.sum(summands);
    return Math.abs(sum) > Rounding.STANDARD.cancellation() * Vectors.norm(summands, 1)
        ? sum / 2
        : 0;
  }

  /** Its integral, from those of 1, w and wwᵀ. */
  Affine integral(Affine mass, List<Affine> first, Supplier<Affine[][]> second) {
    Affine.Sum total = new Affine.Sum().add(constant, mass);
    for (int j = 0; j < slope.length; j++) {
      total.add(slope[j], first.get(j));
      for (int k = 0; k < slope.length && square.isPresent(); k++) {
        total.add(square.get()[j][k], second.get()[j][k]);
      }
    }
    return total.build();
  }
}
