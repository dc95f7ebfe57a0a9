package dev.ambit.compiler.check;

import dev.ambit.compiler.Fault;
import dev.ambit.compiler.Limits;
import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.Words;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.check.Value.Array;
import dev.ambit.compiler.check.Value.Numbers;
import dev.ambit.compiler.model.Constraint;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.model.Shape;
import dev.ambit.compiler.model.Variable;
import dev.ambit.compiler.term.Combination;
import dev.ambit.compiler.term.RandomVariableId;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import dev.ambit.syntax.Expression;
import dev.ambit.syntax.Expression.Relation;
import dev.ambit.syntax.Name;
import dev.ambit.syntax.Statement;
import dev.ambit.syntax.Statement.Domain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Declares one variable: its shape, its bounds, and what it sees before it is chosen. */
final class Variables {
  private final Statement.Var statement;
  private final Scope scope;
  private final Interpreter interpreter;
  private final Terms terms;
  private final List<RandomVariable> randomVariables;
  private final Shape shape;
  private final List<Term.Decision> decisions = new ArrayList<>();
  private final Map<List<Integer>, int[]> histories = new HashMap<>();
  private @Nullable RandomVariable observed;

  Variables(
      Statement.Var statement,
      Scope scope,
      Interpreter interpreter,
      List<RandomVariable> randomVariables) {
    this.statement = statement;
    this.scope = scope;
    this.interpreter = interpreter;
    this.terms = interpreter.terms();
    this.randomVariables = randomVariables;
    if (statement.dimensions().size() > 2) {
      throw new Fault(
          "a variable has at most two dimensions",
          "declare one matrix for each value of the third");
    }
    List<Shape> axes =
        statement.dimensions().stream().map(d -> axis(d.extent(), scope, interpreter)).toList();
    shape =
        new Shape(
            axes.stream().map(Shape::size).toList(),
            axes.stream().map(axis -> axis.labels().get(0)).toList());
    Limits.require(shape.volume() + terms.decisions(), Limits.DECISIONS, "decisions");
  }

  /** A dimension: a count, a range from 1, or a list of names. */
  static Shape axis(Expression extent, Scope scope, Interpreter interpreter) {
    Value value = interpreter.evaluate(extent, scope);
    if (value instanceof Value.Names names) {
      return Shape.vector(names.names().size(), names.names());
    }
    double count = Double.NaN;
    if (value instanceof Numbers numbers && numbers.shape().rank() == 0) {
      count = numbers.values()[0];
    } else if (value instanceof Numbers numbers && numbers.shape().rank() == 1) {
      double[] cells = numbers.values();
      count =
          Arrays.stream(Vectors.range(cells.length)).allMatch(i -> cells[i] == i + 1)
              ? cells.length
              : count;
    }
    if (!(count >= 0 && count == Math.rint(count))) {
      throw new Fault(
              "a dimension is a whole count, a range from 1, or a list of names",
              "write x[3], x[i in 1..3] or x[names(data)]")
          .at(extent.span());
    }
    Limits.require(count, Limits.DECISIONS, "elements in one variable");
    return Shape.vector((int) count);
  }

