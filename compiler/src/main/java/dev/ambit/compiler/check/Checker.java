package dev.ambit.compiler.check;

import dev.ambit.compiler.ErrorCode;
import dev.ambit.compiler.Fault;
import dev.ambit.compiler.Limits;
import dev.ambit.compiler.Words;
import dev.ambit.compiler.check.Value.Array;
import dev.ambit.compiler.check.Value.Numbers;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.model.Constraint;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.model.Variable;
import dev.ambit.compiler.source.Input;
import dev.ambit.compiler.source.Reading;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import dev.ambit.data.Law;
import dev.ambit.data.Table;
import dev.ambit.diagnostic.AmbitException;
import dev.ambit.diagnostic.DataException;
import dev.ambit.diagnostic.Diagnostic;
import dev.ambit.diagnostic.ModelException;
import dev.ambit.diagnostic.UsageException;
import dev.ambit.syntax.Expression;
import dev.ambit.syntax.Name;
import dev.ambit.syntax.Parser;
import dev.ambit.syntax.Source;
import dev.ambit.syntax.Span;
import dev.ambit.syntax.Statement;
import dev.ambit.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks a model statement by statement, and goes on after an error to report all that it can. */
public final class Checker {
  static final int MOST_ERRORS = 50;

  private final SyntaxTree tree;
  private final Parameters parameters;
  private final boolean rulePerSample;
  private final Randoms randoms = new Randoms();
  private final Terms terms = new Terms(randoms::signOnSamples);
  private final Interpreter interpreter;
  private final Goals goals;
  private final List<Variable> variables = new ArrayList<>();
  private final Map<String, Scope.Namespace> imported = new HashMap<>();
  private final Set<String> importing = new LinkedHashSet<>();
  private final Set<Diagnostic> errors = new LinkedHashSet<>();
  private final Map<Diagnostic, ErrorCode> codes = new HashMap<>();
  private final Scope.Namespace names;
  private @Nullable DataException dataError;
  private boolean importFailed;

  private Checker(
      SyntaxTree tree, Map<String, Input> inputs, Reading reading, boolean rulePerSample) {
    this.tree = tree;
    this.rulePerSample = rulePerSample;
    interpreter = new Interpreter(terms, reading);
    parameters = new Parameters(inputs, interpreter);
    goals = new Goals(interpreter);
    names = file(tree, true);
  }

  /** Checks the model with these inputs. It throws nothing for a bad model. */
  public static Checker check(SyntaxTree tree, Map<String, Input> inputs, Reading reading) {
    Checker checker = new Checker(tree, inputs, reading, true);
    return checker.errors.isEmpty() && checker.needsOneRule()
        ? new Checker(tree, inputs, reading, false)
        : checker;
  }

  /**
   * Two worst cases may move a point from different samples, and a rule for each sample would then
   * give one observation two decisions.
   */
  private boolean needsOneRule() {
    if (variables.stream()
        .noneMatch(
            v -> v.recourse() != null && v.recourse().kind() == Variable.Kind.PER_SAMPLE_AFFINE)) {
      return false;
    }
    return SampleRules.worstCases(goals.objective(start()).cost(), goals.constraints()) > 1;
  }

  private Span start() {
    return new Span(tree.source(), 0, 0);
  }

  /** Every fault, those of the model's own file in the order of its text. */
  public List<Diagnostic> errors() {
    Comparator<Diagnostic> order = Comparator.comparing(d -> d.file().equals(tree.source().name()));
    return errors.stream()
        .sorted(order.thenComparingInt(Diagnostic::line).thenComparingInt(Diagnostic::column))
        .limit(MOST_ERRORS)
        .toList();
  }

  /** The model, or its faults as an exception. */
  public CheckedModel model() {
    if (tree.errors().isEmpty() && !importFailed && !interpreter.exhausted()) {
      parameters.requireAllUsed();
    }
    if (dataError != null && errors.size() == 1) {
      throw dataError;
    }
    if (!errors.isEmpty()) {
      throw new ModelException(errors());
    }
    CheckedModel.Objective objective = goals.objective(start());
    return new CheckedModel(
        terms.freeze(),
        variables,
        randoms.declared(),
        objective,
        goals.constraints(),
        goals.reports(),
        goals.notes());
  }

  /** The faults, but for the parameters that have no value yet. */
  public List<Diagnostic> faultsWithoutInputs() {
    return errors().stream()
        .filter(error -> codes.get(error) != ErrorCode.MISSING_PARAMETER)
        .toList();
  }

