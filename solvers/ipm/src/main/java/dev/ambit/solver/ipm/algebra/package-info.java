/**
 * Linear algebra that knows nothing of cone programs: a fill-reducing ordering, the symbolic and
 * numeric LDLᵀ of a quasi-definite matrix, symmetric eigenvalues, and dense loops with their
 * threads.
 */
package dev.ambit.solver.ipm.algebra;
