package dev.ambit.solver;

import java.util.Arrays;

/** What a row says when it is read alone. */
enum RowSense {
  /** a·x = b. */
  EQUATION,
  /** a·x ≤ b. */
  INEQUALITY,
  /** Nothing: it holds only together with the other rows of its cone. */
  CONIC;

  /** The sense of each row of a program. */
  static RowSense[] ofRows(ConeProgram program) {
    RowSense[] senses = new RowSense[program.b().length];
    int first = 0;
    for (Cone cone : program.cones()) {
      Arrays.fill(senses, first, first + cone.rows(), of(cone.kind()));
      first += cone.rows();
    }
    return senses;
  }

  private static RowSense of(Cone.Kind kind) {
    return switch (kind) {
      case ZERO -> EQUATION;
      case NONNEGATIVE -> INEQUALITY;
      case SECOND_ORDER, EXPONENTIAL, POWER, SEMIDEFINITE -> CONIC;
    };
  }
}
