package dev.ambit.compiler.ambiguity.preference;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.ambiguity.mixture.MixtureReformulation;
import dev.ambit.compiler.ambiguity.wasserstein.WassersteinReformulation;
import dev.ambit.compiler.model.AmbiguitySet;
import dev.ambit.compiler.model.DecisionDependentBall;
import dev.ambit.compiler.model.DivergenceBall;
import dev.ambit.compiler.model.DivergencePenalty;
import dev.ambit.compiler.model.Empirical;
import dev.ambit.compiler.model.Mixture;
import dev.ambit.compiler.model.MmdBall;
import dev.ambit.compiler.model.MomentSet;
import dev.ambit.compiler.model.Phi;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.model.Unrestricted;
import dev.ambit.compiler.model.WassersteinBall;
import java.util.Comparator;
import java.util.stream.IntStream;

/** How the worst distributions of the hinges relate under a set. */
sealed interface HingeWorstCases {
  /** The set's extreme points are these few distributions. */
  record Listed(MixtureReformulation extremes) implements HingeWorstCases {}

  /** Each sample moves to the worst point of its own ball, whatever the hinge. */
  record Pointwise(WassersteinReformulation balls) implements HingeWorstCases {}

  /**
   * So much mass moves from the least losses to the largest, which is the worst for every hinge.
   */
  record Dominated(Samples centre, double mass) implements HingeWorstCases {
    Samples worst(double[] losses) {
      double[] q = centre.weights().clone();
      int top = Vectors.argmax(losses);
      double left = mass;
      for (int i :
          IntStream.range(0, q.length)
              .boxed()
              .sorted(Comparator.comparingDouble(k -> losses[k]))
              .toList()) {
        double moved = i == top ? 0 : Math.min(left, q[i]);
        q[i] -= moved;
        q[top] += moved;
        left -= moved;
      }
      return centre.withWeights(q);
    }
  }

  /** Each hinge may have its own. */
  record Separate() implements HingeWorstCases {}

  /** Nothing bounds the loss, and a loss function may rise as steeply as it likes. */
  record Unbounded() implements HingeWorstCases {}

  static HingeWorstCases under(RandomVariable random) {
    boolean cut = !random.moments().isEmpty();

    HingeWorstCases continuous = random.support().isEverything() ? new Unbounded() : new Separate();
    return random
        .set()
        .accept(
            new AmbiguitySet.Visitor<>() {
              @Override
              public HingeWorstCases empirical(Empirical set) {
                return new Listed(MixtureReformulation.of(set.centre()));
              }

              @Override
              public HingeWorstCases divergence(DivergenceBall set) {
                return set.phi() == Phi.VARIATION && !cut
                    ? new Dominated(set.centre(), set.radius() / 2)
                    : new Separate();
              }

              @Override
              public HingeWorstCases penalty(DivergencePenalty set) {
                return new Separate();
              }

              @Override
              public HingeWorstCases mixture(Mixture set) {
                return cut
                    ? new Separate()
                    : new Listed(new MixtureReformulation(set.centre(), set.components()));
              }

              @Override
              public HingeWorstCases mmd(MmdBall set) {
                return new Separate();
              }

              @Override
              public HingeWorstCases wasserstein(WassersteinBall set) {
                if (Double.isFinite(set.ball().order())) {
                  return continuous;
                }
                return cut
                    ? new Separate()
                    : new Pointwise(new WassersteinReformulation(set.ball()));
              }

              @Override
              public HingeWorstCases decisionDependent(DecisionDependentBall set) {
                return continuous;
              }

              @Override
              public HingeWorstCases moments(MomentSet set) {
                return continuous;
              }

              @Override
              public HingeWorstCases unrestricted(Unrestricted set) {
                return continuous;
              }
            });
  }
}
