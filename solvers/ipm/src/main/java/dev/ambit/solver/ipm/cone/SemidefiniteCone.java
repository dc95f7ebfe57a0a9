package dev.ambit.solver.ipm.cone;

import dev.ambit.solver.ipm.algebra.Matrices;
import dev.ambit.solver.ipm.algebra.Pulse;
import dev.ambit.solver.ipm.algebra.SymmetricEigen;
import dev.ambit.solver.ipm.algebra.Vectors;
import java.util.Arrays;

/**
 * S ⪰ 0, with F(S) = −log det S. The Nesterov-Todd scaling is the R with R·S·Rᵀ = R⁻ᵀ·Z·R⁻¹ = Λ
 * diagonal. From S = LLᵀ, Z = KKᵀ and KᵀL = UΛVᵀ, it is R = Λ^(−½)·UᵀKᵀ, and R⁻ᵀ = Λ^(−½)·VᵀLᵀ.
 */
final class SemidefiniteCone implements BarrierCone {
  private final int order;
  private final Congruence scaling;
  private final Pulse pulse;
  private final SymmetricEigen eigen;
  private final double[] lambda;
  private final double[][] inverse;
  private final double[][] inverseTransposed;
  private final double[][] a;
  private final double[][] b;
  private final double[][] c;

  SemidefiniteCone(int first, int order, Scaling scaling) {
    this.order = order;
    this.scaling = scaling.declareCongruence(first, order);
    pulse = scaling.pulse;
    eigen = new SymmetricEigen(order, pulse);
    lambda = new double[order];
    inverse = new double[order][order];
    inverseTransposed = new double[order][order];
    a = new double[order][order];
    b = new double[order][order];
    c = new double[order][order];
  }

  @Override
  public int degree() {
    return order;
  }

  @Override
  public void unit(double[] e) {
    Arrays.fill(e, scaling.first, scaling.end(), 0);
    int at = scaling.first;
    for (int j = 0; j < order; j++) {
      e[at] = 1;
      at += order - j;
    }
  }

  @Override
  public boolean scale(Point point) {
    double[][] lower = inverse;
    double[][] upper = scaling.rootTransposed;
    Matrices.unpack(point.s, scaling.first, lower);
    Matrices.unpack(point.z, scaling.first, a);
    if (!Matrices.cholesky(lower, pulse) || !Matrices.cholesky(a, pulse)) {
      return false;
    }
    Matrices.transpose(a, upper);
    Matrices.multiply(upper, lower, a, pulse);
    Matrices.transpose(a, b);
    Matrices.multiply(a, b, c, pulse);
    eigen.decompose(c, b);
    Matrices.multiply(b, upper, scaling.root, pulse);
    Matrices.multiply(b, a, c, pulse);
    Matrices.transpose(lower, a);
    Matrices.multiply(c, a, inverseTransposed, pulse);
    for (int i = 0; i < order; i++) {
      lambda[i] = Math.sqrt(Vectors.dot(c[i], c[i]));
      double size = 1 / Math.sqrt(lambda[i]);
      Vectors.scale(size, scaling.root[i], scaling.root[i]);
      Vectors.scale(size / lambda[i], inverseTransposed[i], inverseTransposed[i]);
    }
    Matrices.transpose(scaling.root, scaling.rootTransposed);
    Matrices.transpose(inverseTransposed, inverse);
    return true;
  }

  /** Z + Rᵀ·(Λ \ (dS ∘ dZ − target·I))·R, with dS and dZ scaled. */
  @Override
  public void shift(Point point, Point affine, double target, double[] shift) {
    scaleDirection(affine);
    Matrices.multiply(a, b, c, pulse);
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        a[i][j] = (c[i][j] + c[j][i]) / (lambda[i] + lambda[j]);
      }
      a[i][i] -= target / lambda[i];
    }
    System.arraycopy(point.z, scaling.first, shift, scaling.first, scaling.end() - scaling.first);
    scaling.addUnscaled(a, shift);
  }

  @Override
  public double step(Point point, Point direction, double limit) {
    scaleDirection(direction);
    return boundary(b, boundary(a, limit));
  }

  private void scaleDirection(Point direction) {
    scaling.transform(scaling.root, direction.s, scaling.rootTransposed, a);
    scaling.transform(inverseTransposed, direction.z, inverse, b);
  }

  private double boundary(double[][] scaled, double limit) {
    for (int i = 0; i < order; i++) {
      for (int j = 0; j <= i; j++) {
        scaled[i][j] = (scaled[i][j] + scaled[j][i]) / (2 * Math.sqrt(lambda[i] * lambda[j]));
        scaled[j][i] = scaled[i][j];
      }
    }
    double rate = -eigen.smallest(scaled);
    return rate * limit > 1 ? 1 / rate : limit;
  }
}
