package dev.ambit.compiler.ambiguity.wasserstein;

import dev.ambit.compiler.ambiguity.Exactness;
import dev.ambit.compiler.ambiguity.Reformulation;
import dev.ambit.compiler.ambiguity.ReformulationContext;
import dev.ambit.compiler.ambiguity.SetReformulation;
import dev.ambit.compiler.ambiguity.WorstCaseRecovery;
import dev.ambit.compiler.ambiguity.support.Counterpart;
import dev.ambit.compiler.ambiguity.support.FiniteSupport;
import dev.ambit.compiler.model.TransportBall;
import dev.ambit.compiler.program.ReductionKind;
import dev.ambit.compiler.term.Term;

/** A ball around the samples. */
public record WassersteinReformulation(TransportBall ball) implements SetReformulation {
  @Override
  public Reformulation expectation(ReformulationContext context, Term loss) {
    return new WassersteinForms(context, ball).of(loss);
  }

  /** At order inf, a form above the loss within each sample's own ball. */
  public Reformulation eachSample(ReformulationContext context, Term loss) {
    return context
        .program()
        .by(
            ReductionKind.WASSERSTEIN_INFINITY,
            () -> new WassersteinForms(context, ball).each(loss));
  }

  /**
   * Below order inf a sliver of mass can reach any point of the support, so the samples matter only
   * if each has a decision rule of its own.
   */
  @Override
  public Reformulation supremum(ReformulationContext context, Term term) {
    if (Double.isFinite(ball.order()) && !ReformulationContext.variesBySample(term)) {
      return new Counterpart().supremum(context, term);
    }
    Envelope envelope = new WassersteinForms(context, ball).reach(term);
    return new Reformulation(
        FiniteSupport.largest(context, envelope.value(), ball.centre()),
        WorstCaseRecovery.worstPoint(
            term,
            solved -> envelope.moves().apply(solved).points(context, ball, /* budgeted= */ false)),
        Exactness.EXACT,
        envelope.pending());
  }
}
