package dev.ambit.compiler.check;

import dev.ambit.compiler.Fault;
import dev.ambit.compiler.Limits;
import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.Words;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.check.Value.Ambiguity;
import dev.ambit.compiler.check.Value.Array;
import dev.ambit.compiler.evaluate.Evaluator;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.model.AmbiguitySet;
import dev.ambit.compiler.model.Constraint;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.model.Shape;
import dev.ambit.compiler.model.Support;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.Dcp;
import dev.ambit.compiler.term.RandomVariableId;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import dev.ambit.compiler.term.Walk;
import dev.ambit.syntax.Expression;
import dev.ambit.syntax.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Declares random variables. */
final class Randoms {
  private final List<RandomVariable> declared = new ArrayList<>();

  private final Map<String, Samples> rows = new HashMap<>();

  /** The rows behind a random variable, even if they break its conditions. */
  @Nullable Samples rows(String name) {
    return rows.get(name);
  }

  List<RandomVariable> declared() {
    return declared;
  }

  /** The sign that a term without decisions has on a finite set. */
  Sign signOnSamples(Term term) {
    int index = Long.numberOfTrailingZeros(term.free());
    if (Long.bitCount(term.free()) != 1 || term.measured() != 0 || index >= declared.size()) {
      return Sign.UNKNOWN;
    }
    return declared
        .get(index)
        .set()
        .scenarios()
        .map(points -> signOf(new Evaluator(World.of(k -> points)).values(term, points)))
        .orElse(Sign.UNKNOWN);
  }

  private static Sign signOf(double[] values) {
    Sign sign = Sign.ZERO;
    for (int i = 0; i < values.length && sign != Sign.UNKNOWN; i++) {
      sign = sign.plus(Sign.of(values[i]));
    }
    // A column of zeros has other values on the rows that a decision is scored on.
    return sign == Sign.ZERO ? Sign.NONNEGATIVE : sign;
  }

  Array declare(Statement.Random statement, Scope scope, Interpreter interpreter) {
    Limits.require(declared.size() + 1, Limits.RANDOM_VARIABLES, "random variables");
    Terms terms = interpreter.terms();
    Ambiguity ambiguity = set(statement.set(), scope, interpreter);
    RandomVariable.Data data = data(ambiguity, interpreter.takeTablesUsed(), scope);
    if (data.rows() != null) {
      rows.put(statement.name().text(), data.rows());
    }
    Shape shape = shape(statement, ambiguity.shape(), scope, interpreter);
    RandomVariableId random =
        new RandomVariableId(statement.name().text(), declared.size(), shape.size());

    // The conditions are read twice: to find the box, and then with the signs that it gives.
    Function<IntFunction<Sign>, Map<Boolean, List<Condition>>> read =
        signs ->
            conditions(
                statement,
                ambiguity,
                random,
                components(random, shape, terms, signs),
                scope,
                interpreter);
    List<Condition> values = read.apply(j -> Sign.UNKNOWN).getOrDefault(false, List.of());
    Support box = Support.of(values, random.size(), terms);
    Map<Boolean, List<Condition>> signed = read.apply(box::sign);
    List<Condition> cuts =
        Support.of(signed.getOrDefault(false, List.of()), random.size(), terms).cuts();
    if (ambiguity.set().scenarios().isEmpty()) {
      cuts.forEach(new Convexity(Dcp.inNoise(), random.name())::require);
    }
    Support support = new Support(values, box.lower(), box.upper(), cuts);
    List<Condition> moments = signed.getOrDefault(true, List.of());
    AmbiguitySet set = values.isEmpty() ? ambiguity.set() : within(ambiguity, values);
    List<String> labels = shape.rank() == 1 ? shape.labels().get(0) : List.of();
    declared.add(new RandomVariable(random, statement.span(), labels, set, support, moments, data));
    return components(
        random,
        shape,
        terms,
        j -> set.scenarios().map(points -> signOf(points.columns()[j])).orElse(box.sign(j)));
  }

  /** The set's conditions and the statement's, by whether they are on moments. */
  private static Map<Boolean, List<Condition>> conditions(
      Statement.Random statement,
      Ambiguity ambiguity,
      RandomVariableId random,
      Array value,
      Scope scope,
      Interpreter interpreter) {
    List<Constraint.Row> rows = new ArrayList<>(ambiguity.conditions().apply(value));
    rows.addAll(interpreter.conditions(statement.conditions(), scope.with(random.name(), value)));
    return rows.stream()
        .map(Constraint.Row::condition)
        .collect(Collectors.partitioningBy(condition -> isMoment(condition, random)));
  }

  private static Array components(
      RandomVariableId random, Shape shape, Terms terms, IntFunction<Sign> sign) {
    return Array.of(
        shape,
        IntStream.range(0, random.size())
            .<Term>mapToObj(j -> terms.noise(random, j, sign.apply(j)))
            .toList());
  }

