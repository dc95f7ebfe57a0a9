package dev.ambit.compiler.verify;

import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.model.Constraint;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Shape;
import dev.ambit.compiler.term.Combination;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.FrozenTerms;
import dev.ambit.compiler.term.Substitution;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import dev.ambit.compiler.term.Walk;
import dev.ambit.syntax.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * A task with a variable for each supremum in it, and with the variables of the {@code min over}
 * around those among its decisions. Every term rises with the suprema's variables, so bounds on the
 * suprema are bounds on the terms.
 */
final class SemiInfinite {
  /** A variable of {@code min over} as a decision. */
  record Opened(Term.Local local, Term.Decision decision) {}

  /** A condition that holds a supremum, and the statement that it comes from. */
  record Row(Term excess, Span statement) {}

  private final CheckedModel model;
  private final Terms terms;
  private final Map<Term, Boolean> hasSupremum = new HashMap<>();
  private final List<Supremum> suprema = new ArrayList<>();
  private final List<Opened> opened = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final List<Row> conditions = new ArrayList<>();
  private final List<Constraint> plain = new ArrayList<>();
  private final Span span;
  private final Term cost;
  private final FrozenTerms frozen;
  private Span statement;

  /** The task of minimising sign·cost under the constraints. */
  SemiInfinite(
      CheckedModel model, double sign, Term cost, Span span, List<Constraint> constraints) {
    this.model = model;
    this.span = span;
    terms = model.terms().fork();
    statement = span;
    this.cost = above(terms.times(sign, cost));
    for (Constraint constraint : constraints) {
      statement = constraint.span();
      require(constraint.rows().stream().map(Constraint.Row::condition).toList(), rows);
    }
    frozen = terms.freeze();
  }

  static Constraint constraint(List<Condition> conditions, Span statement) {
    List<Constraint.Row> rows =
        conditions.stream().map(condition -> new Constraint.Row(condition, 0, 0)).toList();
    return new Constraint(null, statement, statement.text(), Shape.SCALAR, rows, List.of(), false);
  }

  /** The signs s for which a scalar condition asks that s·term ≤ 0. */
  static double[] sides(Condition condition) {
    return condition.kind() == Condition.Kind.ZERO ? new double[] {1, -1} : new double[] {1};
  }

  CheckedModel model() {
    return model;
  }

  Terms fork() {
    return frozen.fork();
  }

  Span span() {
    return span;
  }

  Term cost() {
    return cost;
  }

  List<Supremum> suprema() {
    return suprema;
  }

  List<Opened> opened() {
    return opened;
  }

  /** The constraints' rows that hold a supremum. */
  List<Row> rows() {
    return rows;
  }

  /** The scalar conditions of the opened minima. */
  List<Row> conditions() {
    return conditions;
  }

  /** Everything else that must hold. */
  List<Constraint> plain() {
    return plain;
  }

  /** The model's decisions, followed by the solver's values of the opened variables. */
  double[][] start(World solved) {
    double[][] point = Arrays.copyOf(solved.decisions(), frozen.decisions());
    suprema.forEach(supremum -> point[supremum.variable().index()] = new double[1]);
    for (Opened variable : opened) {
      double[] otherwise = {variable.local().sign() == Sign.NONNEGATIVE ? 1 : 0};
      point[variable.decision().index()] =
          solved.starts().getOrDefault(variable.local(), otherwise);
    }
    return point;
  }

  private void require(List<Condition> all, List<Row> into) {
    List<Condition> others = new ArrayList<>();
    for (Condition condition : all) {
      boolean uncertain = condition.terms().stream().anyMatch(this::hasSupremum);
      if (condition.kind() == Condition.Kind.SEMIDEFINITE) {
        if (uncertain || into == conditions) {
          throw new Obstacle("a matrix inequality stands around a worst case");
        }
        others.add(condition);
      } else if (uncertain || into == conditions) {
        for (double sign : sides(condition)) {
          into.add(new Row(above(terms.times(sign, condition.term())), statement));
        }
      } else {
        others.add(condition);
      }
    }
    if (!others.isEmpty()) {
      plain.add(constraint(others, statement));
    }
  }

  private long bits(long among, Predicate<RandomVariable> chosen) {
    return among
        & model.randomVariables().stream()
            .filter(chosen)
            .mapToLong(random -> random.id().bit())
            .sum();
  }

  private long continuous(Term term) {
    return bits(term.free(), random -> random.set().scenarios().isEmpty());
  }

