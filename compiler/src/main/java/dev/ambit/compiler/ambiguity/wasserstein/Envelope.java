package dev.ambit.compiler.ambiguity.wasserstein;

import dev.ambit.compiler.ambiguity.LazyConstraints;
import dev.ambit.compiler.ambiguity.Solved;
import dev.ambit.compiler.ambiguity.support.Coupling;
import dev.ambit.compiler.term.Term;
import java.util.List;
import java.util.function.Function;

/**
 * For each sample, the most that the adversary can get from moving it, less the price of the move.
 *
 * @param value that amount, as a term on the samples of the centre
 * @param moves the way back to where the samples go
 * @param pending the multipliers that this round leaves out
 */
record Envelope(Term value, Function<Solved, Coupling> moves, List<LazyConstraints> pending) {}
