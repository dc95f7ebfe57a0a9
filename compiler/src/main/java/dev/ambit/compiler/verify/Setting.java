package dev.ambit.compiler.verify;

import dev.ambit.compiler.ambiguity.WorstCaseDistribution;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.solve.Proof;
import dev.ambit.compiler.solve.SideSolves;
import dev.ambit.compiler.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What all the checks of one answer share.
 *
 * @param claim the answer
 * @param solves the request's solver and time limit
 * @param world the answer's decisions, within that time limit
 * @param unit the scale of a decision that is 0
 */
record Setting(Claim claim, SideSolves solves, World world, double unit) {
  Setting(Claim claim, SideSolves solves) {
    this(claim, solves, solves.timed(claim.world()), Sizes.unit(claim.model()));
  }

  /** The share of the size of the terms by which a bound may differ from the answer. */
  double agreement() {
    return VerifyTolerances.STANDARD.agreementFactor() * solves.certificateTolerance();
  }

  /**
   * The certificate's replies to the objective that meet the definition of the set. Many members
   * are worst at the best decision, and the decision is best under few, so these save rounds.
   */
  List<Member> hints(Supremum supremum) {
    List<Member> hints = new ArrayList<>();
    for (Proof.Against against : claim.replies()) {
      if (supremum.statement().equals(claim.model().objective().span())
          && against.random().id().equals(supremum.random().id())) {
        hint(supremum, against.reply()).ifPresent(hints::add);
      }
    }
    return hints;
  }

  private Optional<Member> hint(Supremum supremum, WorstCaseDistribution reply) {
    RandomVariable random = supremum.random();
    if (reply instanceof WorstCaseDistribution.Distribution distribution
        && supremum.kind() == Supremum.Kind.DISTRIBUTION
        && solves.isMember(random, distribution.points())) {
      return member(supremum, distribution.points());
    } else if (reply instanceof WorstCaseDistribution.Preference preference
        && supremum.term() instanceof Term.WorstShortfall shortfall
        && shortfall.preferences().equals(preference.shortfall().preferences())
        && solves.isMember(random, reply)) {
      return random
          .set()
          .nominal()
          .map(centre -> new Member.Shortfall(centre, preference.function()));
    }
    return Optional.empty();
  }

  /** The distribution in the form that the nominal model takes for this supremum, if it has one. */
  static Optional<Member> member(Supremum supremum, Samples distribution) {
    if (supremum.kind() == Supremum.Kind.LOSS_FUNCTION) {
      return Optional.empty();
    }
    return supremum
        .random()
        .set()
        .scenarios()
        .map(
            scenarios ->
                scenarios.size() == distribution.size()
                    ? Optional.<Member>of(Member.Weights.of(supremum.random(), distribution))
                    : Optional.<Member>empty())
        .orElseGet(() -> Optional.of(new Member.Atoms(distribution)));
  }
}
