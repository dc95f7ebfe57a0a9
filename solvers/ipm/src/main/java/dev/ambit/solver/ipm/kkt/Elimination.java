package dev.ambit.solver.ipm.kkt;

/** How the Newton matrix is factored. */
public enum Elimination {
  /** In an order fixed by the pattern, for little fill. */
  SPARSE,
  /** As one dense matrix with pivoting, which survives degeneracy that a fixed order does not. */
  PIVOTED
}
