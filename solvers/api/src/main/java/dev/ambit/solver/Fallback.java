package dev.ambit.solver;

/**
 * A second way of solving that ran because the first fell short.
 *
 * @param name what was done, in a few words that do not change, such as "tighter tolerance"
 * @param reason why it was needed
 */
public record Fallback(String name, String reason) {}