  /** The variable; its bounds are added to the constraints. */
  Variable declare(List<Constraint> constraints, boolean rulePerSample) {
    boolean binary = statement.domain() == Domain.BINARY;
    Array lower = bound(statement.lower(), Double.NEGATIVE_INFINITY);
    Array upper = bound(statement.upper(), Double.POSITIVE_INFINITY);
    List<int[]> seen = new ArrayList<>();
    for (int e = 0; e < shape.size() && !statement.dependsOn().isEmpty(); e++) {
      seen.add(seen(e));
    }
    Variable.Recourse recourse = observed == null ? null : recourse(observed, seen, rulePerSample);
    List<Term> elements = new ArrayList<>();
    for (int e = 0, size = shape.size(); e < size; e++) {
      Sign sign =
          binary
              ? Sign.NONNEGATIVE
              : Sign.between(
                  limit(lower, e, Double.NEGATIVE_INFINITY),
                  limit(upper, e, Double.POSITIVE_INFINITY));
      int mirror = statement.domain() == Domain.PSD ? mirror(e) : e;
      elements.add(
          mirror < e
              ? elements.get(mirror)
              : element(sign == Sign.ZERO ? Sign.NONNEGATIVE : sign, recourse, e));
    }
    Array value = Array.of(shape, elements);
    constrain(constraints, value, Relation.AT_LEAST, lower, statement.lower(), " >= ");
    constrain(constraints, value, Relation.AT_MOST, upper, statement.upper(), " <= ");
    if (binary) {
      add(
          constraints,
          " is binary",
          List.of(Numbers.of(0), value, Numbers.of(1)),
          List.of(Relation.AT_MOST, Relation.AT_MOST));
    } else if (statement.domain() == Domain.PSD) {
      add(
          constraints,
          " is psd",
          List.of(value, Numbers.of(0)),
          List.of(Relation.SEMIDEFINITE_AT_LEAST));
    }
    boolean integer = binary || statement.domain() == Domain.INTEGER;
    return new Variable(
        statement.name().text(), statement.span(), shape, elements, decisions, integer, recourse);
  }

  private int mirror(int element) {
    if (shape.rank() != 2 || shape.extent(0) != shape.extent(1)) {
      throw new Fault(
          "a psd variable is a square matrix, not " + shape.describe(), "write var X[n, n] psd");
    }
    int n = shape.extent(0);
    return element % n * n + element / n;
  }

  private void constrain(
      List<Constraint> constraints,
      Array value,
      Relation relation,
      Array bound,
      @Nullable Expression written,
      String symbol) {
    if (written != null) {
      add(
          constraints,
          symbol + Words.clip(written.span().text()),
          List.of(value, bound),
          List.of(relation));
    }
  }

  private void add(
      List<Constraint> constraints, String text, List<Array> operands, List<Relation> relations) {
    Value.Conditions conditions =
        Comparisons.require(
            Comparisons.of(operands, relations, interpreter, statement.span()),
            terms,
            statement.span());
    constraints.add(
        new Constraint(
            null,
            statement.span(),
            statement.name().text() + text,
            shape,
            conditions.rows(),
            List.of(),
            true));
  }

  private double limit(Array bound, int element, double otherwise) {
    return bound instanceof Numbers numbers
        ? numbers.values()[Broadcast.source(bound.shape(), shape, element)]
        : otherwise;
  }

  /** A bound, which may use the indices that the shape names. */
  private Array bound(@Nullable Expression expression, double otherwise) {
    if (expression == null) {
      return Numbers.of(otherwise);
    }
    if (statement.dimensions().stream().allMatch(dimension -> dimension.index() == null)) {
      return fitting(expression, scope);
    }
    List<Term> elements = new ArrayList<>();
    for (int e = 0; e < shape.size(); e++) {
      Array bound = fitting(expression, scopeOf(e));
      elements.add(bound.term(Broadcast.source(bound.shape(), shape, e), terms));
    }
    return Array.of(shape, elements);
  }

  private Array fitting(Expression expression, Scope inner) {
    Array bound = interpreter.array(expression, inner);
    if (bound.size() == 1) {
      return bound.gather(Shape.SCALAR, new int[1]);
    }
    if (!Broadcast.shape(shape, bound.shape()).extents().equals(shape.extents())) {
      throw new Fault(
              "this bound is " + bound.describe() + ", but the variable is " + shape.describe(),
              "give one number, or one for each element")
          .at(expression.span());
    }
    return bound;
  }

  private Scope scopeOf(int element) {
    Scope inner = scope;
    for (int axis = 0; axis < shape.rank(); axis++) {
      Name index = statement.dimensions().get(axis).index();
      int at = axis == shape.rank() - 1 ? element % shape.extent(axis) : element / shape.extent(1);
      List<String> names = shape.labels().get(axis);
      if (index != null) {
        inner =
            inner.with(
                index.text(), names.isEmpty() ? Numbers.of(at + 1) : new Value.Text(names.get(at)));
      }
    }
    return inner;
  }

