package dev.ambit.compiler.solve;

import dev.ambit.compiler.ambiguity.WorstCaseDistribution;
import dev.ambit.compiler.model.RandomVariable;
import java.util.List;

/**
 * What a numerical check of an answer found.
 *
 * @param attained the cost under the adversary's replies
 * @param relativeGap the gap to the claimed cost, as a share of what the objective's size allows
 * @param violation the largest violation of a constraint
 * @param replies the replies to the objective
 * @param failures why the answer cannot be called optimal; empty if it can
 */
public record Proof(
    double attained,
    double relativeGap,
    double violation,
    List<Against> replies,
    List<String> failures) {
  /** The adversary's reply on one random variable. */
  public record Against(RandomVariable random, WorstCaseDistribution reply) {}
}
