package dev.ambit.compiler.program;

import dev.ambit.compiler.Vectors;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.SolverResult;
import dev.ambit.solver.SparseMatrix;
import java.util.Arrays;

/**
 * A program without the level of a first solution. A solver is right to a share of the objective
 * and of each row's terms, and where values lie far from 0 most of those is a level that no
 * decision changes.
 */
public final class Centring {
  private final ConeProgram original;
  private final double[] origin;
  private final double level;

  /**
   * The objective keeps that share of its value. So do the columns that carry it, which are those
   * whose term in the objective or in a priced row is more than the other share of it.
   */
  public Centring(ConeProgram program, SolverResult first, double kept, double carrying) {
    original = program;
    level = (1 - kept) * first.objective();
    origin = new double[first.x().length];
    SparseMatrix a = program.a();
    for (int j = 0; j < origin.length && first.y().length == a.rows(); j++) {
      double price = Math.abs(program.c()[j]);
      for (int e = a.columnStart()[j]; e < a.columnStart()[j + 1]; e++) {
        price = Math.max(price, Math.abs(a.values()[e] * first.y()[a.rowIndex()[e]]));
      }
      origin[j] =
          price * Math.abs(first.x()[j]) > carrying * Math.abs(first.objective())
              ? (1 - kept) * first.x()[j]
              : 0;
    }
    Arrays.stream(program.integers()).forEach(j -> origin[j] = 0);
  }

  public ConeProgram program() {
    SparseMatrix a = original.a();
    double[] b = original.b().clone();
    for (int j = 0; j < origin.length; j++) {
      for (int e = a.columnStart()[j]; e < a.columnStart()[j + 1]; e++) {
        b[a.rowIndex()[e]] -= a.values()[e] * origin[j];
      }
    }
    double offset = original.offset() + Vectors.dot(original.c(), origin) - level;
    return new ConeProgram(original.c(), offset, a, b, original.cones(), original.integers());
  }

  /** An optimum of the centred program, as one of the original. */
  public SolverResult back(SolverResult result) {
    return new SolverResult(
        result.reason(),
        Vectors.plus(origin, 1, result.x()),
        result.y(),
        level + result.objective(),
        level + result.bound(),
        result.iterations());
  }
}
