package dev.ambit.solver;

/** Refuses a malformed program before a back end, perhaps a native one, can trip over it. */
final class Validation {
  private Validation() {}

  static void validate(ConeProgram program, SolverOptions options) {
    if (!(options.tolerance() > 0 && options.tolerance() < 1 && options.integerGap() >= 0)) {
      throw new SolverException(
          "the tolerance must lie between 0 and 1, and the integer gap must not be negative",
          "the defaults are 1e-8 and 1e-6");
    }
    SparseMatrix a = program.a();
    require(a.columns() == program.c().length, "c does not have one entry for each column");
    require(a.rows() == program.b().length, "b does not have one entry for each row");
    validateCones(program);
    validatePattern(a);
    int previous = -1;
    for (int j : program.integers()) {
      require(j > previous && j < a.columns(), "the integer columns do not rise within range");
      previous = j;
    }
    requireFinite(
        Double.isFinite(program.offset()) && Vectors.finite(program.c(), 0, a.columns()),
        "the objective");
    requireFinite(Vectors.finite(program.b(), 0, a.rows()), "a constraint's constant");
    requireFinite(Vectors.finite(a.values(), 0, a.nonzeros()), "a constraint's coefficient");
  }

  private static void validateCones(ConeProgram program) {
    long rows = 0;
    for (Cone cone : program.cones()) {
      int size =
          switch (cone.kind()) {
            case ZERO, NONNEGATIVE, SECOND_ORDER, EXPONENTIAL -> cone.rows();
            case POWER -> {
              double alpha = ((Cone.Power) cone).alpha();
              require(alpha > 0 && alpha < 1, "a power is not between 0 and 1");
              yield cone.rows();
            }
            case SEMIDEFINITE -> ((Cone.Semidefinite) cone).order();
          };
      require(size >= 0 && cone.rows() >= 0, "a cone has a negative size");
      rows += cone.rows();
    }
    require(rows == program.b().length, "the cones do not cover the rows");
  }

  private static void validatePattern(SparseMatrix a) {
    int[] start = a.columnStart();
    require(start.length == a.columns() + 1 && start[0] == 0, "the column starts do not fit");
    int stored = Math.min(a.rowIndex().length, a.values().length);
    for (int j = 0; j < a.columns(); j++) {
      require(start[j] <= start[j + 1] && start[j + 1] <= stored, "the column starts do not fit");
      require(
          rises(a.rowIndex(), start[j], start[j + 1], a.rows()),
          "a column's rows do not rise within range");
    }
  }

  private static boolean rises(int[] indices, int from, int to, int limit) {
    int previous = -1;
    for (int p = from; p < to; p++) {
      if (indices[p] <= previous) {
        return false;
      }
      previous = indices[p];
    }
    return previous < limit;
  }

  private static void require(boolean holds, String fault) {
    if (!holds) {
      throw new SolverException("the cone program is malformed: " + fault, "");
    }
  }

  private static void requireFinite(boolean holds, String place) {
    if (!holds) {
      throw new SolverException(
          place + " is infinite or not a number",
          "look for missing data, a division by 0 or an overflow");
    }
  }
}
