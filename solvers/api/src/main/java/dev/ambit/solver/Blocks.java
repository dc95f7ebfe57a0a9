package dev.ambit.solver;

import java.util.Arrays;

/** Walks the rows of a program in blocks: one row of a linear cone, or all rows of another. */
final class Blocks {
  private Blocks() {}

  interface Test {
    boolean holds(Cone cone, int from, int to);
  }

  interface Action {
    void on(Cone cone, int from, int to);
  }

  static boolean all(ConeProgram program, Test test) {
    int at = 0;
    for (Cone cone : program.cones()) {
      int step = cone.kind().linear() ? 1 : cone.rows();
      for (int end = at + cone.rows(); at < end; at += step) {
        if (!test.holds(cone, at, at + step)) {
          return false;
        }
      }
    }
    return true;
  }

  static void each(ConeProgram program, Action action) {
    all(
        program,
        (cone, from, to) -> {
          action.on(cone, from, to);
          return true;
        });
  }

  /** For each row, the first row of its block. */
  static int[] leaders(ConeProgram program) {
    int[] leader = new int[program.b().length];
    each(program, (cone, from, to) -> Arrays.fill(leader, from, to, from));
    return leader;
  }
}
