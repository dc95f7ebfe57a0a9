package dev.ambit.compiler.ambiguity;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.atom.ExpLoss;
import dev.ambit.compiler.atom.Max;
import dev.ambit.compiler.atom.QuadOverLin;
import dev.ambit.compiler.model.AmbiguitySet;
import dev.ambit.compiler.model.Phi;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Probe;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.program.ReductionKind;
import dev.ambit.compiler.term.Term;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * sup E f = min over τ and u ≥ 0 of τ + r·u + Σ pᵢ·u·φ*((fᵢ − τ)/u). A penalty fixes u and has r =
 * 0.
 */
final class Divergences {
  private Divergences() {}

  static Reformulation ball(ReformulationContext context, AmbiguitySet.Divergence ball, Term loss) {
    Program program = context.program();
    Affine values = context.lowering().each(loss, ball.centre());
    return program.by(
        ReductionKind.DIVERGENCE,
        () -> {
          // For a small ball the price is near the loss's spread over √(2r).
          double stretch =
              ball.phi() == Phi.VARIATION ? 1 : Math.max(1, 1 / Math.sqrt(2 * ball.radius()));
          Affine price =
              program.nonnegativeVariable(1).withMagnitude(values.magnitude()).times(stretch);
          return dual(program, values, ball.centre(), ball.phi(), price, ball.radius())
              .plus(price.times(ball.radius()));
        });
  }

  static Reformulation penalty(
      ReformulationContext context, AmbiguitySet.Penalty penalty, Term loss) {
    Program program = context.program();
    Affine values = context.lowering().each(loss, penalty.centre());
    Affine price = Affine.constant(1 / penalty.delta());
    return program.by(
        ReductionKind.DIVERGENCE_PENALTY,
        () ->
            dual(
                program, values, penalty.centre(), penalty.phi(), price, Double.POSITIVE_INFINITY));
  }

  private static Reformulation dual(
      Program program, Affine values, Samples centre, Phi phi, Affine price, double radius) {
    double[] p = centre.weights();
    Probe mass = program.probe(p.length);
    Affine level = program.variable(1);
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
    Function<Solved, WorstCaseDistribution> recover =
        solved ->
            new WorstCaseDistribution.Distribution(
                centre.withWeights(within(solved.answer().dualValues(mass), p, phi, radius)));
    return new Reformulation(level.plus(mean), recover);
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
    double[] q = probabilities(rates, p);
    if (!phi.reachesZero()) {
      Arrays.setAll(q, i -> Math.max(q[i], 1e-14 * p[i]));
    }
    double divergence = Double.isInfinite(radius) ? 0 : phi.divergence(q, p);
    return divergence > radius
        ? Vectors.plus(Vectors.scaled(p, 1 - radius / divergence), radius / divergence, q)
        : q;
  }

  /** The rates scaled to sum to 1, or the fallback if they carry no mass. */
  static double[] probabilities(double[] rates, double[] fallback) {
    double[] q = Arrays.stream(rates).map(rate -> Math.max(rate, 0)).toArray();
    double total = Vectors.sum(q);
    return total > 0 ? Vectors.scaled(q, 1 / total) : fallback.clone();
  }
}
