package dev.ambit.compiler.solve;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.ambiguity.RowGeneration;
import dev.ambit.compiler.evaluate.Evaluator;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.model.Constraint;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.model.Shape;
import dev.ambit.compiler.model.Variable;
import dev.ambit.compiler.term.RandomVariableId;
import dev.ambit.compiler.term.Substitution;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import dev.ambit.compiler.term.Walk;
import dev.ambit.solver.Status;
import dev.ambit.syntax.Span;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Evaluates a {@code min over} at fixed decisions, as a model whose decisions are its variables.
 */
record InnerMinimum(
    CheckedModel model,
    SolveContext context,
    Term.Minimum minimum,
    Map<Term.Local, double[]> outer,
    World world) {
  /** The minimum at each sample if it is taken in each scenario, and otherwise its one value. */
  double[] at(Samples samples) {
    context.stopped().ifPresent(Stopped::check);
    int size = samples.size();
    Terms terms = model.terms().forkAfter(minimum);
    List<RandomVariable> randoms =
        model.randomVariables().stream().map(random -> known(random, samples)).toList();
    Map<Term, double[]> given = new HashMap<>();
    Substitution fixing = Subproblems.fixing(terms, world.decisions(), randoms, given);
    RandomVariableId scenario =
        minimum.free() == 0 ? null : model.randomVariable(minimum.free()).id();
    Map<Term, Term.Decision> chosen = new LinkedHashMap<>();
    for (Term.Local variable : minimum.variables()) {
      chosen.put(
          variable,
          terms.decision(
              variable.sign(), scenario, scenario == null ? null : Vectors.range(size), false));
    }
    Substitution opening =
        new Substitution(
            terms,
            (term, substitution) -> {
              if (scenario != null
                  && term.free() == 0
                  && term.measured() != 0
                  && !term.hasLocals()) {
                // A measure in a scenario's own minimum is a number, under the world's
                // distribution.
                return terms.number(new Evaluator(world).value(term));
              }
              if (term instanceof Term.Local local) {
                return chosen.containsKey(local)
                    ? chosen.get(local)
                    : minimum.mentions(local) ? around(local, samples, terms, given) : local;
              }
              if (term instanceof Term.Expectation && world.shifts().containsKey(term.source())) {
                return terms
                    .combine()
                    .add(world.shifts().getOrDefault(term.source(), 0.0))
                    .add(1, substitution.children(term))
                    .build();
              }
              return term instanceof Term.Decision ? fixing.apply(term) : null;
            });
    Span site = minimum.site() == null ? model.objective().span() : minimum.site();
    Term body = opening.apply(minimum.body());
    List<Constraint.Row> rows =
        minimum.conditions().stream()
            .map(condition -> new Constraint.Row(opening.apply(condition), 0, 0))
            .toList();
    List<Term.Decision> decisions = List.copyOf(chosen.values());
    Term cost = scenario == null ? body : terms.expectation(body);
    CheckedModel inner =
        new CheckedModel(
            terms.freeze(),
            List.of(
                new Variable(
                    "min over",
                    site,
                    Shape.vector(decisions.size()),
                    List.copyOf(decisions),
                    decisions,
                    false,
                    null)),
            randoms,
            new CheckedModel.Objective(cost, false, site),
            List.of(new Constraint(null, site, "where", Shape.SCALAR, rows, List.of(), false)),
            List.of(),
            List.of());
    Attempt attempt = context.solve(new Task(inner, given, Task.Goal.OPTIMUM), RowGeneration.LAZY);
    Stopped.check(attempt.reason());
    Attempt.Point point = attempt.point();
    if (point != null && attempt.status() == Status.OPTIMAL) {
      Evaluator found = new Evaluator(point.world());
      return scenario == null
          ? new double[] {found.value(body)}
          : found.values(body, new Samples(samples.columns(), samples.weights()));
    }
    if (size == 1) {
      boolean verdict =
          attempt.status() == Status.INFEASIBLE || attempt.status() == Status.UNBOUNDED;
      return new double[] {verdict ? attempt.cost() : Double.NaN};
    }
    // Some scenario has no minimum, and halving finds which.
    return DoubleStream.concat(
            Arrays.stream(at(samples.select(Vectors.range(size / 2)))),
            Arrays.stream(at(samples.select(IntStream.range(size / 2, size).toArray()))))
        .toArray();
  }

  /** The random variable with the one distribution that the minimum sees. */
  private RandomVariable known(RandomVariable random, Samples samples) {
    int index = random.id().index();
    if ((minimum.free() & random.id().bit()) != 0) {
      return random.under(
          samples.withWeights(Vectors.filled(samples.size(), 1.0 / samples.size())));
    }
    if ((minimum.measured() & random.id().bit()) == 0) {
      return random;
    }
    List<Term> parts = Walk.through(List.of(minimum), term -> term.measured() != 0);
    boolean always =
        parts.stream()
            .anyMatch(
                term ->
                    term instanceof Term.Minimum
                        && term.free() == 0
                        && term.children().stream()
                            .anyMatch(child -> (child.free() & random.id().bit()) != 0));
    if (!always) {
      return random.under(world.distributions().apply(index));
    }
    Samples extremes = world.extremes().apply(index);
    boolean averaged = parts.stream().anyMatch(Measures::isMeasure);
    return random.under(averaged ? world.distributions().apply(index).beside(extremes) : extremes);
  }

  /** A variable of a minimum around this one, at its current value. */
  private Term around(Term.Local local, Samples samples, Terms terms, Map<Term, double[]> given) {
    double[] values = Objects.requireNonNull(outer.get(local));
    if (values.length == 1) {
      return terms.number(values[0]);
    }
    Term.Decision known =
        terms.decision(
            local.sign(),
            model.randomVariable(local.free()).id(),
            Vectors.range(samples.size()),
            false);
    given.put(
        known,
        IntStream.range(0, samples.size()).mapToDouble(i -> values[samples.origin(i)]).toArray());
    return known;
  }
}
