package dev.ambit.compiler.risk;

import dev.ambit.compiler.ambiguity.SetReformulation;
import dev.ambit.compiler.ambiguity.divergence.DivergenceReformulation;
import dev.ambit.compiler.ambiguity.divergence.PenaltyReformulation;
import dev.ambit.compiler.ambiguity.mixture.MixtureReformulation;
import dev.ambit.compiler.ambiguity.mmd.MmdReformulation;
import dev.ambit.compiler.ambiguity.moment.MomentConditions;
import dev.ambit.compiler.ambiguity.moment.MomentSetReformulation;
import dev.ambit.compiler.ambiguity.wasserstein.DecisionDependentReformulation;
import dev.ambit.compiler.ambiguity.wasserstein.WassersteinReformulation;
import dev.ambit.compiler.model.AmbiguitySet;
import dev.ambit.compiler.model.DecisionDependentBall;
import dev.ambit.compiler.model.DivergenceBall;
import dev.ambit.compiler.model.DivergencePenalty;
import dev.ambit.compiler.model.Empirical;
import dev.ambit.compiler.model.Mixture;
import dev.ambit.compiler.model.MmdBall;
import dev.ambit.compiler.model.MomentSet;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Unrestricted;
import dev.ambit.compiler.model.WassersteinBall;

/** Each set's reformulation. */
final class Reformulations implements AmbiguitySet.Visitor<SetReformulation> {
  private Reformulations() {}

  static SetReformulation of(RandomVariable random) {
    return random.set().accept(new Reformulations());
  }

  @Override
  public SetReformulation empirical(Empirical set) {
    return MixtureReformulation.of(set.centre());
  }

  @Override
  public SetReformulation divergence(DivergenceBall set) {
    return MomentConditions.on(new DivergenceReformulation(set));
  }

  @Override
  public SetReformulation penalty(DivergencePenalty set) {
    return MomentConditions.on(new PenaltyReformulation(set));
  }

  @Override
  public SetReformulation mixture(Mixture set) {
    return MomentConditions.on(new MixtureReformulation(set.centre(), set.components()));
  }

  @Override
  public SetReformulation mmd(MmdBall set) {
    return MomentConditions.on(new MmdReformulation(set));
  }

  @Override
  public SetReformulation wasserstein(WassersteinBall set) {
    return MomentConditions.on(new WassersteinReformulation(set.ball()));
  }

  @Override
  public SetReformulation decisionDependent(DecisionDependentBall set) {
    return new DecisionDependentReformulation(set.ball());
  }

  @Override
  public SetReformulation moments(MomentSet set) {
    return MomentConditions.on(new MomentSetReformulation(set));
  }

  @Override
  public SetReformulation unrestricted(Unrestricted set) {
    return MomentConditions.alone();
  }
}
