package dev.ambit.compiler.verify;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.atom.Exp;
import dev.ambit.compiler.atom.ExpLoss;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.model.Constraint;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.model.Shape;
import dev.ambit.compiler.model.Support;
import dev.ambit.compiler.model.Variable;
import dev.ambit.compiler.solve.SideSolves;
import dev.ambit.compiler.term.Combination;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.RandomVariableId;
import dev.ambit.compiler.term.Substitution;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import dev.ambit.syntax.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A task against finitely many members of each set. It is a relaxation, with one known distribution
 * for each random variable that is left, and so its optimum is a lower bound.
 */
final class NominalModel {
  /** Which decisions are to be found. */
  enum Scope {
    /** Only the variables of {@code min over}; the model's own stay as they are. */
    AT_DECISION,
    ALL_DECISIONS
  }

  /** A variable whose values are above this is written in their unit. */
  private static final double LARGE = 100;

  private static final double DUST = VerifyTolerances.STANDARD.dust();

  private final SemiInfinite problem;
  private final Terms terms;
  private final double[][] centre;
  private final boolean integer;
  private final List<Variable> variables = new ArrayList<>();
  private final List<Constraint> constraints = new ArrayList<>();
  private final Map<Term.Decision, Double> units = new LinkedHashMap<>();
  private final Map<Term, double[]> given = new HashMap<>();
  private final Map<RandomVariableId, List<double[]>> likelihoods = new HashMap<>();
  private final Substitution inUnits;

  /** The centre gives the decisions that stay, and the units of the others. */
  NominalModel(
      SemiInfinite problem, Scope scope, double[][] centre, Map<Supremum, List<Member>> members) {
    this.problem = problem;
    this.centre = centre;
    terms = problem.fork();
    if (scope == Scope.ALL_DECISIONS) {
      problem.model().variables().forEach(this::declare);
    }
    integer = variables.stream().anyMatch(Variable::integer);
    problem.opened().forEach(opened -> declare(opened.decision()));
    problem.suprema().forEach(supremum -> declare(supremum.variable()));
    inUnits = new Substitution(terms, this::rewrite);
    for (Constraint constraint : problem.plain()) {
      require(
          constraint.rows().stream().map(Constraint.Row::condition).toList(), constraint.span());
    }
    for (List<SemiInfinite.Row> rows : List.of(problem.rows(), problem.conditions())) {
      rows.forEach(row -> atMostZero(List.of(row.excess()), row.statement()));
    }
    members.forEach(
        (supremum, own) ->
            atMostZero(
                own.stream().map(member -> excess(supremum, member)).toList(),
                supremum.statement()));
  }

  private void declare(Term.Decision decision) {
    List<Term.Decision> one = List.of(decision);
    declare(new Variable("t", problem.span(), Shape.SCALAR, List.of(decision), one, false, null));
  }

  private void declare(Variable variable) {
    variables.add(variable);
    double largest = Sizes.largest(variable.decisions(), centre);
    double unit = !variable.integer() && largest > LARGE && Double.isFinite(largest) ? largest : 1;
    variable.decisions().forEach(decision -> units.put(decision, unit));
  }

  private @Nullable Term rewrite(Term term, Substitution substitution) {
    if (term instanceof Term.Decision decision) {
      Double unit = units.get(decision);
      if (unit != null) {
        return terms.times(unit, decision);
      } else if (centre[decision.index()].length == 1) {
        return terms.number(centre[decision.index()][0]);
      }
      given.put(decision, centre[decision.index()]);
      return decision;
    } else if (integer
        && term instanceof Term.Call call
        && call.atom() instanceof ExpLoss
        && call.children().get(1).isNumber()) {
      // The form for small exponents is checked at one point, which bounds no other whole solution.
      double u = call.children().get(1).number();
      Term exponent = terms.times(1 / u, substitution.apply(call.children().get(0)));
      return terms.combine().add(-u).add(u, terms.call(new Exp(), exponent)).build();
    }
    return term.decided() ? null : term;
  }

  private void atMostZero(List<Term> excesses, Span statement) {
    require(
        excesses.stream().map(excess -> Condition.nonpositive(excess, statement)).toList(),
        statement);
  }

