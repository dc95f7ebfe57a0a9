/**
 * The worst shortfall over the convex loss functions that fit stated preferences.
 *
 * <p>Each such function is a mix of hinges h. So the risk is at most t exactly when some η, ζ ≥ 0
 * give E h(L − t) ≤ Σ η_k·E h(low_k − W_k) − Σ ζ_k·E h(high_k − W_k) for every hinge (Delage, Guo
 * and Xu). Under an ambiguity set this is exact if the extreme distributions can be listed, or if
 * one distribution is the worst for every hinge, and otherwise conservative.
 */
package dev.ambit.compiler.ambiguity.preference;
