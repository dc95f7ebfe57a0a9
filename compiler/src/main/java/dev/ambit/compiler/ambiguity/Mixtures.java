package dev.ambit.compiler.ambiguity;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.atom.Max;
import dev.ambit.compiler.lower.Side;
import dev.ambit.compiler.model.AmbiguitySet;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Probe;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.program.ReductionKind;
import dev.ambit.compiler.term.Term;
import java.util.ArrayList;
import java.util.List;

/** An expectation is linear in the mixture, so its supremum is the largest over the components. */
final class Mixtures {
  private Mixtures() {}

  static Reformulation of(ReformulationContext context, AmbiguitySet.Mixture mixture, Term loss) {
    Program program = context.program();
    double[][] components = mixture.components();
    Affine values = context.lowering().averaged(loss, Side.ABOVE, mixture.centre());
    List<Probe> shares = program.probes(components.length, 1);
    List<Affine> means = new ArrayList<>();
    for (int k = 0; k < components.length; k++) {
      means.add(values.weighted(components[k]).plus(shares.get(k).form()));
    }
    Affine bound = program.by(ReductionKind.MIXTURE, () -> Max.PLAIN.lower(program, means));
    return new Reformulation(
        bound, solved -> blend(mixture, solved.answer().dualValues(shares, 0)));
  }

  /** The mixture whose shares are in proportion to the rates. */
  static WorstCaseDistribution blend(AmbiguitySet.Mixture mixture, double[] rates) {
    double[] shares =
        Divergences.probabilities(rates, Vectors.filled(rates.length, 1.0 / rates.length));
    double[] weights = new double[mixture.centre().size()];
    for (int k = 0; k < shares.length; k++) {
      Vectors.addTo(weights, shares[k], mixture.components()[k]);
    }
    return new WorstCaseDistribution.Distribution(mixture.centre().withWeights(weights));
  }
}
