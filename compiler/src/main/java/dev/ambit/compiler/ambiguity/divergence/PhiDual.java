package dev.ambit.compiler.ambiguity.divergence;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.ambiguity.RecoveryTolerances;
import dev.ambit.compiler.ambiguity.Reformulation;
import dev.ambit.compiler.ambiguity.WorstCaseDistribution;
import dev.ambit.compiler.ambiguity.WorstCaseRecovery;
import dev.ambit.compiler.ambiguity.support.FiniteSupport;
import dev.ambit.compiler.atom.ExpLoss;
import dev.ambit.compiler.atom.Max;
import dev.ambit.compiler.atom.QuadOverLin;
import dev.ambit.compiler.model.Phi;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Probe;
import dev.ambit.compiler.program.Program;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** τ + Σ pᵢ·u·φ*((fᵢ − τ)/u) at the price u, whose duals are the worst probabilities. */
final class PhiDual {
  private PhiDual() {}

  static Reformulation of(
      Program program, Affine values, Samples centre, Phi phi, Affine price, double radius) {
    double[] p = centre.weights();
    Probe mass = program.probe(p.length);
    Affine level = program.variable(1).asLevel().plus(values.level());
    Affine excess = values.plus(mass.form()).minus(level);
    int[] empty = IntStream.range(0, p.length).filter(i -> p[i] == 0).toArray();
    Affine mean;
    if (empty.length == 0) {
      mean = conjugate(program, phi, excess, price).weighted(p);
    } else {
      // Mass on a point of weight 0 costs lim φ(t)/t = 1.
      program.atMost(excess.select(empty), price);
      int[] held = IntStream.range(0, p.length).filter(i -> p[i] > 0).toArray();
      mean = conjugate(program, phi, excess.select(held), price).weighted(Vectors.select(p, held));
    }
    WorstCaseRecovery recover =
        solved ->
            new WorstCaseDistribution.Distribution(
                centre.withWeights(within(solved.answer().dualValues(mass), p, phi, radius)));
    return Reformulation.exact(level.plus(mean), recover);
  }

  /** A form above u·φ*(s/u), written as s and a remainder so that a large u cancels nothing. */
  private static Affine conjugate(Program program, Phi phi, Affine s, Affine u) {
    return switch (phi) {
      case KL -> new ExpLoss().lower(program, List.of(s, u));
      case BURG -> {
        // u·log(u/(u − s)) ≤ z is u·(exp(−z/u) − 1) ≤ −s.
        Affine z = program.variable(s.size()).withMagnitude(s.magnitude());
        ExpLoss.atMost(program, z.times(-1), u, s.times(-1));
        yield z;
      }
      case J -> {
        Affine part = program.variable(s.size()).withMagnitude(s.magnitude());
        yield conjugate(program, Phi.KL, part, u)
            .plus(conjugate(program, Phi.BURG, s.minus(part), u));
      }
      case CHI2 -> {
        // 2u − 2√(u(u − s)) ≤ z is s + z²/4u ≤ z.
        Affine z = program.variable(s.size()).withMagnitude(s.magnitude());
        program.atMost(s.plus(0.25, square(program, z, u)), z);
        yield z;
      }
      case MODIFIED_CHI2 -> {
        // pos(s/2 + u)²/u − u is the least w + w²/4u over w ≥ s.
        Affine w = program.variable(s.size()).withMagnitude(s.magnitude());
        program.atMost(s, w);
        yield w.plus(0.25, square(program, w, u));
      }
      case HELLINGER -> s.plus(square(program, s, u.minus(s)));
      case VARIATION -> {
        program.atMost(s, u);
        yield Max.PLAIN.lower(program, List.of(s, u.times(-1)));
      }
    };
  }

  private static Affine square(Program program, Affine x, Affine over) {
    return new QuadOverLin().lower(program, List.of(over, x));
  }

  /** The rates as probabilities, drawn towards p if rounding left them outside the ball. */
  private static double[] within(double[] rates, double[] p, Phi phi, double radius) {
    double[] q = FiniteSupport.probabilities(rates, p);
    if (!phi.reachesZero()) {
      Arrays.setAll(q, i -> Math.max(q[i], RecoveryTolerances.STANDARD.massRounding() * p[i]));
    }
    double divergence = Double.isInfinite(radius) ? 0 : phi.divergence(q, p);
    return divergence > radius ? FiniteSupport.between(p, q, radius / divergence) : q;
  }
}