  private void require(List<Condition> conditions, Span statement) {
    constraints.add(
        SemiInfinite.constraint(conditions.stream().map(inUnits::apply).toList(), statement));
  }

  /** At most 0 exactly when the supremum's variable is at least what the member attains. */
  private Term excess(Supremum supremum, Member member) {
    Term loss = supremum.loss();
    Combination excess = terms.combine();
    if (member instanceof Member.Shortfall shortfall) {
      return shortfall.excess(terms.plus(loss, -1, supremum.variable()), terms);
    } else if (member instanceof Member.Weights weights) {
      Term weighted = terms.product(likelihood(supremum.random(), weights.points()), loss);
      excess.add(-weights.penalty()).add(1, terms.expectation(weighted));
    } else {
      for (int a = 0; a < member.points().size(); a++) {
        excess.add(member.points().weights()[a], at(loss, member.points().point(a)));
      }
    }
    return excess.add(-1, supremum.variable()).build();
  }

  /** E_q f = E(n·q·f) on n equally likely scenarios, so q becomes one more column of the data. */
  private Term likelihood(RandomVariable random, Samples q) {
    List<double[]> columns = likelihoods.computeIfAbsent(random.id(), id -> new ArrayList<>());
    double[] p = random.set().scenarios().orElseThrow().weights();
    double[] column = new double[p.length];
    Arrays.setAll(column, i -> q.weights()[i] > DUST * p[i] ? q.weights()[i] * p.length : 0);
    columns.add(column);
    return terms.noise(random.id(), q.dimension() + columns.size() - 1, Sign.NONNEGATIVE);
  }

  private Term at(Term loss, double[] point) {
    return new Substitution(
            terms,
            (term, unused) ->
                term instanceof Term.Noise noise
                    ? terms.number(point[noise.component()])
                    : term.noisy() ? null : term)
        .apply(loss);
  }

  private RandomVariable known(RandomVariable random) {
    if (!random.ambiguous() || random.set().scenarios().isEmpty()) {
      return random;
    }
    Samples scenarios = random.set().scenarios().orElseThrow();
    List<double[]> columns = new ArrayList<>(List.of(scenarios.columns()));
    columns.addAll(likelihoods.getOrDefault(random.id(), List.of()));
    return random
        .under(
            new Samples(
                columns.toArray(double[][]::new),
                Vectors.filled(scenarios.size(), 1.0 / scenarios.size())))
        .with(Support.of(List.of(), columns.size(), terms), List.of());
  }

  /** Keeps each variable within its scale of the centre. The optimum then bounds nothing. */
  NominalModel confined(Sizes sizes) {
    List<Term> excesses = new ArrayList<>();
    Set<Term> free = problem.suprema().stream().map(Supremum::variable).collect(Collectors.toSet());
    for (Variable variable : variables) {
      double width = sizes.scale(variable.decisions(), centre);
      for (Term.Decision decision : variable.decisions()) {
        if (decision.free() == 0 && !free.contains(decision)) {
          Term move = terms.combine().add(1, decision).add(-centre[decision.index()][0]).build();
          excesses.add(terms.combine().add(1, terms.abs(move)).add(-width).build());
        }
      }
    }
    atMostZero(excesses, problem.span());
    return this;
  }

  /** The answer, with every decision in the user's units. */
  SideSolves.Nominal solve(SideSolves solves) {
    Term cost = inUnits.apply(problem.cost());
    CheckedModel model =
        new CheckedModel(
            terms.freeze(),
            variables,
            problem.model().randomVariables().stream().map(this::known).toList(),
            new CheckedModel.Objective(cost, false, problem.span()),
            constraints,
            List.of(),
            List.of());
    SideSolves.Nominal answer = solves.minimise(model, given);
    return new SideSolves.Nominal(
        answer.status(), answer.bound(), answer.decisions().map(this::inUserUnits));
  }

  private double[][] inUserUnits(double[][] found) {
    double[][] point = centre.clone();
    units.forEach(
        (decision, unit) ->
            point[decision.index()] = Vectors.scaled(found[decision.index()], unit));
    return point;
  }
}
