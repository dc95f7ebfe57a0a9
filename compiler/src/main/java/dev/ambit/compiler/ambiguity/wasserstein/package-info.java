/**
 * Balls in the Wasserstein distance, around the samples or around the distribution of the loss.
 *
 * <p>At order p, sup E f = min over λ ≥ 0 of λεᵖ + Σ pᵢ·sup_ξ (f(ξ) − λ‖ξ − ξᵢ‖ᵖ) (Mohajerin
 * Esfahani and Kuhn; Blanchet and Murthy). At order inf each sample moves within its own ball
 * (Sadana, Delage and Georghiou). Around the loss, the mean rises by ε·Lip(f) (Fonseca and Junca).
 * They assume a positive radius, a convex support that holds the samples, and a loss that is a
 * maximum of pieces concave in ξ, or else has one of the closed forms.
 */
package dev.ambit.compiler.ambiguity.wasserstein;
