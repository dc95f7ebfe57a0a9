package dev.ambit.compiler.verify;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.atom.Max;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.evaluate.Evaluator;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.model.Constraint;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.model.Variable;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import dev.ambit.compiler.term.Walk;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** The size of what a term adds up, in the user's units, so that cancellation is not an error. */
final class Sizes {
  private static final VerifyTolerances TOLERANCES = VerifyTolerances.STANDARD;

  private final SemiInfinite problem;
  private final World world;
  private final double unit;

  Sizes(SemiInfinite problem, World world, double unit) {
    this.problem = problem;
    this.world = world;
    this.unit = unit;
  }

  /**
   * The scale of a decision that is 0 at the answer: the least right side that a constraint gives
   * the decisions, and at most 1, since a loose bound is no unit.
   */
  static double unit(CheckedModel model) {
    double unit = 1;
    for (Constraint constraint : model.constraints()) {
      for (Term term : constraint.terms()) {
        Term.Sum sum = Terms.asSum(term);
        for (int k = 0; k < sum.size() && sum.constant() != 0; k++) {
          if (sum.item(k) instanceof Term.Decision) {
            unit = Math.min(unit, Math.abs(sum.constant() / sum.coefficient(k)));
          }
        }
      }
    }
    return unit;
  }

  /** The largest magnitude among a variable's values. */
  static double largest(List<Term.Decision> decisions, double[][] point) {
    return decisions.stream()
        .mapToDouble(decision -> Vectors.norm(point[decision.index()], Double.POSITIVE_INFINITY))
        .max()
        .orElse(0);
  }

  /** The scale on which a variable may move. */
  double scale(List<Term.Decision> decisions, double[][] point) {
    return Math.max(largest(decisions, point), unit);
  }

  /**
   * The size at the point, with each supremum under its member. Terms that vanish there are still
   * known only as well as the decisions are, so they count by how they grow as those move.
   */
  double of(Term term, double[][] point, Map<Supremum, Member> members) {
    double here = at(term, point, members);
    double step = TOLERANCES.differenceStep();
    double slope = Math.abs(at(term, moved(point, step), members) - here) / step;
    double away =
        Math.min(
            1, Math.max(at(term, moved(point, 1), members), at(term, moved(point, -1), members)));
    double size = Math.max(here, TOLERANCES.vanishing() * Math.max(slope, away));
    return size > 0 ? size : TOLERANCES.vanishing() * unit;
  }

  private double[][] moved(double[][] point, double share) {
    double[][] moved = point.clone();
    for (Variable variable : problem.model().variables()) {
      double step = variable.integer() ? 0 : share * scale(variable.decisions(), point);
      for (Term.Decision decision : variable.decisions()) {
        double signed = decision.sign() == Sign.NONPOSITIVE ? -step : step;
        moved[decision.index()] =
            Arrays.stream(point[decision.index()]).map(value -> value + signed).toArray();
      }
    }
    return moved;
  }

  private double at(Term term, double[][] point, Map<Supremum, Member> members) {
    double[][] sized = point.clone();
    Evaluator losses = new Evaluator(world.with(point));
    Set<Term> mentioned = Set.copyOf(Walk.find(Term.Decision.class, List.of(term), Term::decided));
    members.forEach(
        (supremum, member) -> {
          if (mentioned.contains(supremum.variable())) {
            sized[supremum.variable().index()] =
                new double[] {mean(supremum.loss(), member.points(), losses)};
          }
        });
    Evaluator evaluator = new Evaluator(world.with(sized));
    return sum(term, item -> size(item, evaluator));
  }

  private double size(Term item, Evaluator evaluator) {
    if (item.free() != 0) {
      return mean(item, world.extremes().apply(Long.numberOfTrailingZeros(item.free())), evaluator);
    } else if (item instanceof Term.Expectation mean) {
      return mean(mean.body(), evaluator.samples(item), evaluator);
    } else if (item instanceof Term.Measure measure && item.sign() == Sign.UNKNOWN) {
      // One that has a sign, such as a variance, cannot cancel, and need not be in the loss's
      // units.
      return Math.max(
          Math.abs(evaluator.value(item)),
          Vectors.powerMean(
              evaluator.values(measure.loss(), evaluator.samples(item)),
              evaluator.samples(item).weights(),
              1));
    }
    return Math.abs(evaluator.value(item)) + hidden(item, part -> Math.abs(evaluator.value(part)));
  }

  /** A maximum that is 0 is known only as well as its arguments are. */
  private static double hidden(Term item, ToDoubleFunction<Term> size) {
    return item instanceof Term.Call call && call.atom() instanceof Max
        ? TOLERANCES.vanishing()
            * call.children().stream().mapToDouble(size).filter(part -> part > 0).min().orElse(0)
        : 0;
  }

  private static double mean(Term loss, Samples points, Evaluator evaluator) {
    ToDoubleFunction<Term> size =
        item -> Vectors.powerMean(evaluator.values(item, points), points.weights(), 1);
    return sum(loss, item -> size.applyAsDouble(item) + hidden(item, size));
  }

  private static double sum(Term term, ToDoubleFunction<Term> size) {
    Term.Sum sum = Terms.asSum(term);
    double total = Math.abs(sum.constant());
    for (int k = 0; k < sum.size(); k++) {
      double part = Math.abs(sum.coefficient(k)) * size.applyAsDouble(sum.item(k));
      total += Double.isFinite(part) ? part : 0;
    }
    return total;
  }
}