  /** The components that one element sees. */
  private int[] seen(int element) {
    var components = new TreeSet<Integer>();
    for (Expression expression : statement.dependsOn()) {
      for (Term term : interpreter.array(expression, scopeOf(element)).terms(terms)) {
        if (!(term instanceof Term.Noise noise)
            || (observed != null && noise.free() != observed.id().bit())) {
          throw new Fault(
                  "a decision can depend only on components of one random variable",
                  "write depends on z, or on z[1..t-1]")
              .at(expression.span());
        }
        observed = randomVariables.get(Long.numberOfTrailingZeros(noise.free()));
        components.add(noise.component());
      }
    }
    return components.stream().mapToInt(Integer::intValue).toArray();
  }

  /**
   * A rule for each sample would tell a decision that sees only the past which sample's future is
   * coming, so it is only for decisions that see everything.
   */
  private Variable.Recourse recourse(
      RandomVariable randomVariable, List<int[]> seen, boolean rulePerSample) {
    RandomVariableId random = randomVariable.id();
    Optional<Samples> scenarios = randomVariable.set().scenarios();
    if (scenarios.isPresent()) {
      if (!scenarios.equals(randomVariable.set().nominal())) {
        throw new Fault(
            "a later decision has a value at each point of the set, and some samples of "
                + random.name()
                + " are not among them",
            "add the samples to the points");
      }
      return new Variable.Recourse(Variable.Kind.PER_SCENARIO, random, seen);
    }
    if (statement.domain() != Domain.REAL) {
      throw new Fault(
          "on a continuous set a later decision is affine in "
              + random.name()
              + ", so it cannot be integer, binary or psd",
          "use a finite set such as empirical or divergence, or decide it now");
    }
    Variable.Recourse affine = new Variable.Recourse(Variable.Kind.AFFINE, random, seen);
    boolean perSample =
        rulePerSample && affine.seesAll() && randomVariable.set().transport().isPresent();
    return perSample
        ? new Variable.Recourse(Variable.Kind.PER_SAMPLE_AFFINE, random, seen)
        : affine;
  }

  private Term element(Sign sign, Variable.@Nullable Recourse recourse, int element) {
    if (recourse == null || recourse.seen().get(element).length == 0) {
      return decision(sign, null, null, false);
    }
    RandomVariableId random = recourse.random();
    int[] seen = recourse.seen().get(element);
    RandomVariable randomVariable = randomVariables.get(random.index());
    if (recourse.kind() == Variable.Kind.PER_SCENARIO) {
      return decision(
          sign,
          random,
          histories.computeIfAbsent(
              Arrays.stream(seen).boxed().toList(),
              key -> randomVariable.set().samples().orElseThrow().groups(seen)),
          false);
    }
    boolean perSample = recourse.kind() == Variable.Kind.PER_SAMPLE_AFFINE;
    int[] groups =
        perSample
            ? histories.computeIfAbsent(
                List.of(),
                key -> Vectors.range(randomVariable.set().samples().orElseThrow().size()))
            : null;
    RandomVariableId owner = perSample ? random : null;
    Combination rule = terms.combine().add(1, decision(Sign.UNKNOWN, owner, groups, true));
    for (int component : perSample ? Vectors.range(random.size() + 1) : seen) {
      rule.add(
          1,
          terms.product(
              terms.noise(random, component, Sign.UNKNOWN),
              decision(Sign.UNKNOWN, owner, groups, true)));
    }
    return rule.build();
  }

  private Term decision(
      Sign sign, @Nullable RandomVariableId random, int @Nullable [] groups, boolean inRule) {
    decisions.add(terms.decision(sign, random, groups, inRule));
    return decisions.get(decisions.size() - 1);
  }
}
