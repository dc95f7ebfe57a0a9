package dev.ambit.solver;

/** A convex cone that consecutive rows of a {@link ConeProgram} lie in. */
public sealed interface Cone {
  /** How many rows it takes. */
  int rows();

  /** Its family. */
  Kind kind();

  /**
   * The families of cones that a back end can declare, one for each record. Dispatch on them by
   * switch expressions without a default, so that the compiler lists what a new family lacks.
   */
  enum Kind {
    ZERO,
    NONNEGATIVE,
    SECOND_ORDER,
    EXPONENTIAL,
    POWER,
    SEMIDEFINITE;

    /** Its name in messages, such as "second-order". */
    public String label() {
      return switch (this) {
        case ZERO -> "zero";
        case NONNEGATIVE -> "non-negative";
        case SECOND_ORDER -> "second-order";
        case EXPONENTIAL -> "exponential";
        case POWER -> "power";
        case SEMIDEFINITE -> "semidefinite";
      };
    }

    /** Whether each row stands alone, as an equation or an inequality. */
    public boolean linear() {
      return switch (this) {
        case ZERO, NONNEGATIVE -> true;
        case SECOND_ORDER, EXPONENTIAL, POWER, SEMIDEFINITE -> false;
      };
    }
  }

  /** s = 0. */
  record Zero(int rows) implements Cone {
    @Override
    public Kind kind() {
      return Kind.ZERO;
    }
  }

  /** s ≥ 0. */
  record Nonnegative(int rows) implements Cone {
    @Override
    public Kind kind() {
      return Kind.NONNEGATIVE;
    }
  }

  /** s₀ ≥ ‖(s₁, s₂, …)‖₂. */
  record SecondOrder(int rows) implements Cone {
    @Override
    public Kind kind() {
      return Kind.SECOND_ORDER;
    }
  }

  /** The closure of the (x, y, z) with y·exp(x/y) ≤ z and y positive. */
  record Exponential() implements Cone {
    @Override
    public int rows() {
      return 3;
    }

    @Override
    public Kind kind() {
      return Kind.EXPONENTIAL;
    }
  }

  /** The (x, y, z) with x^α·y^(1−α) ≥ |z| and x, y ≥ 0, for α strictly between 0 and 1. */
  record Power(double alpha) implements Cone {
    @Override
    public int rows() {
      return 3;
    }

    @Override
    public Kind kind() {
      return Kind.POWER;
    }
  }

  /** A positive semidefinite matrix: its lower triangle by columns, off-diagonals times √2. */
  record Semidefinite(int order) implements Cone {
    @Override
    public int rows() {
      return order * (order + 1) / 2;
    }

    @Override
    public Kind kind() {
      return Kind.SEMIDEFINITE;
    }
  }
}
