package dev.ambit.compiler.ambiguity.moment;

import dev.ambit.compiler.ambiguity.Reformulation;
import dev.ambit.compiler.ambiguity.ReformulationContext;
import dev.ambit.compiler.ambiguity.SetReformulation;
import dev.ambit.compiler.ambiguity.support.Counterpart;
import dev.ambit.compiler.model.MomentSet;
import dev.ambit.compiler.term.Term;

/** A mean and a covariance. */
public record MomentSetReformulation(MomentSet set) implements SetReformulation {
  @Override
  public Reformulation expectation(ReformulationContext context, Term loss) {
    return new SecondMoments(context, set).of(loss);
  }

  @Override
  public Reformulation supremum(ReformulationContext context, Term term) {
    return new Counterpart().supremum(context, term);
  }
}
