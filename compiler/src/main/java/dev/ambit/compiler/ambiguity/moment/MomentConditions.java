package dev.ambit.compiler.ambiguity.moment;

import dev.ambit.compiler.ambiguity.Reformulation;
import dev.ambit.compiler.ambiguity.ReformulationContext;
import dev.ambit.compiler.ambiguity.SetReformulation;
import dev.ambit.compiler.ambiguity.support.Counterpart;
import dev.ambit.compiler.program.ReductionKind;
import dev.ambit.compiler.term.Term;

/** Any set, cut by the random variable's conditions on expectations. */
public final class MomentConditions implements SetReformulation {
  private final SetReformulation set;
  private final boolean onlyConditions;

  private MomentConditions(SetReformulation set, boolean onlyConditions) {
    this.set = set;
    this.onlyConditions = onlyConditions;
  }

  public static SetReformulation on(SetReformulation set) {
    return new MomentConditions(set, /* onlyConditions= */ false);
  }

  /** Every distribution on the support that meets the conditions. */
  public static SetReformulation alone() {
    return new MomentConditions(new Counterpart(), /* onlyConditions= */ true);
  }

  @Override
  public Reformulation expectation(ReformulationContext context, Term loss) {
    if (context.random().moments().isEmpty()) {
      return set.expectation(context, loss);
    }
    MomentPrices prices =
        context
            .program()
            .by(
                ReductionKind.MOMENT_CONDITIONS,
                () -> new MomentPrices(context.lowering(), context.random()));
    ReformulationContext priced = context.with(prices.pricing());
    Term total = context.terms().plus(loss, 1, prices.inLoss());
    return prices.finish(set.expectation(priced, total), priced, total, onlyConditions);
  }

  @Override
  public Reformulation supremum(ReformulationContext context, Term term) {
    return set.supremum(context, term);
  }
}