  /** The rows that a random variable's set is built from. */
  public Samples rows(String random) {
    Samples rows = randoms.rows(random);
    if (rows == null) {
      throw new ModelException(errors());
    }
    return rows;
  }

  /** The parameter whose table feeds the objective's random variable. */
  public Optional<String> samples() {
    Term cost = goals.objective(start()).cost();
    List<RandomVariable> used =
        randoms.declared().stream()
            .filter(random -> ((cost.measured() | cost.free()) & random.id().bit()) != 0)
            .toList();
    return Stream.concat(used.stream(), randoms.declared().stream())
        .flatMap(
            random ->
                Stream.concat(
                    Stream.ofNullable(random.data().direct()),
                    random.data().parameters().stream()
                        .sorted(Comparator.comparingInt(name -> -size(name)))))
        .findFirst()
        .or(this::unsupplied);
  }

  private int size(String parameter) {
    Scope.Binding binding = names.bindings().get(parameter);
    return binding != null && binding.value() instanceof Numbers numbers ? numbers.size() : 0;
  }

  /** If one parameter has no value, it is the one that a study is about to draw. */
  private Optional<String> unsupplied() {
    List<String> open =
        parameters.declared().stream()
            .filter(
                name ->
                    names.bindings().get(name) != null
                        && names.bindings().get(name).value() == null)
            .toList();
    return open.size() == 1 ? Optional.of(open.get(0)) : Optional.empty();
  }

  public List<String> parameters() {
    return parameters.declared();
  }

  /** The names that the model can use, its own first. */
  public List<Symbols.Entry> symbols() {
    return Symbols.of(names);
  }

  /** The value of a constant expression in the model's scope. */
  public Table table(String expression) {
    if (evaluate(expression) instanceof Numbers numbers) {
      return Parameters.table(numbers);
    }
    throw new UsageException(
        Words.clip(expression) + " is not a constant number, vector or table", null);
  }

  /** The law that an expression denotes in the model's scope. */
  public Law law(String expression) {
    if (evaluate(expression) instanceof Value.Laws laws && laws.laws().size() == 1) {
      return laws.laws().get(0);
    }
    throw new UsageException(
        Words.clip(expression) + " is not a law", "declare one, such as: let truth = normal(0, 1)");
  }

  private Value evaluate(String text) {
    Expression expression = Parser.parseExpression(new Source("expression", text));
    try {
      interpreter.begin(expression.span());
      return interpreter.evaluate(expression, names.now());
    } catch (Fault fault) {
      throw new ModelException(List.of(fault.diagnostic(expression.span())));
    } catch (Interpreter.Poisoned poisoned) {
      throw new ModelException(errors());
    }
  }

  private Scope.Namespace file(SyntaxTree file, boolean main) {
    errors.addAll(file.errors());
    importing.add(file.source().name());
    Scope.Namespace namespace = new Scope.Namespace(Prelude.SCOPE);
    for (Statement statement : file.statements()) {
      if (interpreter.exhausted() || errors.size() >= MOST_ERRORS) {
        break;
      }
      if (main && statement instanceof Statement.SubjectTo subjectTo) {
        for (Statement.Constraint constraint : subjectTo.constraints()) {
          attempt(
              constraint.span(),
              Declarations.unknownNames(constraint, namespace.now()),
              () -> goals.constraint(constraint, namespace.now()));
        }
        continue;
      }
      attempt(
          statement.span(),
          Declarations.unknownNames(statement, namespace.now()),
          () -> statement(statement, namespace, main));
      Name name = Declarations.name(statement);
      if (name != null
          && !(statement instanceof Statement.Report
              && namespace.now().find(name.text()) != null)) {
        // This declares it only if the statement failed, so that its uses draw no more errors.
        namespace.declare(
            name.text(),
            new Scope.Binding(null, Declarations.keyword(statement), name.span(), List.of()));
      }
      if (statement instanceof Statement.Param param) {
        parameters.declare(param.name().text());
      }
    }
    importing.remove(file.source().name());
    return namespace;
  }

