package dev.ambit.compiler.ambiguity;

import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.program.Probe;
import java.util.function.Function;

/**
 * One worst case in the program.
 *
 * @param random the random variable
 * @param weight its rate is how much the optimum depends on this worst case
 * @param recover the way back, from a solution to the adversary's reply
 */
public record Site(
    RandomVariable random, Probe weight, Function<Solved, WorstCaseDistribution> recover) {}
