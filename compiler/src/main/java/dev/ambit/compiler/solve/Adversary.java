package dev.ambit.compiler.solve;

import dev.ambit.compiler.ambiguity.Site;
import dev.ambit.compiler.ambiguity.WorstCaseDistribution;
import dev.ambit.compiler.evaluate.Evaluator;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.solve.Proof.Against;
import dev.ambit.compiler.term.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** Evaluates terms under the worst cases that a solution's duals give. */
final class Adversary {
  /** A value, the replies that gave it, and the evaluator of their world. */
  record Trial(double value, List<Against> replies, Evaluator evaluator) {}

  private final Attempt.Point point;
  private final SolveTolerances tolerances;

  /** Replies from worst cases that the optimum does not depend on, whose duals are rounding. */
  private final Set<Against> idle = Collections.newSetFromMap(new IdentityHashMap<>());

  Adversary(Attempt.Point point, SolveTolerances tolerances) {
    this.point = point;
    this.tolerances = tolerances;
  }

  boolean isIdle(Against against) {
    return idle.contains(against);
  }

  /**
   * The replies under which the function is largest, one of each kind for each random variable.
   * They are tried from the weightiest down, until one is enough.
   */
  Trial strongest(List<Site> sites, ToDoubleFunction<Evaluator> function, Predicate<Trial> enough) {
    Map<Object, List<Against>> candidates = new LinkedHashMap<>();
    ToDoubleFunction<Site> weight =
        site -> Math.abs(point.solved().answer().dualValue(site.weight()));
    List<Site> sorted =
        sites.stream().sorted(Comparator.comparingDouble(weight).reversed()).toList();
    for (Site site : sorted) {
      WorstCaseDistribution reply = site.recovery().recover(point.solved());
      Object role =
          reply instanceof WorstCaseDistribution.Preference preference
              ? preference.shortfall()
              : List.of(site.random().id(), reply instanceof WorstCaseDistribution.Points);
      Against against = new Against(site.random(), reply);
      candidates.computeIfAbsent(role, key -> new ArrayList<>()).add(against);
      if (weight.applyAsDouble(site)
          < tolerances.idleShare() * weight.applyAsDouble(sorted.get(0))) {
        idle.add(against);
      }
    }
    Trial best = trial(candidates.values().stream().map(list -> list.get(0)).toList(), function);
    int role = 0;
    for (List<Against> list : candidates.values()) {
      for (Against other : list.subList(1, list.size())) {
        if (enough.test(best)) {
          return best;
        }
        List<Against> replies = new ArrayList<>(best.replies);
        replies.set(role, other);
        Trial trial = trial(replies, function);
        best =
            !(trial.value <= best.value)
                    && Membership.failure(other.random(), other.reply(), tolerances).isEmpty()
                ? trial
                : best;
      }
      role++;
    }
    return best;
  }

  private Trial trial(List<Against> replies, ToDoubleFunction<Evaluator> function) {
    Map<Integer, Samples> distributions = new HashMap<>();
    Map<Integer, Samples> extremes = new HashMap<>();
    Map<Term, Double> shifts = new HashMap<>();
    Map<Term, ToDoubleFunction<World>> shortfalls = new HashMap<>();
    double penalty = 0;
    for (Against against : replies) {
      int index = against.random().id().index();
      if (against.reply() instanceof WorstCaseDistribution.Distribution distribution) {
        distributions.put(index, distribution.points());
        penalty +=
            against
                .random()
                .set()
                .penalty()
                .map(charge -> charge.applyAsDouble(distribution.points()))
                .orElse(0.0);
      } else if (against.reply() instanceof WorstCaseDistribution.Losses losses) {
        distributions.put(index, losses.points());
        shifts.putAll(losses.shifts());
      } else if (against.reply() instanceof WorstCaseDistribution.Points points) {
        extremes.put(index, points.points());
      } else if (against.reply() instanceof WorstCaseDistribution.Preference preference) {
        shortfalls.put(preference.shortfall().source(), world -> shortfall(preference, world));
      }
    }
    World centre = point.world();
    World world =
        centre
            .under(
                index ->
                    distributions.containsKey(index)
                        ? distributions.get(index)
                        : centre.distributions().apply(index),
                index ->
                    extremes.containsKey(index)
                        ? extremes.get(index)
                        : centre.extremes().apply(index))
            .with(shifts, Subproblems.knowing(shortfalls, centre.solver()));
    Evaluator evaluator = new Evaluator(world).bind(world.starts());
    return new Trial(function.applyAsDouble(evaluator) - penalty, replies, evaluator);
  }

  private static double shortfall(WorstCaseDistribution.Preference reply, World world) {
    Samples samples =
        world.distributions().apply(Long.numberOfTrailingZeros(reply.shortfall().measured()));
    return reply
        .function()
        .shortfall(
            new Evaluator(world).bind(world.starts()).values(reply.shortfall().loss(), samples),
            samples.weights());
  }
}
