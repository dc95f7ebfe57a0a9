package dev.ambit.compiler.ambiguity;

import dev.ambit.compiler.evaluate.Evaluator;
import dev.ambit.compiler.program.PrimalDualPoint;

/**
 * A solution as the rules read it.
 *
 * @param answer the primal and the dual point
 * @param evaluator computes terms at the decisions and local variables found
 */
public record Solved(PrimalDualPoint answer, Evaluator evaluator) {}
