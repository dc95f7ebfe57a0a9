/**
 * Sets that fix or bound moments, and conditions on expectations in any set.
 *
 * <p>Each condition has a multiplier: sup {E f: E g ∈ M} = min over β of σ_M(β) + sup E(f − β·g).
 * With a mean and a covariance this is the least E q over quadratic q above every piece of f
 * (Delage and Ye; Guo and Xu). It assumes that the conditions are convex in the expectations, and
 * hold strictly for some distribution. A second moment that is fixed is relaxed to an upper bound,
 * unless there is no support and every piece is affine.
 */
package dev.ambit.compiler.ambiguity.moment;
