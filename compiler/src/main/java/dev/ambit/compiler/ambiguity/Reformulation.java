package dev.ambit.compiler.ambiguity;

import dev.ambit.compiler.program.Affine;
import java.util.function.Function;

/** What a set's rule gives: a form above the worst expectation, and the way back to the reply. */
record Reformulation(Affine bound, Function<Solved, WorstCaseDistribution> recover) {
  Reformulation plus(Affine more) {
    return new Reformulation(bound.plus(more), recover);
  }
}
