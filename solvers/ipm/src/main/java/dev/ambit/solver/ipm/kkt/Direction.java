package dev.ambit.solver.ipm.kkt;

import dev.ambit.solver.ipm.algebra.Vectors;
import dev.ambit.solver.ipm.cone.Point;

/** A solution of the Newton equations, with the multiplier ζ of each kept term. */
public final class Direction {
  public final Point step;
  public final double[] kept;

  Direction(int rows, int columns, int keptTerms) {
    step = new Point(rows, columns);
    kept = new double[keptTerms];
  }

  public void add(double factor, Direction other) {
    step.add(factor, other.step);
    Vectors.add(factor, other.kept, kept);
  }
}
