/**
 * Mixtures of distributions on samples; one distribution is the mixture of itself alone.
 *
 * <p>An expectation is linear in the mixture, so sup E f = max_k E_k f (Guo and Xu). The components
 * share the variables of any {@code min over}. It assumes of the loss only that it is convex in the
 * decisions.
 */
package dev.ambit.compiler.ambiguity.mixture;
