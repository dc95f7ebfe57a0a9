package dev.ambit.solver.ipm.cone;

import dev.ambit.solver.ipm.algebra.Vectors;

/** An iterate of the homogeneous self-dual embedding, or a direction from one. */
public final class Point {
  public final double[] x;
  public final double[] s;
  public final double[] z;
  public double tau;
  public double kappa;

  public Point(int rows, int columns) {
    x = new double[columns];
    s = new double[rows];
    z = new double[rows];
  }

  public void set(Point other) {
    Vectors.copy(other.x, x);
    Vectors.copy(other.s, s);
    Vectors.copy(other.z, z);
    tau = other.tau;
    kappa = other.kappa;
  }

  public void add(double step, Point direction) {
    Vectors.add(step, direction.x, x);
    Vectors.add(step, direction.s, s);
    Vectors.add(step, direction.z, z);
    tau += step * direction.tau;
    kappa += step * direction.kappa;
  }
}
