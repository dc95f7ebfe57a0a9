package dev.ambit.compiler.check;

import dev.ambit.compiler.ErrorCode;
import dev.ambit.compiler.Fault;
import dev.ambit.compiler.Words;
import dev.ambit.compiler.check.Value.Numbers;
import dev.ambit.compiler.model.Shape;
import dev.ambit.compiler.source.Input;
import dev.ambit.data.Table;
import dev.ambit.diagnostic.AmbitException;
import dev.ambit.diagnostic.Diagnostic;
import dev.ambit.diagnostic.UsageException;
import dev.ambit.syntax.Expression;
import dev.ambit.syntax.Parser;
import dev.ambit.syntax.Source;
import dev.ambit.syntax.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Gives each {@code param} its value: the one supplied, or else its default. */
final class Parameters {

  private final Map<String, Input> inputs;
  private final Interpreter interpreter;
  private final List<String> declared = new ArrayList<>();

  Parameters(Map<String, Input> inputs, Interpreter interpreter) {
    this.inputs = inputs;
    this.interpreter = interpreter;
  }

  void declare(String name) {
    declared.add(name);
  }

  List<String> declared() {
    return List.copyOf(declared);
  }

  /** An input that no parameter takes is a mistake, never ignored. */
  void requireAllUsed() {
    for (String name : inputs.keySet()) {
      if (!declared.contains(name)) {
        String known =
            declared.isEmpty()
                ? "declare it with: param " + name
                : "its parameters are " + Words.list(declared);
        throw new UsageException(
            "the model has no parameter named " + Words.clip(name),
            Words.nearest(name, declared).map(near -> "did you mean " + near + "?").orElse(known));
      }
    }
  }

  Value value(Statement.Param param, Scope scope) {
    String name = param.name().text();
    Input input = inputs.get(name);
    Expression expression = param.value();
    if (input instanceof Input.Formula formula) {
      expression = Parser.parseExpression(new Source("--set " + name, formula.text()));
      interpreter.begin(expression.span());
    } else if (input != null) {
      return interpreter.algebra().admit(numbers(input, param, scope));
    }
    if (expression == null) {
      throw new Fault(
              ErrorCode.MISSING_PARAMETER,
              "the parameter " + name + " has no value",
              "supply it with --set "
                  + name
                  + "=VALUE or --data "
                  + name
                  + "=FILE, or give it a default")
          .at(param.name().span());
    }
    Value value = interpreter.evaluate(expression, scope);
    if (value instanceof Value.Symbolic) {
      throw new Fault(
          "a parameter is an input, so it cannot depend on a decision or a random variable",
          "name it with let");
    }
    return value;
  }

  private Numbers numbers(Input input, Statement.Param param, Scope scope) {
    Diagnostic notANumber =
        Diagnostic.of(
            "", "the value supplied for " + param.name().text() + " is not a number", null);
    if (input instanceof Input.Scalar scalar) {
      return Numbers.explained(Shape.SCALAR, new double[] {scalar.value()}, i -> notANumber);
    } else if (input instanceof Input.Vector vector) {
      return Numbers.explained(
          Shape.vector(vector.values().length), vector.values(), i -> notANumber);
    }
    Table table =
        input instanceof Input.Rows rows
            ? rows.table()
            : interpreter.reading().supplied(((Input.File) input).name());
    Numbers numbers = Numbers.of(table);
    return table.columns() == 1 && defaultsToVector(param, scope)
        ? new Numbers(
            Shape.vector(table.rows(), table.rowLabels()), numbers.cells(), numbers.missing())
        : numbers;
  }

  /** One column stands in for a vector, where it would otherwise stretch into a square. */
  private boolean defaultsToVector(Statement.Param param, Scope scope) {
    try {
      return param.value() != null
          && interpreter.evaluate(param.value(), scope) instanceof Numbers numbers
          && numbers.shape().rank() == 1;
    } catch (Fault | AmbitException unreadable) {
      return false;
    }
  }

  /** A vector becomes one column. */
  static Table table(Numbers numbers) {
    Shape shape = numbers.shape();
    int rows = shape.rank() == 0 ? 1 : shape.extent(0);
    return Table.ofFlat(
        rows,
        shape.rank() == 2 ? shape.extent(1) : 1,
        numbers.cells(),
        shape.rank() == 2 ? shape.labels().get(1) : List.of(),
        shape.rank() == 0 ? List.of() : shape.labels().get(0));
  }
}
