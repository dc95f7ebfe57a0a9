package dev.ambit.compiler.verify;

import java.util.List;

/**
 * What verification found, with the objective as a cost.
 *
 * @param upper the worst case at the decision, or NaN
 * @param lower no decision costs less, or NaN
 * @param contradictions where the answer is wrong
 * @param gaps what could not be checked, and why
 */
public record Verdict(double upper, double lower, List<String> contradictions, List<String> gaps) {}
