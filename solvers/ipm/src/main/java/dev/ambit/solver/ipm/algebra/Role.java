package dev.ambit.solver.ipm.algebra;

/** What the ordering may do with a node of the quasi-definite matrix. */
public enum Role {
  /** It has a diagonal entry, and may be eliminated at any time. */
  PIVOT,
  /** Its diagonal is 0, so it should follow a neighbour, which gives it one. */
  WAITING,
  /**
   * It subtracts from kept rows. The matrix is quasi-definite only once those are eliminated, so it
   * follows all its neighbours.
   */
  LATE,
  /** The same, in the dense matrix. */
  LATE_TAIL,
  /** It stands for a row of the data block, and is never eliminated. */
  PORT,
  /** It belongs to the dense matrix that is factored last. */
  TAIL;

  boolean sparse() {
    return this == PIVOT || this == WAITING || this == LATE;
  }

  boolean dense() {
    return this == TAIL || this == LATE_TAIL;
  }

  boolean late() {
    return this == LATE || this == LATE_TAIL;
  }
}
