/**
 * Bounds an answer from both sides without the reformulation of any set.
 *
 * <p>{@code SemiInfinite} names each supremum in a model. An {@code Oracle} finds one at a fixed
 * decision, from the definition of its set, and gives a member that attains it. {@code
 * NominalModel} minimises against the members found so far, and {@code Exchange} alternates the two
 * (Blankenship and Falk). {@code Verifier} compares the bounds with the answer.
 */
package dev.ambit.compiler.verify;
