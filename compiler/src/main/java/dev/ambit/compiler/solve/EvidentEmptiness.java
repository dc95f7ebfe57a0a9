package dev.ambit.compiler.solve;

import dev.ambit.compiler.model.AmbiguitySet;
import dev.ambit.compiler.model.DecisionDependentBall;
import dev.ambit.compiler.model.DivergenceBall;
import dev.ambit.compiler.model.DivergencePenalty;
import dev.ambit.compiler.model.Empirical;
import dev.ambit.compiler.model.Mixture;
import dev.ambit.compiler.model.MmdBall;
import dev.ambit.compiler.model.MomentSet;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.model.Support;
import dev.ambit.compiler.model.Unrestricted;
import dev.ambit.compiler.model.WassersteinBall;
import dev.ambit.compiler.normal.Quadratics;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Walk;
import java.util.List;
import java.util.stream.IntStream;

/** What can be told without a solve about whether a random variable's set is empty. */
record EvidentEmptiness(RandomVariable random, SolveTolerances tolerances)
    implements AmbiguitySet.Visitor<EvidentEmptiness.Verdict> {
  enum Verdict {
    EMPTY,
    NONEMPTY,
    OPEN
  }

  @Override
  public Verdict empirical(Empirical set) {
    return holding(set.centre()) == Verdict.NONEMPTY ? Verdict.NONEMPTY : Verdict.EMPTY;
  }

  @Override
  public Verdict divergence(DivergenceBall set) {
    return holding(set.centre());
  }

  @Override
  public Verdict penalty(DivergencePenalty set) {
    return holding(set.centre());
  }

  @Override
  public Verdict mixture(Mixture set) {
    return holding(set.centre());
  }

  @Override
  public Verdict mmd(MmdBall set) {
    return set.holdsCentre() ? holding(set.centre()) : Verdict.OPEN;
  }

  @Override
  public Verdict wasserstein(WassersteinBall set) {
    return holding(set.ball().centre());
  }

  @Override
  public Verdict decisionDependent(DecisionDependentBall set) {
    return Verdict.NONEMPTY;
  }

  @Override
  public Verdict moments(MomentSet set) {
    if (boxIsEmpty() || (set.exact() && (varianceIsTooLarge(set) || contradictsCondition(set)))) {
      return Verdict.EMPTY;
    }
    return random.moments().isEmpty() && random.support().isEverything()
        ? Verdict.NONEMPTY
        : Verdict.OPEN;
  }

  @Override
  public Verdict unrestricted(Unrestricted set) {
    if (boxIsEmpty()) {
      return Verdict.EMPTY;
    }
    return random.moments().isEmpty() && random.support().isBox() ? Verdict.NONEMPTY : Verdict.OPEN;
  }

  /** For a set that holds this distribution unless a moment condition excludes it. */
  private Verdict holding(Samples centre) {
    return Membership.moments(random, random.moments(), centre) <= tolerances.conditionSlack()
        ? Verdict.NONEMPTY
        : Verdict.OPEN;
  }

  /** Exact moments settle every condition on polynomials up to degree 2. */
  private boolean contradictsCondition(MomentSet set) {
    List<Condition> settled =
        random.moments().stream()
            .filter(
                condition ->
                    Walk.find(
                            Term.Expectation.class, condition.terms(), term -> term.measured() != 0)
                        .stream()
                        .allMatch(mean -> Quadratics.isPolynomial(mean.body())))
            .toList();
    return Membership.moments(random, settled, set.sigmaPoints()) > tolerances.certificate();
  }

  private boolean boxIsEmpty() {
    Support box = random.support();
    return IntStream.range(0, random.id().size()).anyMatch(j -> box.lower()[j] > box.upper()[j]);
  }

  /**
   * On [a, b] a variance is at most (mean − a)(b − mean), which the relaxed covariance cannot see.
   */
  private boolean varianceIsTooLarge(MomentSet set) {
    Support box = random.support();
    for (int j = 0; j < random.id().size(); j++) {
      double variance = 0;
      for (double[] factor : set.factors()) {
        variance += factor[j] * factor[j];
      }
      double below = set.mean()[j] - box.lower()[j];
      double above = box.upper()[j] - set.mean()[j];
      if (variance > 0
          && (below <= 0
              || above <= 0
              || variance > (1 + tolerances.conditionSlack()) * below * above)) {
        return true;
      }
    }
    return false;
  }
}
