package dev.ambit.compiler.check;

import dev.ambit.compiler.Fault;
import dev.ambit.compiler.check.Value.Array;
import dev.ambit.compiler.check.Value.Closure;
import dev.ambit.compiler.evaluate.ClosedForms;
import dev.ambit.compiler.model.Shape;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import dev.ambit.syntax.Expression;
import dev.ambit.syntax.Span;
import dev.ambit.syntax.Statement;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/** Applies functions to their arguments. */
final class Calls {
  private final Interpreter interpreter;
  private boolean inRisk;

  Calls(Interpreter interpreter) {
    this.interpreter = interpreter;
  }

  /** Whether this is the body of a risk measure, outside the arguments of any call. */
  boolean inRisk() {
    return inRisk;
  }

  Value call(Value.Callable function, List<Value> positional, Map<String, Value> named, Span span) {
    Arguments arguments = new Arguments(function, positional, named, interpreter, span);
    if (function instanceof Builtin builtin) {
      return builtin.body().apply(arguments);
    }
    Closure closure = (Closure) function;
    boolean standard = Prelude.defines(closure);
    if (standard
        && closure.name().equals("shortfall")
        && arguments.value("l") instanceof Value.Answers answers) {
      return PreferenceFunctions.shortfall(arguments, answers);
    }
    Scope scope = bind(closure, arguments);
    if (closure.body() instanceof Value.Body.On on) {
      Statement.AmbiguityOn definition = on.definition();
      return SetFunctions.unrestricted(
          z ->
              interpreter.conditions(
                  definition.conditions(), scope.with(definition.variable().text(), z)));
    }
    Value.Body.Formula formula = (Value.Body.Formula) closure.body();
    if (!formula.risk()) {
      return expand(formula.expression(), scope, false);
    }
    String loss = closure.parameterNames().get(0);
    boolean entropic = standard && closure.name().equals("entropic");
    double aversion = entropic ? arguments.nonnegative("alpha") : Double.NaN;
    Span site = interpreter.place(span);
    BiFunction<Terms, Term, Term> measure =
        (terms, term) ->
            scalar(
                interpreter
                    .callsIn(terms, site)
                    .expand(formula.expression(), scope.with(loss, Array.of(term)), true),
                closure.name(),
                terms);
    return measure(
        arguments.array(loss),
        interpreter.terms(),
        new Term.Measure.Traits(
            closure.name(),
            measure,
            standard ? closedForm(closure.name(), arguments) : null,
            aversion));
  }

  /** A formula is quicker than a search, and checks the library's definition too. */
  private static @Nullable ToDoubleBiFunction<double[], double[]> closedForm(
      String name, Arguments arguments) {
    if (name.equals("cvar")
        && arguments.value("level") instanceof Value.Numbers level
        && level.size() == 1) {
      return (losses, weights) -> ClosedForms.cvar(losses, weights, level.values()[0]);
    }
    if (name.equals("entropic")) {
      double alpha = arguments.nonnegative("alpha");
      return (losses, weights) -> ClosedForms.entropic(losses, weights, alpha);
    }
    return name.equals("variance") ? ClosedForms::variance : null;
  }

  /** The measure of each element. */
  static Array measure(Array losses, Terms terms, Term.Measure.Traits traits) {
    Shape shape = losses.shape();
    return Array.of(
        shape,
        losses.terms(terms).stream()
            .map(loss -> terms.measure(loss, traits.apply().apply(terms, loss), traits))
            .toList());
  }

  private static Term scalar(Value value, String name, Terms terms) {
    if (value instanceof Array array && array.size() == 1) {
      return array.term(0, terms);
    }
    throw new Fault(
        "the risk measure " + name + " must give a scalar, not " + value.describe(),
        "its other arguments are usually scalars");
  }

  /** A default may use the parameters before it. */
  private Scope bind(Closure closure, Arguments arguments) {
    Scope scope = closure.scope();
    for (Statement.Parameter parameter : closure.parameters()) {
      Value given = arguments.byName().get(parameter.name().text());
      Value value =
          given != null
              ? given
              : interpreter.evaluate(Objects.requireNonNull(parameter.defaultValue()), scope);
      scope = scope.with(parameter.name().text(), value);
    }
    return scope;
  }

  /** The value of a definition's body, or of an argument, which belongs to no measure's body. */
  Value expand(Expression body, Scope scope, boolean risk) {
    boolean outer = inRisk;
    inRisk = risk;
    try {
      return interpreter.evaluate(body, scope);
    } finally {
      inRisk = outer;
    }
  }
}
