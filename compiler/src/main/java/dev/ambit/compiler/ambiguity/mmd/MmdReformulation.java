package dev.ambit.compiler.ambiguity.mmd;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.ambiguity.Reformulation;
import dev.ambit.compiler.ambiguity.ReformulationContext;
import dev.ambit.compiler.ambiguity.SetReformulation;
import dev.ambit.compiler.ambiguity.WorstCaseDistribution;
import dev.ambit.compiler.ambiguity.support.FiniteSupport;
import dev.ambit.compiler.atom.Norm;
import dev.ambit.compiler.model.MmdBall;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Probe;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.program.ReductionKind;
import dev.ambit.compiler.term.Term;
import java.util.ArrayList;
import java.util.List;

/** A function of the kernel's space lies above the loss, and the ball bounds its expectation. */
public record MmdReformulation(MmdBall ball) implements SetReformulation {
  @Override
  public Reformulation expectation(ReformulationContext context, Term loss) {
    Affine values = context.lowering().each(loss, ball.centre());
    return context.program().by(ReductionKind.MMD, () -> dual(context.program(), values));
  }

  @Override
  public Reformulation supremum(ReformulationContext context, Term term) {
    return FiniteSupport.supremum(context, term, ball.centre());
  }

  private Reformulation dual(Program program, Affine values) {
    Affine.Sum function = new Affine.Sum().add(1, program.variable(1));
    List<Affine> weights = new ArrayList<>();
    for (double[] feature : ball.kernel().features(program::poll)) {
      Affine weight = program.variable(1);
      weights.add(weight);
      function.add(1, weight.times(feature));
    }
    Affine majorant = function.build();
    Samples points = ball.centre();
    Probe mass = program.probe(points.size());
    program.atMost(values.plus(mass.form()), majorant.select(Vectors.range(points.size())));
    Affine size = weights.isEmpty() ? Affine.ZERO : new Norm(2).lower(program, weights);
    return Reformulation.exact(
        majorant.weighted(ball.kernel().points().weights()).plus(ball.radius(), size),
        solved ->
            new WorstCaseDistribution.Distribution(
                points.withWeights(member(solved.answer().dualValues(mass)))));
  }

  /** The dual values as probabilities, drawn towards the centre if rounding left them outside. */
  private double[] member(double[] dualValues) {
    double[] p = ball.centre().weights();
    double[] q = FiniteSupport.probabilities(dualValues, p);
    double discrepancy = ball.discrepancy(q);
    return discrepancy > ball.radius() && ball.holdsCentre()
        ? FiniteSupport.between(p, q, ball.radius() / discrepancy)
        : q;
  }
}
