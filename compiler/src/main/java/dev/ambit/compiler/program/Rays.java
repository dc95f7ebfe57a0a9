package dev.ambit.compiler.program;

import dev.ambit.compiler.Rounding;
import dev.ambit.compiler.Spectrum;
import dev.ambit.compiler.Vectors;
import dev.ambit.solver.Cone;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.SparseMatrix;
import java.util.Arrays;
import java.util.BitSet;

/** Makes a solver's direction a true one. */
final class Rays {
  private Rays() {}

  /**
   * The direction, in the program's first columns, less every column of a row that it breaks on
   * that row's own terms. So rounding goes, and a small cost is never mistaken for none.
   */
  static double[] cleaned(ConeProgram program, double[] direction) {
    SparseMatrix a = program.a();
    double[] d = direction.clone();
    for (boolean changed = true; changed; ) {
      double[] slack = new double[a.rows()];
      double[] size = new double[a.rows()];
      for (int j = 0; j < d.length; j++) {
        for (int e = a.columnStart()[j]; e < a.columnStart()[j + 1]; e++) {
          slack[a.rowIndex()[e]] -= a.values()[e] * d[j];
          size[a.rowIndex()[e]] += Math.abs(a.values()[e] * d[j]);
        }
      }
      BitSet broken = broken(program, slack, size);
      changed = false;
      for (int j = 0; j < d.length; j++) {
        for (int e = a.columnStart()[j]; e < a.columnStart()[j + 1] && d[j] != 0; e++) {
          if (a.values()[e] != 0 && broken.get(a.rowIndex()[e])) {
            d[j] = 0;
            changed = true;
          }
        }
      }
    }
    return d;
  }

  private static BitSet broken(ConeProgram program, double[] slack, double[] size) {
    BitSet broken = new BitSet();
    int at = 0;
    for (Cone cone : program.cones()) {
      int step = cone.kind().linear() ? 1 : cone.rows();
      for (int end = at + cone.rows(); at < end; at += step) {
        double[] s = Arrays.copyOfRange(slack, at, at + step);
        double allowed =
            Rounding.STANDARD.search() * Vectors.max(Arrays.copyOfRange(size, at, at + step));
        broken.set(at, at + step, excess(cone, s) > allowed);
      }
    }
    return broken;
  }

  private static double excess(Cone cone, double[] s) {
    return switch (cone.kind()) {
      case ZERO -> Math.abs(s[0]);
      case NONNEGATIVE -> -s[0];
      case SECOND_ORDER -> Vectors.norm(Arrays.copyOfRange(s, 1, s.length), 2) - s[0];
      case SEMIDEFINITE -> -Spectrum.of(matrix(((Cone.Semidefinite) cone).order(), s)).smallest();
      case EXPONENTIAL, POWER ->
          throw new IllegalArgumentException("a search for directions has no curved cone");
    };
  }

  private static double[][] matrix(int order, double[] packed) {
    double[][] matrix = new double[order][order];
    int at = 0;
    for (int j = 0; j < order; j++) {
      for (int i = j; i < order; i++) {
        matrix[i][j] = packed[at++] / (i == j ? 1 : Math.sqrt(2));
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }
}
