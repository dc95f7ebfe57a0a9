package dev.ambit.compiler.solve;

import dev.ambit.compiler.Fault;
import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.evaluate.Evaluator;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import dev.ambit.compiler.term.Walk;
import dev.ambit.solver.StopReason;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How a fixed decision does on some rows.
 *
 * @param cost the cost under the rows' empirical distribution; infinite if a later stage is
 *     infeasible
 * @param outcomes for each row, the loss of the first measure
 * @param aversion that measure's alpha, or NaN
 * @param weight the rate at which the cost changes with that measure
 * @param model the model
 * @param world the decisions and the rows
 * @param stop why it has no value, if the time limit or a cancellation ended it
 * @param notes the constraints that the decision breaks on the rows
 */
public record Scoring(
    double cost,
    double[] outcomes,
    double aversion,
    double weight,
    CheckedModel model,
    World world,
    Optional<StopReason> stop,
    List<String> notes) {
  private Scoring(
      double cost,
      double[] outcomes,
      double aversion,
      double weight,
      CheckedModel model,
      World world) {
    this(cost, outcomes, aversion, weight, model, world, Optional.empty(), List.of());
  }

  /** The rows are by the index of the random variable that they stand in for. */
  public static Scoring of(Result result, World solved, Map<Integer, Samples> rows) {
    SolveContext context = result.newContext();
    CheckedModel model = result.model();
    try {
      Scoring found =
          of(result, context, solved.with(Map.of(), new Subproblems(model, context)), rows);
      long scored = rows.keySet().stream().mapToLong(index -> 1L << index).sum();
      Breaches breaches =
          Double.isFinite(found.cost)
              ? Breaches.of(model, found.world, scored, context.tolerances())
              : new Breaches(List.of(), false);
      return new Scoring(
          breaches.ofPolicy() ? Double.POSITIVE_INFINITY : found.cost,
          breaches.ofPolicy() ? Vectors.filled(found.outcomes.length, Double.NaN) : found.outcomes,
          found.aversion,
          found.weight,
          model,
          Subproblems.lasting(found.world, model, context),
          Optional.empty(),
          breaches.notes());
    } catch (Stopped stopped) {
      return stopped(stopped.reason(), rows.values().iterator().next().size(), model, solved);
    }
  }

  private static Scoring stopped(StopReason reason, int rows, CheckedModel model, World world) {
    return new Scoring(
        Double.NaN,
        Vectors.filled(rows, Double.NaN),
        Double.NaN,
        1,
        model,
        world,
        Optional.of(reason),
        List.of());
  }

  private static Scoring of(
      Result result, SolveContext context, World solved, Map<Integer, Samples> rows) {
    CheckedModel model = result.model();
    Term cost = model.objective().cost();
    Samples some = rows.values().iterator().next();
    Optional<World> decided = new RecourseSolver(result, context, solved, rows).decide();
    if (decided.isEmpty()) {
      return new Scoring(
          Double.POSITIVE_INFINITY,
          Vectors.filled(some.size(), Double.NaN),
          Double.NaN,
          1,
          model,
          solved);
    }
    World world = decided.get();
    Evaluator evaluator = new Evaluator(world).bind(world.starts());
    List<Term> measures = Measures.in(cost);
    Centres.require(
        model.randomVariables().stream()
            .map(random -> rows.containsKey(random.id().index()) ? random.under(some) : random)
            .toList(),
        List.of(cost));
    if (measures.isEmpty()) {
      double[] each =
          Long.bitCount(cost.free()) > 1
              ? Vectors.filled(some.size(), Double.NaN)
              : evaluator.values(cost, some);
      return new Scoring(
          evaluator.value(cost),
          Arrays.stream(each).map(model.objective()::signed).toArray(),
          Double.NaN,
          1,
          model,
          world);
    }
    Term first = measures.get(0);
    double[] outcomes = evaluator.values(Measures.loss(first), evaluator.samples(first));
    double aversion =
        first instanceof Term.Measure measure ? measure.traits().aversion() : Double.NaN;
    return new Scoring(
        evaluator.value(cost),
        outcomes,
        aversion,
        weight(cost, first, world, context.tolerances()),
        model,
        world);
  }

  /** The slope of the cost in one of its measures. */
  static double weight(Term cost, Term measure, World world, SolveTolerances tolerances) {
    Term.Sum sum = Terms.asSum(cost);
    if (sum.children().contains(measure) || measure.hasLocals()) {
      return measure.hasLocals() ? 1 : sum.coefficient(sum.children().indexOf(measure));
    }
    double value = new Evaluator(world).value(measure);
    double step = tolerances.differenceStep() * (value == 0 ? 1 : Math.abs(value));
    Evaluator moved = new Evaluator(world);
    moved.assume(measure, value + step);
    return (moved.value(cost) - new Evaluator(world).value(cost)) / step;
  }

  /**
   * Each measure once, of the losses of all folds; the terms outside them averaged over the folds.
   */
  public static Scoring pooled(List<Scoring> folds) {
    Scoring first = folds.get(0);
    double[] outcomes =
        folds.stream().flatMapToDouble(fold -> Arrays.stream(fold.outcomes)).toArray();
    try {
      folds.forEach(fold -> fold.stop.ifPresent(Stopped::check));
      return pooled(folds, outcomes);
    } catch (Stopped stopped) {
      return stopped(stopped.reason(), outcomes.length, first.model, first.world);
    }
  }

  private static Scoring pooled(List<Scoring> folds, double[] outcomes) {
    Scoring first = folds.get(0);
    if (folds.size() == 1
        || folds.stream().anyMatch(fold -> Arrays.stream(fold.outcomes).anyMatch(Double::isNaN))) {
      return new Scoring(
          folds.stream().mapToDouble(Scoring::cost).average().orElseThrow(),
          outcomes,
          first.aversion,
          first.weight,
          first.model,
          first.world);
    }
    List<List<Term>> measures =
        folds.stream().map(fold -> Measures.in(fold.model.objective().cost())).toList();
    if (measures.stream()
        .anyMatch(
            own ->
                own.size() != measures.get(0).size() || own.stream().anyMatch(Term::hasLocals))) {
      throw new Fault(
          "the folds' losses cannot be pooled, because the objective is not built from the same named measures in each",
          "define a `min over` in the objective as a risk measure of its loss");
    }
    List<Evaluator> evaluators = folds.stream().map(fold -> new Evaluator(fold.world)).toList();
    for (int m = 0; m < measures.get(0).size(); m++) {
      int k = m;
      double[] losses =
          IntStream.range(0, folds.size())
              .boxed()
              .flatMapToDouble(
                  f ->
                      Arrays.stream(
                          evaluators
                              .get(f)
                              .values(
                                  Measures.loss(measures.get(f).get(k)),
                                  evaluators.get(f).samples(measures.get(f).get(k)))))
              .toArray();
      double value = first.measure(measures.get(0).get(k), losses);
      IntStream.range(0, folds.size())
          .forEach(f -> evaluators.get(f).assume(measures.get(f).get(k), value));
    }
    double cost =
        IntStream.range(0, folds.size())
            .mapToDouble(f -> evaluators.get(f).value(folds.get(f).model.objective().cost()))
            .average()
            .orElseThrow();
    return new Scoring(cost, outcomes, first.aversion, first.weight, first.model, first.world);
  }

  /** The same measure of other, equally likely, losses. */
  private double measure(Term measure, double[] losses) {
    Samples pooled = Samples.ofRows(losses, losses.length, 1);
    Terms terms = model.terms().fork();
    Term again;
    Term loss = terms.noise(model.randomVariable(measure.measured()).id(), 0, Sign.UNKNOWN);
    if (measure instanceof Term.Measure named) {
      again = terms.measure(loss, named.traits().apply().apply(terms, loss), named.traits());
    } else {
      again =
          measure instanceof Term.WorstShortfall worst
              ? terms.worstShortfall(loss, worst.preferences())
              : terms.expectation(loss);
    }
    if (Walk.find(Term.Noise.class, List.of(again), term -> true).size() > 1) {
      throw new Fault(
          "the folds' losses cannot be pooled, because a risk measure mentions the random variable outside its loss",
          "pass everything random as its first argument");
    }
    return new Evaluator(world.under(index -> pooled)).value(again);
  }
}
