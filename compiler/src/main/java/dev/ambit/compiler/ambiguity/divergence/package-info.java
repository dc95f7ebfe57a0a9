/**
 * Reweightings of samples, held within a φ-divergence or charged for it.
 *
 * <p>sup E f = min over τ and u ≥ 0 of τ + r·u + Σ pᵢ·u·φ*((fᵢ − τ)/u) (Ben-Tal, den Hertog, De
 * Waegenaere, Melenberg and Rennen). A penalty fixes u = 1/δ and has r = 0 (Gotoh, Kim and Lim). It
 * assumes a positive radius, and of the loss only that it is convex in the decisions.
 */
package dev.ambit.compiler.ambiguity.divergence;
