package dev.ambit.compiler.ambiguity.moment;

import dev.ambit.compiler.Rounding;
import dev.ambit.compiler.Spectrum;
import dev.ambit.compiler.ambiguity.Exactness;
import dev.ambit.compiler.ambiguity.Reformulation;
import dev.ambit.compiler.ambiguity.ReformulationContext;
import dev.ambit.compiler.ambiguity.SetReformulation;
import dev.ambit.compiler.ambiguity.support.Counterpart;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Support;
import dev.ambit.compiler.program.ReductionKind;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import java.util.Arrays;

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
    Reformulation reformulation = set.supremum(context, term);
    return context.random().moments().stream()
            .anyMatch(condition -> confines(condition, context.random()))
        ? reformulation.conceding(
            Exactness.conservative(
                ReductionKind.ALWAYS,
                "a moment condition can hold only on a part of the support, but this must hold on all of it"))
        : reformulation;
  }

  /** Whether the condition asks an expectation to be the least or the most that its body can be. */
  private static boolean confines(Condition condition, RandomVariable random) {
    Term.Sum sum = Terms.asSum(condition.term());
    if (condition.kind() == Condition.Kind.SEMIDEFINITE) {
      int order = condition.order();
      double[][] bound = new double[order][];
      Arrays.setAll(
          bound,
          i ->
              condition.terms().subList(i * order, (i + 1) * order).stream()
                  .mapToDouble(entry -> Terms.asSum(entry).constant())
                  .toArray());
      return Spectrum.factor(bound).filter(factors -> factors.length < order).isPresent();
    }
    for (double side :
        condition.kind() == Condition.Kind.ZERO ? new double[] {1, -1} : new double[] {1}) {
      double least = least(sum, side, random.support());
      if (sum.size() > 0 && least >= -Rounding.STANDARD.entry() * Math.abs(sum.constant())) {
        return true;
      }
    }
    return false;
  }

  /** A lower bound on weight·term over the box, by intervals. */
  private static double least(Term term, double weight, Support box) {
    if (term instanceof Term.Sum sum) {
      double total = weight * sum.constant();
      for (int k = 0; k < sum.size(); k++) {
        total += least(sum.item(k), weight * sum.coefficient(k), box);
      }
      return total;
    } else if (term instanceof Term.Expectation mean) {
      return least(mean.body(), weight, box);
    } else if (term instanceof Term.Noise noise) {
      return weight * (weight > 0 ? box.lower() : box.upper())[noise.component()];
    }
    // A norm of expectations that is 0 fixes only the expectations.
    boolean signed = term.measured() == 0 && term.sign().times(Sign.of(weight)).isNonnegative();
    return signed ? 0 : Double.NEGATIVE_INFINITY;
  }
}
