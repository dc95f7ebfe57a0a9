package dev.ambit.compiler.verify;

import dev.ambit.compiler.evaluate.Evaluator;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.term.Substitution;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import java.util.Arrays;

/** A loss as a function of its random variable alone. */
record FixedLoss(Terms terms, Term loss, World world) {
  /** The loss at each of the points. */
  double[] at(Samples points) {
    double[] values = new Evaluator(world).values(loss, points);
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new Obstacle("the loss has no finite value at a point of the set");
    }
    return values;
  }

  /** The loss with a number for everything but the random variable. */
  Term numeric() {
    Evaluator evaluator = new Evaluator(world);
    return new Substitution(
            terms,
            (term, unused) -> {
              if (term instanceof Term.Decision && term.free() != 0) {
                throw new Obstacle("a later decision has a rule for each sample");
              }
              return term.free() == 0 && !term.hasLocals()
                  ? terms.number(evaluator.value(term))
                  : null;
            })
        .apply(loss);
  }

  /** A term without decisions at each of the points. */
  static double[] values(Term numeric, Samples points) {
    return new Evaluator(World.of(index -> points)).values(numeric, points);
  }
}
