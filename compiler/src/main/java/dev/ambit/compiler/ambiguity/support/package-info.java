/**
 * Sets that are only a support Ξ, and the primitive that every continuous set rests on.
 *
 * <p>For a loss max_k f_k with each piece concave in ξ, sup E f = max_k sup_Ξ f_k. Conic duality of
 * the piece and the support gives the least affine function above f_k on Ξ, which is the robust
 * counterpart of Ben-Tal, El Ghaoui and Nemirovski. It assumes that Ξ is convex, and that it has an
 * interior point wherever it is curved.
 */
package dev.ambit.compiler.ambiguity.support;
