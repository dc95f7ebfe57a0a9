package dev.ambit.compiler.ambiguity;

import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.program.Probe;

/**
 * One worst case in the program.
 *
 * @param random the random variable
 * @param weight its dual value is how much the optimum depends on this worst case
 * @param recovery the way back, from a solution to the adversary's reply
 */
public record Site(RandomVariable random, Probe weight, WorstCaseRecovery recovery) {}