  private static Ambiguity set(
      @Nullable Expression expression, Scope scope, Interpreter interpreter) {
    if (expression == null) {
      return SetFunctions.unrestricted(z -> List.of());
    }
    Value value = interpreter.evaluate(expression, scope);
    if (value instanceof Ambiguity ambiguity) {
      return ambiguity;
    }
    String hint =
        value instanceof Value.Laws
            ? "draw from it: empirical(sample(law, n, seed))"
            : "for a table of samples write empirical(data)";
    throw new Fault("after ~ comes an ambiguity set, not " + value.describe(), hint)
        .at(expression.span());
  }

  @SuppressWarnings("ReferenceEquality") // The very table, not one with the same numbers.
  private static RandomVariable.Data data(Ambiguity ambiguity, List<String> tables, Scope scope) {
    Value.Origin origin = ambiguity.origin();
    if (origin == null) {
      return new RandomVariable.Data(null, 0, tables, null);
    }
    String direct = null;
    for (String name : tables) {
      Scope.Binding binding = scope.find(name);
      direct = binding != null && binding.value() == origin.table() ? name : direct;
    }
    int merged =
        ambiguity.set().samples().map(centre -> origin.points().size() - centre.size()).orElse(0);
    return new RandomVariable.Data(origin.rows(), merged, tables, direct);
  }

  private static Shape shape(
      Statement.Random statement, @Nullable Shape ofSet, Scope scope, Interpreter interpreter) {
    Expression size = statement.size();
    if (size == null) {
      return ofSet == null ? Shape.SCALAR : ofSet;
    }
    Shape stated = Variables.axis(size, scope, interpreter);
    if (stated.size() == 0 || (ofSet != null && ofSet.size() != stated.size())) {
      throw new Fault(
              "this declares "
                  + stated.describe()
                  + (ofSet == null ? "" : ", but the set describes " + ofSet.describe()),
              ofSet == null
                  ? "a random variable has at least one component"
                  : "leave the size out to take it from the set")
          .at(size.span());
    }
    return ofSet != null && ofSet.rank() == 1 && stated.labels().get(0).isEmpty() ? ofSet : stated;
  }

  private static boolean isMoment(Condition condition, RandomVariableId random) {
    long free = 0;
    long measured = 0;
    for (Term term : condition.terms()) {
      free |= term.free();
      measured |= term.measured();
      if (term.decided() || ((free | measured) & ~random.bit()) != 0) {
        throw new Fault(
                "a condition on "
                    + random.name()
                    + " can mention only "
                    + random.name()
                    + " and constants",
                "put decisions after `subject to`")
            .at(condition.site());
      }
    }
    boolean plain =
        Walk.through(condition.terms(), term -> term.measured() != 0).stream()
            .noneMatch(
                t ->
                    t.measured() != 0
                        && (t instanceof Term.Measure
                            || t instanceof Term.Minimum
                            || (t instanceof Term.Expectation e && e.body().measured() != 0)));
    if (!plain || (free != 0 && measured != 0)) {
      throw new Fault(
              "a condition is either on the values of "
                  + random.name()
                  + " or on plain expectations of it, and this is neither",
              "use a constant centre, as in E((z - mu)^2) <= s")
          .at(condition.site());
    }
    return measured != 0;
  }

  /** Refuses a sample outside the support, and drops a point of weight 0 that is. */
  private static AmbiguitySet within(Ambiguity ambiguity, List<Condition> conditions) {
    Value.Origin origin = ambiguity.origin();
    if (origin == null || ambiguity.set().samples().isEmpty()) {
      return ambiguity.set();
    }
    Samples points = origin.points();
    for (Condition condition : conditions) {
      double[] excess = excess(condition, points);
      for (int i = 0; i < excess.length; i++) {
        if (!(excess[i] <= 0) && points.weights()[i] > 0) {
          throw new Fault(
                  "sample "
                      + (i + 1)
                      + " lies outside the support: it breaks "
                      + Words.clip(condition.site().text())
                      + " by "
                      + Words.number(excess[i]),
                  "widen the support, or leave that row out")
              .at(condition.site());
        }
      }
    }
    return ambiguity.set().within(centre -> inside(centre, conditions));
  }

  private static int[] inside(Samples points, List<Condition> conditions) {
    List<double[]> excesses =
        conditions.stream().map(condition -> excess(condition, points)).toList();
    return IntStream.range(0, points.size())
        .filter(i -> excesses.stream().allMatch(excess -> excess[i] <= 0))
        .toArray();
  }

  /** The violation at each point, or 0 where it is only rounding. */
  private static double[] excess(Condition condition, Samples points) {
    double[] violations = new Evaluator(World.of(index -> points)).violations(condition, points);
    double constant = Math.abs(Terms.asSum(condition.term()).constant());
    Arrays.setAll(
        violations,
        i ->
            violations[i] <= 0
                    || violations[i]
                        <= CheckTolerances.STANDARD.equality()
                            * (constant + Vectors.norm(points.point(i), 1))
                ? 0
                : violations[i]);
    return violations;
  }
}
