package dev.ambit.compiler.verify;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.atom.Max;
import dev.ambit.compiler.model.Phi;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.solve.SideSolves;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The worst weights on the scenarios of a finite set, by the program that its definition states.
 */
final class Reweighting {
  /** Keeps the weights q within a set, and gives what the adversary pays for them. */
  interface Definition {
    Affine restrict(Reweighting weights, Affine q);
  }

  private final RandomVariable random;
  private final SideSolves solves;
  private final PrimalProgram primal;
  private final Program program;

  Reweighting(RandomVariable random, SideSolves solves) {
    this.random = random;
    this.solves = solves;
    primal = new PrimalProgram(random.span());
    program = primal.program();
  }

  Program program() {
    return program;
  }

  Reply worst(FixedLoss loss, Definition definition) {
    Samples scenarios = random.set().scenarios().orElseThrow();
    int n = scenarios.size();
    Affine q = program.nonnegativeVariable(n).times(1.0 / n);
    program.zero(PrimalProgram.total(q, Vectors.filled(n, 1)).plus(-1));
    Affine penalty = definition.restrict(this, q);
    primal.requireMoments(
        random, loss.terms(), g -> PrimalProgram.total(q, FixedLoss.values(g, scenarios)));
    double[] losses = loss.at(scenarios);
    double mean = Vectors.sum(losses) / n;
    double[] centred = Vectors.plus(losses, -1, Vectors.filled(n, mean));
    PrimalProgram.Maximum maximum =
        primal.maximum(
            PrimalProgram.total(q, centred).minus(penalty), PrimalProgram.unit(centred), solves);
    double[] weights = maximum.point().values(q);
    Arrays.setAll(weights, i -> Math.max(weights[i], 0));
    Samples worst = scenarios.withWeights(Vectors.scaled(weights, 1 / Vectors.sum(weights)));
    return new Reply(
        mean + maximum.value(),
        true,
        Optional.of(worst)
            .filter(points -> solves.isMember(random, points))
            .map(points -> Member.Weights.of(random, points)));
  }

  /** q is a mixture of the components, which costs nothing. */
  Affine mixtureOf(Affine q, double[][] components) {
    Affine.Sum rest = new Affine.Sum().add(1, q);
    for (double[] component : components) {
      rest.add(-1, program.nonnegativeVariable(1).times(component));
    }
    program.zero(rest.build().times(q.size()));
    return Affine.ZERO;
  }

  /** ‖Fᵀ(q − p)‖ ≤ radius, where p may have further points; this costs nothing. */
  Affine withinDiscrepancy(Affine q, double[][] features, double[] p, double radius) {
    List<Affine> differences = new ArrayList<>();
    for (double[] feature : features) {
      Affine mean = PrimalProgram.total(q, Arrays.copyOf(feature, q.size()));
      differences.add(mean.plus(-Vectors.dot(feature, p)).times(1 / radius));
    }
    program.secondOrder(Affine.ONE, differences);
    return Affine.ZERO;
  }

  /** A form above Σ p·φ(q/p). */
  Affine divergence(Affine q, double[] p, Phi phi) {
    Affine.Sum total = new Affine.Sum();
    for (int i = 0; i < p.length; i++) {
      if (p[i] > 0) {
        total.add(p[i], above(phi, q.at(i).times(1 / p[i])));
      } else if (phi.reachesEmptyPoints()) {
        total.add(1, q.at(i));
      } else {
        program.zero(q.at(i));
      }
    }
    return total.build();
  }

  private Affine above(Phi phi, Affine t) {
    Affine excess = t.plus(-1);
    return switch (phi) {
      case KL -> relativeEntropy(t, Affine.ONE).minus(excess);
      case BURG -> relativeEntropy(Affine.ONE, t).plus(excess);
      case J -> relativeEntropy(t, Affine.ONE).plus(relativeEntropy(Affine.ONE, t));
      case CHI2 -> squareOver(excess, t);
      case MODIFIED_CHI2 -> squareOver(excess, Affine.ONE);
      case HELLINGER -> {
        Affine root = program.variable(1);
        program.rotated(t, Affine.ONE, List.of(root));
        yield t.plus(1).plus(-2, root);
      }
      case VARIATION -> Max.ABSOLUTE.lower(program, List.of(excess, excess.times(-1)));
    };
  }

  /** Above a·log(a/b). */
  private Affine relativeEntropy(Affine a, Affine b) {
    Affine bound = program.variable(1);
    program.exponential(bound.times(-1), a, b);
    return bound;
  }

  private Affine squareOver(Affine a, Affine b) {
    Affine bound = program.variable(1);
    program.rotated(bound, b, List.of(a));
    return bound;
  }
}
