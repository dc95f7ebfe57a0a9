package dev.ambit.compiler.check;

import dev.ambit.compiler.Fault;
import dev.ambit.compiler.Limits;
import dev.ambit.compiler.Words;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.check.Value.Array;
import dev.ambit.compiler.check.Value.Numbers;
import dev.ambit.compiler.model.Constraint;
import dev.ambit.compiler.source.Reading;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import dev.ambit.compiler.term.Walk;
import dev.ambit.syntax.Expression;
import dev.ambit.syntax.Expression.Binary;
import dev.ambit.syntax.Expression.Generator;
import dev.ambit.syntax.Expression.Operator;
import dev.ambit.syntax.Name;
import dev.ambit.syntax.Source;
import dev.ambit.syntax.Span;
import dev.ambit.syntax.Statement;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gives expressions their values: constants are computed, and the rest become terms. */
final class Interpreter {
  /** Ends a statement that uses a name whose own error is reported already. */
  static final class Poisoned extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Poisoned() {
      super(null, null, false, false);
    }
  }

  private final Terms terms;
  private final Algebra algebra;
  private final Reading reading;
  private final Calls calls = new Calls(this);
  private final Set<String> tablesUsed = new LinkedHashSet<>();
  private final IdentityHashMap<Value, Numbers> averaged = new IdentityHashMap<>();
  private @Nullable Span userPlace;
  private long steps;
  private int depth;

  Interpreter(Terms terms, Reading reading) {
    this.terms = terms;
    this.reading = reading;
    algebra = new Algebra(terms);
  }

  /** The calls of this interpreter, or of another that makes its terms in a fork. */
  Calls callsIn(Terms maker, Span site) {
    if (maker.equals(terms)) {
      return calls;
    }
    Interpreter other = new Interpreter(maker, reading.again());
    other.begin(site);
    return other.calls;
  }

  Terms terms() {
    return terms;
  }

  Algebra algebra() {
    return algebra;
  }

  Reading reading() {
    return reading;
  }

  /** For each mean, its table, so that a moment set knows which rows it can be scored on. */
  IdentityHashMap<Value, Numbers> averaged() {
    return averaged;
  }

  /** The table parameters that names have drawn on since this was last asked. */
  List<String> takeTablesUsed() {
    List<String> used = List.copyOf(tablesUsed);
    tablesUsed.clear();
    return used;
  }

  /** Starts a statement. Faults in other files' definitions will point at the call in this file. */
  void begin(Span statement) {
    userPlace = statement;
    tablesUsed.clear();
    terms.at(statement);
  }

  /** Whether the work has passed its limit, so that every further statement would fail too. */
  boolean exhausted() {
    return steps > Limits.STEPS;
  }

  /** The span itself if it is in the current file, and otherwise the call that led there. */
  @SuppressWarnings("ReferenceEquality") // A file is parsed once, and comparing texts is slow.
  Span place(Span span) {
    Source current = userPlace == null ? span.source() : userPlace.source();
    return current == span.source() || userPlace == null ? span : userPlace;
  }

  Value evaluate(Expression expression, Scope scope) {
    Span outer = userPlace;
    userPlace = place(expression.span());
    try {
      Limits.require((double) ++steps, Limits.STEPS, "steps to expand");
      Limits.require(++depth, Limits.DEPTH, "levels of nested expressions");
      return dispatch(expression, scope);
    } catch (Fault fault) {
      throw fault.at(userPlace);
    } finally {
      depth--;
      userPlace = outer;
      terms.at(outer);
    }
  }

  Array array(Expression expression, Scope scope) {
    Value value = evaluate(expression, scope);
    if (value instanceof Array array) {
      return array;
    }
    String hint =
        value instanceof Value.Callable function
            ? "call it, as in " + Symbols.signature(function)
            : "comparisons belong after `subject to`, and sets after ~";
    throw new Fault("this is " + value.describe() + ", where a number is needed", hint)
        .at(place(expression.span()));
  }

  /** The comparisons that the expressions denote. */
  List<Constraint.Row> conditions(List<Expression> expressions, Scope scope) {
    List<Constraint.Row> rows = new ArrayList<>();
    for (Expression expression : expressions) {
      Span site = place(expression.span());
      Value.Conditions conditions = Comparisons.require(evaluate(expression, scope), terms, site);
      if (!conditions.chances().isEmpty()) {
        throw new Fault("a chance constraint cannot follow `where`", "state it after `subject to`")
            .at(site);
      }
      rows.addAll(conditions.rows());
    }
    return rows;
  }

  Value call(Value.Callable function, List<Value> arguments, Span span) {
    return calls.call(function, arguments, Map.of(), span);
  }

  /** Calls a standard definition, whatever the model has named so. */
  Value callStandard(String name, List<Value> arguments, Span span) {
    return call((Value.Callable) lookUp(name, Prelude.SCOPE), arguments, span);
  }

  private Value dispatch(Expression expression, Scope scope) {
    if (expression instanceof Expression.NumberLiteral number) {
      return Numbers.of(number.value());
    } else if (expression instanceof Expression.Reference reference) {
      return lookUp(reference.name(), scope);
    } else if (expression instanceof Binary binary) {
      return binary(binary, scope);
    } else if (expression instanceof Expression.Call call) {
      return call(call, scope);
    } else if (expression instanceof Expression.Index index) {
      return Indexing.index(
          evaluate(index.target(), scope), all(index.subscripts(), scope), algebra);
    } else if (expression instanceof Expression.Negation negation) {
      return algebra.times(-1, array(negation.operand(), scope));
    } else if (expression instanceof Expression.TextLiteral text) {
      return new Value.Text(text.value());
    } else if (expression instanceof Expression.ListLiteral list) {
      return list(all(list.elements(), scope));
    } else if (expression instanceof Expression.Comprehension comprehension) {
      List<Value> elements = new ArrayList<>();
      forEach(
          comprehension.generators(),
          scope,
          inner -> elements.add(evaluate(comprehension.element(), inner)));
      return list(elements);
    } else if (expression instanceof Expression.Comparison comparison) {
      List<Array> operands =
          comparison.operands().stream().map(operand -> array(operand, scope)).toList();
      return Comparisons.of(operands, comparison.relations(), this, place(comparison.span()));
    } else if (expression instanceof Expression.Lambda lambda) {
      List<Statement.Parameter> parameters =
          List.of(new Statement.Parameter(lambda.parameter(), null));
      return new Value.Closure(
          "the function", parameters, new Value.Body.Formula(lambda.body(), false), scope, 0);
    } else if (expression instanceof Expression.MinOver minOver) {
      return minOver(minOver, scope);
    }
    return new Value.None();
  }

  private List<Value> all(List<Expression> expressions, Scope scope) {
    List<Value> values = new ArrayList<>();
    for (Expression expression : expressions) {
      values.add(evaluate(expression, scope));
    }
    return values;
  }

  private Value lookUp(String name, Scope scope) {
    Scope.Binding binding = scope.find(name);
    if (binding == null) {
      throw NameCheck.unknown(name, scope);
    }
    if (binding.value() == null) {
      throw new Poisoned();
    }
    tablesUsed.addAll(binding.tables());
    return binding.value();
  }

  private Value binary(Binary binary, Scope scope) {
    if (binary.operator() == Operator.RANGE) {
      return algebra.range(evaluate(binary.left(), scope), evaluate(binary.right(), scope));
    }
    if (isSum(binary)) {
      return sum(binary, scope);
    }
    Array left = array(binary.left(), scope);
    Array right = array(binary.right(), scope);
    return switch (binary.operator()) {
      case MULTIPLY -> algebra.multiply(left, right);
      case DIVIDE -> algebra.divide(left, right);
      case POWER -> algebra.power(left, right);
      default -> algebra.matrixProduct(left, right);
    };
  }

  private static boolean isSum(Binary binary) {
    return binary.operator() == Operator.ADD || binary.operator() == Operator.SUBTRACT;
  }

  /** A long sum leans left; it is walked in a loop and added up at once. */
  private Array sum(Binary last, Scope scope) {
    Deque<Binary> spine = new ArrayDeque<>();
    Expression first = last;
    while (first instanceof Binary binary && isSum(binary)) {
      spine.push(binary);
      first = binary.left();
    }
    List<Array> operands = new ArrayList<>(List.of(array(first, scope)));
    double[] signs = new double[spine.size() + 1];
    signs[0] = 1;
    for (Binary binary : spine) {
      signs[operands.size()] = binary.operator() == Operator.ADD ? 1 : -1;
      operands.add(array(binary.right(), scope));
    }
    return algebra.combine(signs, operands);
  }

  private Value list(List<Value> elements) {
    if (!elements.isEmpty() && elements.stream().allMatch(Value.Text.class::isInstance)) {
      return new Value.Names(
          elements.stream().map(element -> ((Value.Text) element).text()).toList());
    }
    if (!elements.isEmpty() && elements.stream().allMatch(Value.Laws.class::isInstance)) {
      return new Value.Laws(
          elements.stream().flatMap(element -> ((Value.Laws) element).laws().stream()).toList());
    }
    if (!elements.stream().allMatch(Array.class::isInstance)) {
      throw new Fault(
          "a list must hold only numbers, only texts or only laws", "give each kind its own list");
    }
    return algebra.stack(elements.stream().map(Array.class::cast).toList());
  }

  /** Runs the action for each turn of the generators, the last one fastest. */
  void forEach(List<Generator> generators, Scope scope, Consumer<Scope> action) {
    if (generators.isEmpty()) {
      action.accept(scope);
      return;
    }
    Generator generator = generators.get(0);
    List<Value> turns = turns(generator.range(), scope);
    long before = steps;
    for (int k = 0; k < turns.size(); k++) {
      forEach(
          generators.subList(1, generators.size()),
          scope.with(generator.variable().text(), turns.get(k)),
          action);
      // At a pace far past the limit, there is no need to wait for it.
      Limits.require(
          (double) (steps - before) / (k + 1) * turns.size() / 100,
          Limits.STEPS,
          "steps to expand");
    }
  }

  /** What a generator runs over. */
  List<Value> turns(Expression range, Scope scope) {
    Value value = evaluate(range, scope);
    if (value instanceof Value.Names names) {
      return names.names().stream().<Value>map(Value.Text::new).toList();
    }
    if (value instanceof Numbers numbers && numbers.shape().rank() == 1) {
      steps += numbers.size();
      Limits.require(numbers.size(), Limits.DECISIONS, "turns of one generator");
      return Arrays.stream(numbers.values()).<Value>mapToObj(Numbers::of).toList();
    }
    throw new Fault(
            "a generator runs over a constant vector or a list of names, not " + value.describe(),
            "write i in 1..n")
        .at(place(range.span()));
  }

  private Value call(Expression.Call call, Scope scope) {
    Value callee = evaluate(call.function(), scope);
    if (!(callee instanceof Value.Callable function)) {
      throw new Fault(
          Words.clip(call.function().span().text())
              + " is "
              + callee.describe()
              + ", not a function",
          "index with square brackets, and multiply with *");
    }
    List<Value> positional = new ArrayList<>();
    Map<String, Value> named = new LinkedHashMap<>();
    for (Expression.Argument argument : call.arguments()) {
      Value value = calls.expand(argument.value(), scope, false);
      Name name = argument.name();
      if (name == null ? !named.isEmpty() : named.put(name.text(), value) != null) {
        throw new Fault(
            name == null
                ? "an argument without a name follows a named one"
                : name.text() + " is given twice",
            "give arguments by position first, and then each named one once");
      }
      if (name == null) {
        positional.add(value);
      }
    }
    return calls.call(function, positional, named, call.span());
  }

  private Value minOver(Expression.MinOver minOver, Scope outer) {
    List<Term.Local> variables = new ArrayList<>();
    Scope scope = outer;
    for (Name name : minOver.variables()) {
      variables.add(terms.local(Sign.UNKNOWN, 0));
      scope = scope.with(name.text(), Array.of(variables.get(variables.size() - 1)));
    }
    Array body = array(minOver.body(), scope);
    if (body.size() != 1) {
      throw new Fault(
          "`min over` needs a scalar to minimise, not " + body.describe(),
          "add the elements with sum");
    }
    List<Condition> conditions =
        conditions(minOver.conditions(), scope).stream().map(Constraint.Row::condition).toList();
    Term objective = body.term(0, terms);
    List<Term> parts = new ArrayList<>(List.of(objective));
    conditions.forEach(condition -> parts.addAll(condition.terms()));
    boolean measures =
        Walk.through(parts, term -> term.measured() != 0).stream()
            .anyMatch(
                term ->
                    (term instanceof Term.Expectation || term instanceof Term.WorstShortfall)
                        && variables.stream().anyMatch(term::mentions));
    Term.Minimum minimum =
        terms.minimum(variables, objective, conditions, !measures && !calls.inRisk());
    Convexity.requireMinimum(minimum, Objects.requireNonNull(userPlace));
    return Array.of(terms.canonical(minimum));
  }
}
