package dev.ambit.solver.ipm;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ambit.solver.Cone;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.SolverOptions;
import dev.ambit.solver.SolverResult;
import dev.ambit.solver.StopReason;
import dev.ambit.solver.ipm.algebra.Matrices;
import dev.ambit.solver.ipm.algebra.Pulse;
import dev.ambit.solver.ipm.algebra.Vectors;
import java.util.Arrays;
import java.util.List;

/** Solves programs, and tests membership of cones from their definitions. */
final class Answers {
  private Answers() {}

  static SolverResult solve(ConeProgram program) {
    return new IpmSolver().solve(program, SolverOptions.defaults());
  }

  static SolverResult optimum(ConeProgram program) {
    SolverResult result = solve(program);
    assertEquals(StopReason.SOLVED, result.reason());
    return result;
  }

  /** Whether v is in the cones, or their duals, once moved inwards by the margin. */
  static boolean inCones(List<Cone> cones, double[] v, boolean dual, double margin) {
    int first = 0;
    for (Cone cone : cones) {
      if (!inCone(cone, Arrays.copyOfRange(v, first, first + cone.rows()), dual, margin)) {
        return false;
      }
      first += cone.rows();
    }
    return true;
  }

  private static boolean inCone(Cone cone, double[] v, boolean dual, double margin) {
    return switch (cone.kind()) {
      case ZERO -> dual || Arrays.stream(v).allMatch(entry -> Math.abs(entry) <= margin);
      case NONNEGATIVE -> Arrays.stream(v).allMatch(entry -> entry >= -margin);
      case SECOND_ORDER -> v[0] + margin >= Math.sqrt(Vectors.dot(v, v, 1, v.length));
      case EXPONENTIAL ->
          dual
              ? inExponential(v[0] - v[1] - margin, margin - v[0], v[2] + margin)
              : inExponential(v[0] - margin, v[1] + margin, v[2] + margin);
      case POWER -> inPower(((Cone.Power) cone).alpha(), v, dual, margin);
      case SEMIDEFINITE -> semidefinite(((Cone.Semidefinite) cone).order(), v, margin);
    };
  }

  private static boolean inExponential(double x, double y, double z) {
    return y > 0 && z > 0 && x <= y * Math.log(z / y);
  }

  private static boolean inPower(double alpha, double[] v, boolean dual, double margin) {
    double x = (v[0] + margin) / (dual ? alpha : 1);
    double y = (v[1] + margin) / (dual ? 1 - alpha : 1);
    return Math.pow(x, alpha) * Math.pow(y, 1 - alpha) >= Math.abs(v[2]);
  }

  private static boolean semidefinite(int order, double[] v, double margin) {
    double[][] matrix = new double[order][order];
    Matrices.unpack(v, 0, matrix);
    for (int i = 0; i < order; i++) {
      matrix[i][i] += margin;
    }
    return Matrices.cholesky(matrix, new Pulse());
  }
}
