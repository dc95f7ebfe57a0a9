package dev.ambit.solver.joptimizer;

import dev.ambit.solver.Cone;
import dev.ambit.solver.SolverException;
import java.util.Arrays;
import java.util.function.Consumer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * A symmetric cone over a stretch of a vector. At its identity e the barrier's gradient is −e and
 * its Hessian is I; an automorphism that takes a point to e gives them everywhere else.
 */
sealed interface Block {
  /** A non-negative cone is taken one row at a time. */
  static Block of(Cone cone, int at) {
    return switch (cone.kind()) {
      case NONNEGATIVE -> new Lorentz(at, 1);
      case SECOND_ORDER -> new Lorentz(at, cone.rows());
      case SEMIDEFINITE -> new Matrix(at, ((Cone.Semidefinite) cone).order());
      case ZERO, EXPONENTIAL, POWER ->
          throw new SolverException(
              "joptimizer has no barrier for the " + cone.kind().label() + " cone", "use ipm");
    };
  }

  void setIdentity(double[] v);

  /** The barrier, or NaN outside the cone's interior. */
  double barrier(double[] point);

  /** The automorphism that takes an interior point to the identity. It works in place. */
  Consumer<double[]> toIdentity(double[] point);

  /** t ≥ ‖u‖, with the barrier −½ log(t² − ‖u‖²). Of size 1 it is t ≥ 0. */
  record Lorentz(int at, int size) implements Block {
    @Override
    public void setIdentity(double[] v) {
      v[at] = 1;
    }

    @Override
    public double barrier(double[] point) {
      double radius = radius(point);
      return point[at] > 0 && radius > 0 ? -Math.log(radius) : Double.NaN;
    }

    private double radius(double[] point) {
      return Math.sqrt(point[at] * point[at] - tailDot(point, point));
    }

    private double tailDot(double[] a, double[] b) {
      double sum = 0;
      for (int i = at + 1; i < at + size; i++) {
        sum += a[i] * b[i];
      }
      return sum;
    }

    /** A hyperbolic rotation, then a division by the radius. */
    @Override
    public Consumer<double[]> toIdentity(double[] point) {
      double radius = radius(point);
      return v -> {
        double head = (point[at] * v[at] - tailDot(point, v)) / radius;
        double shift = (v[at] + head) / (radius + point[at]);
        v[at] = head / radius;
        for (int i = at + 1; i < at + size; i++) {
          v[i] = (v[i] - shift * point[i]) / radius;
        }
      };
    }
  }

  /** S ⪰ 0, packed, with the barrier −log det S. */
  record Matrix(int at, int order) implements Block {
    private static final double ROOT_TWO = Math.sqrt(2);

    @Override
    public void setIdentity(double[] v) {
      for (int j = 0, next = at; j < order; next += order - j, j++) {
        v[next] = 1;
      }
    }

    @Override
    public double barrier(double[] point) {
      try {
        RealMatrix factor = factor(point);
        double sum = 0;
        for (int j = 0; j < order; j++) {
          sum -= 2 * Math.log(factor.getEntry(j, j));
        }
        return sum;
      } catch (NonPositiveDefiniteMatrixException e) {
        return Double.NaN;
      }
    }

    /** V ↦ L⁻¹VL⁻ᵀ, where the point is LLᵀ. */
    @Override
    public Consumer<double[]> toIdentity(double[] point) {
      double[][] factor = factor(point).getData();
      return v -> {
        double[][] half = solve(factor, unpack(v));
        double[][] whole = solve(factor, new Array2DRowRealMatrix(half).transpose().getData());
        for (int j = 0, next = at; j < order; j++) {
          for (int i = j; i < order; i++) {
            v[next++] = whole[i][j] * (i == j ? 1 : ROOT_TWO);
          }
        }
      };
    }

    private RealMatrix factor(double[] point) {
      return new CholeskyDecomposition(new Array2DRowRealMatrix(unpack(point)), 0, 0).getL();
    }

    private double[][] solve(double[][] lower, double[][] right) {
      for (int i = 0; i < order; i++) {
        for (int k = 0; k < i; k++) {
          Dense.addMultiple(right[i], -lower[i][k], right[k]);
        }
        double[] row = right[i];
        double pivot = lower[i][i];
        Arrays.setAll(row, j -> row[j] / pivot);
      }
      return right;
    }

    private double[][] unpack(double[] v) {
      double[][] full = new double[order][order];
      for (int j = 0, next = at; j < order; j++) {
        for (int i = j; i < order; i++) {
          full[i][j] = v[next++] / (i == j ? 1 : ROOT_TWO);
          full[j][i] = full[i][j];
        }
      }
      return full;
    }
  }
}
