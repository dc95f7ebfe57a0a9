package dev.ambit.compiler.ambiguity.wasserstein;

import dev.ambit.compiler.ambiguity.Reformulation;
import dev.ambit.compiler.ambiguity.ReformulationContext;
import dev.ambit.compiler.ambiguity.SetReformulation;
import dev.ambit.compiler.ambiguity.support.Counterpart;
import dev.ambit.compiler.model.TransportBall;
import dev.ambit.compiler.term.Term;

/** A ball around the distribution of the loss. */
public record DecisionDependentReformulation(TransportBall ball) implements SetReformulation {
  @Override
  public Reformulation expectation(ReformulationContext context, Term loss) {
    Reformulation reformulation = new LossBall(context, ball).of(loss);
    return context.random().moments().isEmpty()
        ? reformulation
        : reformulation.conceding(
            LossBall.conservative(
                "a ball around the loss says nothing of the random variable's moments, so its moment conditions are left out"));
  }

  @Override
  public Reformulation supremum(ReformulationContext context, Term term) {
    return new Counterpart().supremum(context, term);
  }
}
