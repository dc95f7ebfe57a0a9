package dev.ambit.solver.ipm.cone;

import dev.ambit.solver.ipm.algebra.Vectors;
import java.util.Arrays;

/**
 * s₀ ≥ ‖s₁‖, with F(s) = −½·log det s and det s = s₀² − ‖s₁‖². The Nesterov-Todd scaling is Θ = W²,
 * where W stretches e₊ = (1, u)/√2 by ηρ, e₋ = (1, −u)/√2 by η/ρ, and the rest by η. So Θ is a
 * diagonal plus two rank-one terms, however long the cone is.
 */
final class SecondOrderCone implements BarrierCone {
  private final int first;
  private final int end;
  private final double[] diagonal;
  private final double[] terms;
  private final double[] axis;
  private final double[] lambda;
  private final double[] left;
  private final double[] right;
  private double eta;
  private double rho;
  private double lambdaDeterminant;

  SecondOrderCone(int first, int rows, Scaling scaling) {
    this.first = first;
    this.end = first + rows;
    diagonal = scaling.declareDiagonal(first, end);
    terms = scaling.declareBundle(first, rows, 2, 1);
    axis = new double[rows];
    lambda = new double[rows];
    left = new double[rows];
    right = new double[rows];
  }

  @Override
  public int degree() {
    return 1;
  }

  @Override
  public void unit(double[] e) {
    Arrays.fill(e, first, end, 0);
    e[first] = 1;
  }

  @Override
  public boolean scale(Point point) {
    double sRoot = Math.sqrt(determinant(point.s));
    double zRoot = Math.sqrt(determinant(point.z));
    if (!(sRoot > 0 && zRoot > 0)) {
      return false;
    }
    int rows = axis.length;
    double gamma = Math.sqrt((1 + Vectors.dot(point.s, point.z, first, end) / (sRoot * zRoot)) / 2);
    for (int i = 1; i < rows; i++) {
      axis[i] = point.z[first + i] / zRoot - point.s[first + i] / sRoot;
    }
    double length = Math.sqrt(Vectors.dot(axis, axis, 1, rows));
    Vectors.scale(length > 0 ? 1 / length : 0, axis, axis);
    double sinh = length / (2 * gamma);
    rho = sinh + Math.sqrt(1 + sinh * sinh);
    eta = Math.sqrt(zRoot / sRoot);
    lambdaDeterminant = sRoot * zRoot;
    stretch(point.s, first, eta, rho, lambda, 0);
    writeScaling();
    return true;
  }

  private void writeScaling() {
    int rows = axis.length;
    double added = eta * Math.sqrt((rho * rho - 1) / 2);
    double removed = added / rho;
    terms[0] = added;
    terms[rows] = removed;
    for (int i = 1; i < rows; i++) {
      terms[i] = added * axis[i];
      terms[rows + i] = -removed * axis[i];
    }
    Arrays.fill(diagonal, first, end, eta * eta);
  }

  /** Applies W with the given η and ρ; their reciprocals give W⁻¹. */
  private void stretch(double[] v, int from, double size, double ratio, double[] out, int to) {
    double along = 0;
    for (int i = 1; i < axis.length; i++) {
      along += axis[i] * v[from + i];
    }
    double plus = ratio * (v[from] + along) / 2;
    double minus = (v[from] - along) / (2 * ratio);
    out[to] = size * (plus + minus);
    for (int i = 1; i < axis.length; i++) {
      out[to + i] = size * (v[from + i] + (plus - minus - along) * axis[i]);
    }
  }

  /** z + W·(λ \ (W·ds ∘ W⁻¹dz − target·e)), in the cone's Jordan algebra. */
  @Override
  public void shift(Point point, Point affine, double target, double[] shift) {
    int rows = axis.length;
    stretch(affine.s, first, eta, rho, left, 0);
    stretch(affine.z, first, 1 / eta, 1 / rho, right, 0);
    double head = Vectors.dot(left, right) - target;
    for (int i = 1; i < rows; i++) {
      left[i] = left[0] * right[i] + right[0] * left[i];
    }
    left[0] = (lambda[0] * head - Vectors.dot(lambda, left, 1, rows)) / lambdaDeterminant;
    for (int i = 1; i < rows; i++) {
      left[i] = (left[i] - left[0] * lambda[i]) / lambda[0];
    }
    stretch(left, 0, eta, rho, shift, first);
    for (int i = first; i < end; i++) {
      shift[i] += point.z[i];
    }
  }

  @Override
  public double step(Point point, Point direction, double limit) {
    return boundary(point.z, direction.z, boundary(point.s, direction.s, limit));
  }

  /** The smallest eigenvalue of dv, after the rotation that takes v to e, gives the step. */
  private double boundary(double[] v, double[] dv, double limit) {
    double root = Math.sqrt(determinant(v));
    double head = (v[first] * dv[first] - Vectors.dot(v, dv, first + 1, end)) / root;
    double factor = (head + dv[first]) / (v[first] + root);
    double squares = 0;
    for (int i = first + 1; i < end; i++) {
      double entry = dv[i] - factor * v[i];
      squares += entry * entry;
    }
    double rate = (Math.sqrt(squares) - head) / root;
    return rate * limit > 1 ? 1 / rate : limit;
  }

  private double determinant(double[] v) {
    double norm = Math.sqrt(Vectors.dot(v, v, first + 1, end));
    return (v[first] - norm) * (v[first] + norm);
  }
}
