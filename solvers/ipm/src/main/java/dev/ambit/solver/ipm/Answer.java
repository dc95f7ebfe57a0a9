package dev.ambit.solver.ipm;

import dev.ambit.solver.Check;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.SolverResult;
import dev.ambit.solver.StopReason;
import dev.ambit.solver.ipm.algebra.Vectors;

/** An iterate in the program's own units, and what it is taken to show. It may be empty. */
record Answer(StopReason reason, double[] x, double[] y) {
  private static final double[] NONE = {};

  /** Without constants x = 0 is optimal, and without costs y = 0 is. */
  static Answer of(StopReason reason, ConeProgram program, double[] x, double[] y) {
    boolean solved = reason == StopReason.SOLVED;
    return new Answer(
        reason,
        solved && Vectors.isZero(program.b()) ? new double[x.length] : x,
        solved && Vectors.isZero(program.c()) ? new double[y.length] : y);
  }

  /** The same point, with a reason for stopping in place of any claim. */
  Answer stopped(StopReason why) {
    return new Answer(why, x, y);
  }

  /** Whether the check bears it out, with nothing to gain from going on. */
  boolean isFinal(Check check, double tolerance) {
    return switch (reason) {
      case SOLVED -> check.conclusive(x, y, tolerance);
      case PRIMAL_INFEASIBLE -> check.farkas(y, tolerance).isPresent();
      case DUAL_INFEASIBLE -> check.ray(x, tolerance).isPresent();
      default -> false;
    };
  }

  /** A certificate is scaled so that its value is −1. */
  SolverResult result(ConeProgram program, int iterations) {
    if (x.length < program.c().length || y.length < program.b().length) {
      return SolverResult.empty(reason, iterations);
    }
    double cost = Vectors.dot(program.c(), x);
    double dualCost = Vectors.dot(program.b(), y);
    if (reason == StopReason.PRIMAL_INFEASIBLE) {
      return new SolverResult(reason, NONE, over(y, -dualCost), Double.NaN, Double.NaN, iterations);
    } else if (reason == StopReason.DUAL_INFEASIBLE) {
      return new SolverResult(reason, over(x, -cost), NONE, Double.NaN, Double.NaN, iterations);
    }
    double bound = reason == StopReason.SOLVED ? program.offset() - dualCost : Double.NaN;
    return new SolverResult(reason, x, y, cost + program.offset(), bound, iterations);
  }

  private static double[] over(double[] v, double divisor) {
    double[] result = new double[v.length];
    Vectors.scale(1 / divisor, v, result);
    return result;
  }
}
