package dev.ambit.compiler.solve;

import dev.ambit.compiler.Words;
import dev.ambit.compiler.ambiguity.Site;
import dev.ambit.compiler.ambiguity.WorstCaseDistribution;
import dev.ambit.compiler.evaluate.Evaluator;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.model.Constraint;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.solve.Proof.Against;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * Checks an answer without the cone program: the adversary's replies lie in their sets, the model's
 * own objective under them is the value claimed, and the constraints hold.
 */
final class Certifier {
  /** Of several worst cases over one random variable, so many of the weightiest are tried. */
  private static final int TRIED = 4;

  private final CheckedModel model;
  private final Attempt attempt;
  private final Attempt.Point point;
  private final SolveTolerances tolerances;
  private final Evaluator atCentre;
  private final List<String> failures = new ArrayList<>();

  /** Replies from worst cases that the optimum does not depend on, whose duals are rounding. */
  private final Set<Against> idle = Collections.newSetFromMap(new IdentityHashMap<>());

  Certifier(CheckedModel model, Attempt attempt, Attempt.Point point, SolveTolerances tolerances) {
    this.model = model;
    this.attempt = attempt;
    this.point = point;
    this.tolerances = tolerances;
    atCentre = new Evaluator(point.world());
  }

  private record Trial(double value, List<Against> replies, Evaluator evaluator) {}

  /** The floor is the size against which an objective of 0 is measured. */
  Proof prove(double floor) {
    Term cost = model.objective().cost();
    Trial trial =
        strongest(attempt.compilation().objectiveSites(), evaluator -> evaluator.value(cost));
    List<Against> members = new ArrayList<>();
    for (Against against : trial.replies) {
      Optional<String> failure = Membership.failure(against.random(), against.reply(), tolerances);
      if (failure.isEmpty()) {
        members.add(against);
      } else if (!idle.contains(against)) {
        failures.add(failure.get());
      }
    }
    double claimed = attempt.result().objective();
    double relative =
        tolerances.certificate() * Math.max(Math.abs(claimed), size(cost, trial.evaluator));
    boolean exact = attempt.compilation().conservative().isEmpty();
    double gap = exact ? Math.abs(trial.value - claimed) : trial.value - claimed;
    if (!(gap <= relative + tolerances.zeroObjective() * tolerances.certificate() * floor)) {
      failures.add(
          "the cone program gives "
              + Words.number(model.objective().signed(claimed))
              + ", but the objective evaluated under its worst case is "
              + Words.number(model.objective().signed(trial.value)));
    }
    double violation = 0;
    for (Constraint constraint : model.constraints()) {
      violation = Math.max(violation, violation(constraint));
    }
    return new Proof(
        trial.value,
        gap == 0 ? 0 : gap / relative,
        violation,
        withCentres(members, cost),
        failures);
  }

  /** The size of what the term adds up, so that cancellation does not look like error. */
  private double size(Term term, Evaluator evaluator) {
    Term.Sum sum = Terms.asSum(term);
    double size = Math.abs(sum.constant());
    for (int k = 0; k < sum.size(); k++) {
      Term item = sum.item(k);
      double value =
          Measures.isMeasure(item)
              ? Measures.meanSize(item, evaluator)
              : Math.abs(evaluator.value(item));
      size += Double.isFinite(value) ? Math.abs(sum.coefficient(k)) * value : 0;
    }
    return size;
  }

  private double violation(Constraint constraint) {
    double largest = 0;
    boolean failed = false;
    for (Constraint.Row row : constraint.rows()) {
      Condition condition = row.condition();
      List<Site> sites = attempt.compilation().sites(row);
      Trial trial =
          sites.isEmpty()
              ? new Trial(atCentre.violation(condition), List.of(), atCentre)
              : strongest(sites, evaluator -> evaluator.violation(condition));
      // The duals of a slack constraint are rounding, and what they give may lie outside the set.
      if (trial.value <= 0
          || trial.replies.stream()
              .anyMatch(
                  against ->
                      Membership.failure(against.random(), against.reply(), tolerances)
                          .isPresent())) {
        continue;
      }
      largest =
          Math.max(largest, Double.isNaN(trial.value) ? Double.POSITIVE_INFINITY : trial.value);
      if (!failed
          && !(trial.value
              <= tolerances.violation()
                  * Math.max(
                      1,
                      condition.terms().stream()
                          .mapToDouble(term -> size(term, trial.evaluator))
                          .max()
                          .orElse(0)))) {
        failures.add(
            "the constraint "
                + constraint.text()
                + " on line "
                + constraint.span().line()
                + " is violated by "
                + Words.number(trial.value));
        failed = true;
      }
    }
    return largest;
  }

  /** The replies under which the function is largest; one of each kind for each random variable. */
  private Trial strongest(List<Site> sites, ToDoubleFunction<Evaluator> function) {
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
      for (Against other : list.subList(1, Math.min(list.size(), TRIED))) {
        List<Against> replies = new ArrayList<>(best.replies);
        replies.set(role, other);
        Trial trial = trial(replies, function);
        best =
            trial.value > best.value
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
    Map<Term, WorstCaseDistribution.Preference> preferences = new HashMap<>();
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
        preferences.put(preference.shortfall(), preference);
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
            .with(
                shifts,
                (term, inner) ->
                    preferences.containsKey(term)
                        ? shortfall(preferences.get(term), inner)
                        : centre.solver().applyAsDouble(term, inner));
    Evaluator evaluator = new Evaluator(world);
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

  /** A set of one distribution is its own worst case, unless the reply is a loss function. */
  private List<Against> withCentres(List<Against> replies, Term cost) {
    List<Against> all = new ArrayList<>(replies);
    for (RandomVariable random : model.randomVariables()) {
      if ((cost.measured() & random.id().bit()) != 0
          && !random.ambiguous()
          && replies.stream().noneMatch(against -> against.random().id().equals(random.id()))) {
        all.add(
            new Against(
                random, new WorstCaseDistribution.Distribution(Centres.of(random), true, false)));
      }
    }
    return all;
  }
}
