package dev.ambit.solver;

import java.util.Arrays;

/**
 * A second-order cone holds where the half-space nearest to its slack does, and that is a row with
 * terms of its own. In ‖(u − 1, 2y)‖ ≤ u + 1 a huge u cancels from it, and so excuses nothing.
 */
final class HalfSpaces {
  private HalfSpaces() {}

  /**
   * Marks the rows of the second-order cones that b − Ax breaks, with columns of these sizes.
   *
   * @param rounding the share of a cone's largest terms that is forgiven besides
   */
  static boolean[] broken(
      ConeProgram program,
      double[] b,
      Sums slack,
      double[] size,
      double tolerance,
      double rounding) {
    double[] shortfall = new double[b.length];
    double[] normal = new double[b.length];
    Blocks.each(
        program,
        (cone, from, to) -> {
          if (cone.kind() == Cone.Kind.SECOND_ORDER) {
            shortfall[from] = Membership.separate(slack.values(), from, to, normal);
          }
        });
    boolean[] broken = new boolean[b.length];
    if (Vectors.largest(normal, 0, normal.length) == 0) {
      return broken;
    }
    double[] terms = terms(program, normal, size);
    Blocks.each(
        program,
        (cone, from, to) -> {
          double allowed =
              tolerance * (terms[from] + Math.abs(Vectors.dot(normal, b, from, to)))
                  + rounding * Vectors.largest(slack.terms(), from, to);
          Arrays.fill(broken, from, to, shortfall[from] > allowed);
        });
    return broken;
  }

  /** Σ |normal·Aⱼ|·|sizeⱼ| for each block, at its first row. */
  private static double[] terms(ConeProgram program, double[] normal, double[] size) {
    SparseMatrix a = program.a();
    int[] leader = Blocks.leaders(program);
    double[] terms = new double[normal.length];
    for (int j = 0; j < size.length; j++) {
      double entry = 0;
      for (int p = a.columnStart()[j], end = a.columnStart()[j + 1]; p < end; p++) {
        int i = a.rowIndex()[p];
        entry += normal[i] * a.values()[p];
        if (p + 1 == end || leader[a.rowIndex()[p + 1]] != leader[i]) {
          terms[leader[i]] += Math.abs(entry * size[j]);
          entry = 0;
        }
      }
    }
    return terms;
  }
}
