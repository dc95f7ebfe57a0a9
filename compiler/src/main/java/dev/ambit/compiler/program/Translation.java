package dev.ambit.compiler.program;

import dev.ambit.compiler.Vectors;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.SolverResult;
import dev.ambit.solver.SparseMatrix;
import java.util.Arrays;

/**
 * A program in the distance from a point. A solver is right to a share of the numbers that it sees,
 * and here those are the slacks at the point, with no common level left in them or the objective.
 */
public record Translation(ConeProgram original, double[] origin) {
  /**
   * From the point rounded to that share of each entry. What is left is of the size of the spread,
   * where the point itself would leave rounding alone.
   */
  public static Translation near(ConeProgram program, double[] point, double share) {
    double[] origin = new double[point.length];
    Arrays.setAll(
        origin,
        j -> {
          double step = Math.scalb(2.0, Math.getExponent(point[j] * share));
          return point[j] == 0 ? 0 : step * Math.rint(point[j] / step);
        });
    for (int j : program.integers()) {
      origin[j] = Math.rint(origin[j]);
    }
    return new Translation(program, origin);
  }

  /** b − A·origin is a small remainder, so each product's and sum's rounding is carried along. */
  public ConeProgram program() {
    SparseMatrix a = original.a();
    double[] slack = original.b().clone();
    double[] lost = new double[slack.length];
    for (int j = 0; j < origin.length; j++) {
      for (int e = a.columnStart()[j]; e < a.columnStart()[j + 1]; e++) {
        int i = a.rowIndex()[e];
        double product = -a.values()[e] * origin[j];
        double sum = slack[i] + product;
        double part = sum - slack[i];
        lost[i] +=
            Math.fma(-a.values()[e], origin[j], -product)
                + (slack[i] - (sum - part))
                + (product - part);
        slack[i] = sum;
      }
    }
    return new ConeProgram(
        original.c(), 0, a, Vectors.plus(slack, 1, lost), original.cones(), original.integers());
  }

  /** An answer to the translated program, as one to the original. */
  public SolverResult back(SolverResult result) {
    if (!Double.isFinite(result.objective())) {
      return result;
    }
    double level = original.offset() + Vectors.dot(original.c(), origin);
    return new SolverResult(
        result.reason(),
        Vectors.plus(origin, 1, result.x()),
        result.y(),
        level + result.objective(),
        level + result.bound(),
        result.iterations());
  }
}
