package dev.ambit.compiler.ambiguity.mixture;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.ambiguity.Reformulation;
import dev.ambit.compiler.ambiguity.ReformulationContext;
import dev.ambit.compiler.ambiguity.SetReformulation;
import dev.ambit.compiler.ambiguity.WorstCaseDistribution;
import dev.ambit.compiler.ambiguity.support.FiniteSupport;
import dev.ambit.compiler.atom.Max;
import dev.ambit.compiler.lower.Side;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Probe;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.program.ReductionKind;
import dev.ambit.compiler.term.Term;
import java.util.ArrayList;
import java.util.List;

/** The largest expectation over the components, each a row of weights on the centre's points. */
public record MixtureReformulation(Samples centre, double[][] components)
    implements SetReformulation {
  /** Of one component. */
  public static MixtureReformulation of(Samples distribution) {
    return new MixtureReformulation(distribution, new double[][] {distribution.weights()});
  }

  @Override
  public Reformulation expectation(ReformulationContext context, Term loss) {
    Program program = context.program();

    Affine values = context.lowering().averaged(loss, Side.ABOVE, centre);
    List<Probe> shares = program.probes(components.length, 1);
    List<Affine> means = new ArrayList<>();
    for (int k = 0; k < components.length; k++) {
      means.add(values.weighted(components[k]).plus(shares.get(k).form()));
    }
    Affine bound = program.by(ReductionKind.MIXTURE, () -> Max.PLAIN.lower(program, means));
    return Reformulation.exact(bound, solved -> blend(solved.answer().dualValues(shares, 0)));
  }

  @Override
  public Reformulation supremum(ReformulationContext context, Term term) {
    return FiniteSupport.supremum(context, term, centre);
  }

  /** The mixture whose shares are in proportion to the dual values. */
  private WorstCaseDistribution blend(double[] dualValues) {
    double[] shares =
        FiniteSupport.probabilities(
            dualValues, Vectors.filled(dualValues.length, 1.0 / dualValues.length));
    double[] weights = new double[centre.size()];
    for (int k = 0; k < shares.length; k++) {
      Vectors.addTo(weights, shares[k], components[k]);
    }
    return new WorstCaseDistribution.Distribution(centre.withWeights(weights));
  }
}