  private long ambiguous(Term term) {
    return bits(term.measured(), RandomVariable::ambiguous);
  }

  private boolean hasSupremum(Term term) {
    if ((term.free() | term.measured()) == 0) {
      return false;
    }
    return hasSupremum.computeIfAbsent(
        term,
        key ->
            (continuous(term) | ambiguous(term)) != 0
                || !Walk.find(Term.WorstShortfall.class, List.of(term), t -> t.measured() != 0)
                    .isEmpty());
  }

  /** The summands of a term. Those of one random variable share one supremum of each kind. */
  private final class Summands {
    final Combination rest = terms.combine();
    final Map<Long, Combination> means = new LinkedHashMap<>();
    final Map<Long, Combination> always = new LinkedHashMap<>();

    void add(double weight, Term term) {
      if (!hasSupremum(term)) {
        rest.add(weight, term);
      } else if (term instanceof Term.Sum sum) {
        rest.add(weight * sum.constant());
        for (int k = 0; k < sum.size(); k++) {
          add(weight * sum.coefficient(k), sum.item(k));
        }
      } else if (term instanceof Term.Measure measure) {
        add(weight, measure.body());
      } else if (continuous(term) != 0 && ambiguous(term) == 0 && Long.bitCount(term.free()) == 1) {
        always.computeIfAbsent(term.free(), bit -> terms.combine()).add(weight, term);
      } else if (term instanceof Term.Expectation mean && mean.body().measured() == 0) {
        means.computeIfAbsent(term.measured(), bit -> terms.combine()).add(weight, mean.body());
      } else if (term instanceof Term.Minimum minimum && term.free() == 0 && weight > 0) {
        add(weight, open(minimum));
      } else if (term instanceof Term.WorstShortfall && weight > 0) {
        rest.add(weight, name(Supremum.Kind.LOSS_FUNCTION, term.measured(), term));
      } else {
        rest.add(weight, throughArguments(term, Sign.of(weight)));
      }
    }
  }

  private Term above(Term term) {
    Summands summands = new Summands();
    summands.add(1, term);
    summands.means.forEach(
        (bit, loss) -> summands.rest.add(1, name(Supremum.Kind.DISTRIBUTION, bit, loss.build())));
    summands.always.forEach(
        (bit, loss) -> summands.rest.add(1, name(Supremum.Kind.POINT, bit, loss.build())));
    return summands.rest.build();
  }

  private Term name(Supremum.Kind kind, long bit, Term term) {
    Term.Decision variable = terms.decision(term.sign(), null, null, false);
    suprema.add(new Supremum(kind, model.randomVariable(bit), term, variable, statement));
    return variable;
  }

  /** The minimum's body. Any values of its variables that meet its conditions bound it above. */
  private Term open(Term.Minimum minimum) {
    Map<Term, Term> decisions = new HashMap<>();
    for (Term.Local local : minimum.variables()) {
      Term.Decision decision = terms.decision(local.sign(), null, null, false);
      decisions.put(local, decision);
      opened.add(new Opened(local, decision));
    }
    Substitution renaming =
        new Substitution(terms, (term, unused) -> term.hasLocals() ? decisions.get(term) : term);
    require(minimum.conditions().stream().map(renaming::apply).toList(), conditions);
    return renaming.apply(minimum.body());
  }

  /** A monotone function is largest where each argument is at the right end of its range. */
  private Term throughArguments(Term term, Sign direction) {
    if (term instanceof Term.Call call) {
      List<Term> arguments = new ArrayList<>();
      for (Term argument : call.children()) {
        Sign slope = call.atom().slope(arguments.size(), argument.sign());
        arguments.add(end(argument, slope.times(direction)));
      }
      return terms.call(call.atom(), arguments);
    } else if (term instanceof Term.Product product && !hasSupremum(product.factor())) {
      return terms.product(
          product.factor(), end(product.other(), product.factorSign().times(direction)));
    }
    throw notMonotone();
  }

  private Term end(Term argument, Sign slope) {
    if (!hasSupremum(argument)) {
      return argument;
    } else if (slope == Sign.UNKNOWN || continuous(argument) != 0) {
      throw notMonotone();
    }
    double sign = slope.isNonnegative() ? 1 : -1;
    return terms.times(sign, above(terms.times(sign, argument)));
  }

  private Obstacle notMonotone() {
    return new Obstacle(
        "line " + statement.line() + " is no monotone function of worst expectations");
  }
}
