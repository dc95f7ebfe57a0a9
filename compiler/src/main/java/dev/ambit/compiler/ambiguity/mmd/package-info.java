/**
 * Balls of maximum mean discrepancy on finitely many points (Staib and Jegelka; Zhu, Jitkrittum,
 * Diehl and Schölkopf).
 *
 * <p>With the kernel matrix K = FFᵀ, the ball is ‖Fᵀ(q − p)‖ ≤ ε. Conic duality gives sup E f = min
 * over τ and w of τ + pᵀFw + ε‖w‖, where τ + (Fw)ᵢ ≥ fᵢ at each point that may have mass. It
 * assumes that some distribution lies strictly inside, and of the loss only that it is convex in
 * the decisions.
 */
package dev.ambit.compiler.ambiguity.mmd;
