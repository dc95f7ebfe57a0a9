package dev.ambit.compiler.verify;

import dev.ambit.compiler.model.AmbiguitySet;
import dev.ambit.compiler.model.DecisionDependentBall;
import dev.ambit.compiler.model.DivergenceBall;
import dev.ambit.compiler.model.DivergencePenalty;
import dev.ambit.compiler.model.Empirical;
import dev.ambit.compiler.model.GaussianKernel;
import dev.ambit.compiler.model.Mixture;
import dev.ambit.compiler.model.MmdBall;
import dev.ambit.compiler.model.MomentSet;
import dev.ambit.compiler.model.Phi;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.model.Support;
import dev.ambit.compiler.model.TransportBall;
import dev.ambit.compiler.model.Unrestricted;
import dev.ambit.compiler.model.WassersteinBall;
import dev.ambit.compiler.normal.Growth;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.solve.SideSolves;
import dev.ambit.compiler.term.Term;
import java.util.List;
import java.util.function.Function;

/** Each set's oracles for an expectation. The supremum is the least of their values. */
record Oracles(RandomVariable random, SideSolves solves)
    implements AmbiguitySet.Visitor<List<Oracle>> {

  static List<Oracle> of(Supremum supremum, SideSolves solves) {
    RandomVariable random = supremum.random();
    Oracles oracles = new Oracles(random, solves);
    return switch (supremum.kind()) {
      case DISTRIBUTION -> random.set().accept(oracles);
      case POINT -> List.of(oracles.worstPoint());
      case LOSS_FUNCTION ->
          List.of(
              new WorstLossFunction(
                  random, ((Term.WorstShortfall) supremum.term()).preferences(), solves));
    };
  }

  @Override
  public List<Oracle> empirical(Empirical set) {
    return finite((weights, q) -> weights.mixtureOf(q, new double[][] {set.centre().weights()}));
  }

  @Override
  public List<Oracle> divergence(DivergenceBall set) {
    return random.moments().isEmpty()
        ? tilted(set.centre(), set.phi(), tilt -> tilt.withinRadius(set.radius()))
        : finite(
            (weights, q) -> {
              Affine divergence = weights.divergence(q, set.centre().weights(), set.phi());
              weights.program().atMost(divergence.times(1 / set.radius()), Affine.ONE);
              return Affine.ZERO;
            });
  }

  @Override
  public List<Oracle> penalty(DivergencePenalty set) {
    return random.moments().isEmpty()
        ? tilted(set.centre(), set.phi(), tilt -> tilt.atPrice(1 / set.delta()))
        : finite(
            (weights, q) ->
                weights.divergence(q, set.centre().weights(), set.phi()).times(1 / set.delta()));
  }

  @Override
  public List<Oracle> mixture(Mixture set) {
    return finite((weights, q) -> weights.mixtureOf(q, set.components()));
  }

  @Override
  public List<Oracle> mmd(MmdBall set) {
    GaussianKernel kernel = set.kernel();
    double radius = set.radius();
    return finite(
        (weights, q) ->
            weights.withinDiscrepancy(
                q, kernel.features(solves::poll), kernel.points().weights(), radius));
  }

  @Override
  public List<Oracle> wasserstein(WassersteinBall set) {
    return List.of(new ContinuousOracle(Region.around(random, set.ball()), solves));
  }

  /**
   * Moving ξ by δ along the steepest direction moves the loss by δ times its Lipschitz constant. So
   * the loss's own ball raises a mean as a ball of order 1 on ξ does, and a p-th power as one of
   * order p. A support only caps the loss.
   */
  @Override
  public List<Oracle> decisionDependent(DecisionDependentBall set) {
    TransportBall ball = set.ball();
    Oracle shifted =
        loss -> {
          double order = Growth.order(loss.numeric()) > 1 ? ball.order() : 1;
          TransportBall onNoise =
              new TransportBall(ball.centre(), ball.radius(), order, ball.norm());
          Support everywhere = Support.of(List.of(), random.id().size(), loss.terms());
          RandomVariable free = plainly(new WassersteinBall(onNoise), everywhere);
          return new ContinuousOracle(Region.around(free, onNoise), solves).worst(loss);
        };
    return random.support().isEverything() ? List.of(shifted) : List.of(shifted, worstOnSupport());
  }

  @Override
  public List<Oracle> moments(MomentSet set) {
    Region.Moments bounds = new Region.Moments(set.gamma1(), set.gamma2(), set.exact());
    return List.of(
        new ContinuousOracle(Region.whitened(random, set.mean(), set.factors(), bounds), solves));
  }

  @Override
  public List<Oracle> unrestricted(Unrestricted set) {
    return List.of(new ContinuousOracle(Region.of(random), solves));
  }

  private List<Oracle> finite(Reweighting.Definition definition) {
    return List.of(loss -> new Reweighting(random, solves).worst(loss, definition));
  }

  private List<Oracle> tilted(Samples centre, Phi phi, Function<Tilt, Tilt.Tilted> price) {
    return List.of(
        loss -> {
          Tilt.Tilted worst =
              price.apply(new Tilt(phi, centre.weights(), loss.at(centre), solves::poll));
          return Reply.proved(
              worst.bound(), Member.Weights.of(random, centre.withWeights(worst.weights())));
        });
  }

  /** The random variable in another set, without its conditions on expectations. */
  private RandomVariable plainly(AmbiguitySet set, Support support) {
    return new RandomVariable(
        random.id(), random.span(), random.labels(), set, support, List.of(), random.data());
  }

  /** In a ball of order inf, "always" means within the radius of a sample. */
  private Oracle worstPoint() {
    return random
        .set()
        .transport()
        .filter(ball -> Double.isInfinite(ball.order()))
        .map(ball -> Region.around(plainly(random.set(), random.support()), ball))
        .<Oracle>map(region -> new ContinuousOracle(region, solves)::worstPoint)
        .orElseGet(this::worstOnSupport);
  }

  private Oracle worstOnSupport() {
    Region support = Region.of(plainly(new Unrestricted(), random.support()));
    return new ContinuousOracle(support, solves)::worstPoint;
  }
}