  private void attempt(Span span, List<Fault> unknownNames, Runnable work) {
    if (!unknownNames.isEmpty()) {
      // A file that could not be imported probably declares them.
      unknownNames.stream()
          .filter(fault -> !importFailed)
          .forEach(fault -> errors.add(fault.diagnostic(span)));
      return;
    }
    try {
      interpreter.begin(span);
      work.run();
    } catch (Fault fault) {
      Diagnostic error = fault.diagnostic(span);
      errors.add(error);
      codes.put(error, fault.code());
    } catch (AmbitException e) {
      errors.addAll(e.diagnostics());
      dataError = e instanceof DataException data ? data : dataError;
    } catch (Interpreter.Poisoned reported) {
      // Its cause is among the errors already.
    }
  }

  private void statement(Statement statement, Scope.Namespace namespace, boolean main) {
    Name name = Declarations.name(statement);
    Scope scope = namespace.now();
    boolean report = statement instanceof Statement.Report;
    if (name != null && !report) {
      requireNew(name.text(), name.span(), namespace);
    }
    if (statement instanceof Statement.Import load) {
      load(load, namespace);
      return;
    }
    Value value = definition(statement, scope);
    if (value == null && !(statement instanceof Statement.Malformed)) {
      if (!main) {
        throw new Fault(
            "an imported file can hold only import, param, let, loss, risk and ambiguity",
            "move this into the model");
      }
      value = modelPart(statement, scope);
    }
    if (name != null && value != null && !(report && scope.find(name.text()) != null)) {
      List<String> tables = new ArrayList<>(interpreter.takeTablesUsed());
      if (statement instanceof Statement.Param
          && value instanceof Numbers numbers
          && numbers.shape().rank() > 0) {
        tables.add(0, name.text());
      }
      namespace.declare(
          name.text(),
          new Scope.Binding(value, Declarations.keyword(statement), name.span(), tables));
    }
  }

  private static void requireNew(String name, Span span, Scope.Namespace namespace) {
    Scope.Binding earlier = namespace.bindings().get(name);
    Span first = earlier == null ? null : earlier.span();
    if (first != null) {
      String file = first.source().equals(span.source()) ? "" : " of " + first.source().name();
      throw new Fault(
              name + " is declared already, on line " + first.line() + file,
              "each name is declared once, so rename one")
          .at(span);
    }
  }

  /** The value of a statement that a library may hold too, or null for any other. */
  private @Nullable Value definition(Statement statement, Scope scope) {
    if (statement instanceof Statement.Param param) {
      return parameters.value(param, scope);
    } else if (statement instanceof Statement.Let let) {
      return interpreter.evaluate(let.value(), scope);
    } else if (statement instanceof Statement.Definition definition) {
      return Declarations.closure(definition, scope);
    } else if (statement instanceof Statement.AmbiguityOn on) {
      return new Value.Closure(on.name().text(), on.parameters(), new Value.Body.On(on), scope, 0);
    }
    return null;
  }

  private @Nullable Value modelPart(Statement statement, Scope scope) {
    if (statement instanceof Statement.Var declaration) {
      List<Constraint> bounds = new ArrayList<>();
      Variable variable =
          new Variables(declaration, scope, interpreter, randoms.declared())
              .declare(bounds, rulePerSample);
      bounds.forEach(goals::add);
      variables.add(variable);
      return Array.of(variable.shape(), variable.elements());
    } else if (statement instanceof Statement.Random random) {
      return randoms.declare(random, scope, interpreter);
    } else if (statement instanceof Statement.Report report) {
      return goals.report(report, scope);
    }
    goals.objective((Statement.Objective) statement, scope);
    return null;
  }

  private void load(Statement.Import statement, Scope.Namespace into) {
    boolean failedBefore = importFailed;
    importFailed = true;
    Limits.require(importing.size(), Limits.IMPORT_DEPTH, "imports within imports");
    SyntaxTree library =
        interpreter.reading().imported(statement.span().source(), statement.path());
    String name = library.source().name();
    if (importing.contains(name) || library.source().text().equals(tree.source().text())) {
      throw new Fault(
          "this import leads back to " + name + ", which is still being read",
          "move what the files share into a third");
    }
    importFailed = failedBefore;
    Scope.Namespace namespace = imported.get(name);
    if (namespace == null) {
      namespace = file(library, false);
      imported.put(name, namespace);
    }
    for (Map.Entry<String, Scope.Binding> entry : namespace.bindings().entrySet()) {
      Scope.Binding known = into.bindings().get(entry.getKey());
      if (known == null || !Objects.equals(known.span(), entry.getValue().span())) {
        requireNew(entry.getKey(), statement.span(), into);
        into.declare(entry.getKey(), entry.getValue());
      }
    }
  }
}
