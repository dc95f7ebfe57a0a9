package dev.ambit.compiler.solve;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.ambiguity.RowGeneration;
import dev.ambit.compiler.evaluate.Evaluator;
import dev.ambit.compiler.evaluate.Precision;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.model.Constraint;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.model.Shape;
import dev.ambit.compiler.model.Variable;
import dev.ambit.compiler.term.Dcp;
import dev.ambit.compiler.term.FrozenTerms;
import dev.ambit.compiler.term.Substitution;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import dev.ambit.compiler.term.Walk;
import dev.ambit.solver.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Takes the later decisions on new rows. One that sees the whole random variable is solved afresh,
 * and any other follows its rule.
 */
final class RecourseSolver {
  private final SolveContext context;
  private final CheckedModel model;
  private final FrozenTerms released;
  private final List<RandomVariable> randoms;
  private final World world;
  private final double[][] values;
  private final List<Variable> fresh = new ArrayList<>();

  /** For each intercept that is chosen again, the decision by row that replaces it. */
  private final Map<Term, Term.Decision> replaced = new HashMap<>();

  /** The rows are by the index of the random variable that they stand in for. */
  RecourseSolver(Result result, SolveContext context, World solved, Map<Integer, Samples> rows) {
    this.context = context.uncertified();
    model = result.model();
    Terms terms = model.terms().fork();
    randoms =
        model.randomVariables().stream()
            .map(
                random ->
                    rows.containsKey(random.id().index())
                        ? random.under(rows.get(random.id().index()))
                        : random)
            .toList();
    values = solved.decisions().clone();
    world = solved.with(values).under(index -> Centres.of(randoms.get(index)));
    for (Variable variable : model.variables()) {
      Variable.Recourse recourse = variable.recourse();
      Samples samples = recourse == null ? null : rows.get(recourse.random().index());
      if (recourse != null && samples != null && recourse.seesAll()) {
        release(variable, recourse, samples, terms);
      } else if (recourse != null
          && samples != null
          && recourse.kind() == Variable.Kind.PER_SCENARIO) {
        double[][] nearest = result.policy(variable, recourse, solved).byNearestHistory(samples);
        for (int e = 0; e < nearest.length; e++) {
          values[((Term.Decision) variable.elements().get(e)).index()] = nearest[e];
        }
      }
    }
    released = terms.freeze();
  }

  /** An affine rule's slopes become 0, and its intercept free in each row. */
  private void release(
      Variable variable, Variable.Recourse recourse, Samples samples, Terms terms) {
    variable.decisions().forEach(decision -> values[decision.index()] = new double[1]);
    List<Term.Decision> decisions = new ArrayList<>();
    int[] each = Vectors.range(samples.size());
    for (Term element : variable.elements().stream().distinct().toList()) {
      Term intercept =
          Terms.asSum(element).children().stream()
              .filter(Term.Decision.class::isInstance)
              .findFirst()
              .orElseThrow();
      decisions.add(terms.decision(intercept.sign(), recourse.random(), each, false));
      replaced.put(intercept, decisions.get(decisions.size() - 1));
    }
    fresh.add(
        new Variable(
            variable.name(),
            variable.span(),
            Shape.vector(decisions.size()),
            List.copyOf(decisions),
            decisions,
            variable.integer(),
            null));
  }

  /** The decisions on the rows, unless some row has no feasible later decision. */
  Optional<World> decide() {
    if (fresh.isEmpty()) {
      return Optional.of(world);
    }
    Term cost = model.objective().cost();
    Optional<World> best = solve(cost, released.fork());
    List<Term> measures = Measures.in(cost);
    if (best.isEmpty()
        || measures.isEmpty()
        || measures.get(0).hasLocals()
        || measures.get(0).equals(cost)) {
      return best;
    }
    // A tail measure leaves the other rows' decisions open. Each row's own best is used if it is as
    // good.
    double direction =
        Math.signum(Scoring.weight(cost, measures.get(0), best.get(), context.tolerances()));
    Terms terms = released.fork();
    Term mean = terms.times(direction, terms.expectation(Measures.loss(measures.get(0))));
    if (!Dcp.inDecisions().curvature(mean).isConvex()) {
      return best;
    }
    double least = new Evaluator(best.get()).value(cost);
    return solve(mean, terms)
        .filter(
            each ->
                new Evaluator(each).value(cost)
                    <= least + context.tolerances().tie() * Math.abs(least))
        .or(() -> best);
  }

  private Optional<World> solve(Term cost, Terms terms) {
    Map<Term, double[]> given = new HashMap<>();
    Substitution fixing = Subproblems.fixing(terms, values, randoms, given);
    Substitution later =
        new Substitution(
            terms,
            (term, unused) ->
                term instanceof Term.Decision
                    ? (replaced.containsKey(term) ? replaced.get(term) : fixing.apply(term))
                    : term.decided() ? null : term);
    List<Constraint> constraints = new ArrayList<>();
    for (Constraint constraint : model.constraints()) {
      List<Constraint.Row> rows =
          constraint.rows().stream()
              .filter(
                  row ->
                      Walk.through(row.condition().terms(), Term::decided).stream()
                          .anyMatch(replaced::containsKey))
              .map(
                  row ->
                      new Constraint.Row(later.apply(row.condition()), row.slot(), row.rightSide()))
              .toList();
      constraints.add(
          new Constraint(
              null,
              constraint.span(),
              constraint.text(),
              constraint.shape(),
              rows,
              List.of(),
              constraint.bound()));
    }
    CheckedModel.Objective objective =
        new CheckedModel.Objective(later.apply(cost), false, model.objective().span());
    CheckedModel recourse =
        new CheckedModel(
            terms.freeze(), fresh, randoms, objective, constraints, List.of(), List.of());
    Attempt attempt =
        context.solve(new Task(recourse, given, Task.Goal.OPTIMUM), RowGeneration.LAZY);
    Stopped.check(attempt.reason());
    Attempt.Point point = attempt.point();
    if (point == null || attempt.status() != Status.OPTIMAL) {
      return Optional.empty();
    }
    double[][] chosen = values.clone();
    double[] errors = Arrays.copyOf(world.precision().errors(), values.length);
    replaced.forEach(
        (intercept, decision) -> {
          int index = ((Term.Decision) intercept).index();
          chosen[index] = point.world().decisions()[decision.index()];
          errors[index] = Math.max(errors[index], point.world().precision().error(decision));
        });
    return Optional.of(
        world.with(chosen, new Precision(errors, point.world().precision().share())));
  }
}
