package dev.ambit;

import dev.ambit.compiler.Words;
import dev.ambit.compiler.check.Checker;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.program.Step;
import dev.ambit.compiler.solve.Compilation;
import dev.ambit.compiler.solve.Compiler;
import dev.ambit.compiler.solve.Result;
import dev.ambit.compiler.solve.SolveContext;
import dev.ambit.compiler.source.Access;
import dev.ambit.compiler.source.Input;
import dev.ambit.compiler.source.Reading;
import dev.ambit.compiler.source.Workspace;
import dev.ambit.data.Law;
import dev.ambit.data.Table;
import dev.ambit.diagnostic.Diagnostic;
import dev.ambit.diagnostic.UsageException;
import dev.ambit.solver.SolverException;
import dev.ambit.solver.SolverOptions;
import dev.ambit.syntax.Statement;
import dev.ambit.syntax.SyntaxTree;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A syntax tree with its inputs and settings. Each request checks it afresh, which is cheap. */
final class ParsedModel implements Model {
  private final Shared shared;
  private final Map<String, Input> inputs;
  private final @Nullable String backEnd;
  private final SolverOptions options;
  private final boolean verifies;

  ParsedModel(
      Shared shared,
      Map<String, Input> inputs,
      @Nullable String backEnd,
      SolverOptions options,
      boolean verifies) {
    this.shared = shared;
    this.inputs = inputs;
    this.backEnd = backEnd;
    this.options = options;
    this.verifies = verifies;
  }

  static ParsedModel of(SyntaxTree tree, Workspace files) {
    Shared shared =
        new Shared(tree, files, new Workspace(new Access.Anywhere(), Map.of(), Map.of()));
    return new ParsedModel(shared, Map.of(), null, SolverOptions.defaults(), /* verifies= */ false);
  }

  Shared shared() {
    return shared;
  }

  ParsedModel with(String parameter, Input input) {
    Map<String, Input> all = new TreeMap<>(inputs);
    all.put(parameter, input);
    return new ParsedModel(shared, all, backEnd, options, verifies);
  }

  @Override
  public Model with(String parameter, double value) {
    return with(parameter, new Input.Scalar(value));
  }

  @Override
  public Model with(String parameter, double[] values) {
    return with(parameter, new Input.Vector(values.clone()));
  }

  @Override
  public Model with(String parameter, double[][] rows) {
    try {
      return with(parameter, Table.of(rows));
    } catch (IllegalArgumentException e) {
      throw new UsageException(
          "the value of " + parameter + " is no matrix: " + e.getMessage(), null);
    }
  }

  @Override
  public Model with(String parameter, Table table) {
    return with(parameter, new Input.Rows(table));
  }

  @Override
  public Model withExpression(String parameter, String expression) {
    return with(parameter, new Input.Formula(expression));
  }

  @Override
  public Model withData(String parameter, Path file) {
    return with(parameter, new Input.File(file.toString()));
  }

  @Override
  public Model withSolver(String name) {
    return new ParsedModel(shared, inputs, name, options, verifies);
  }

  @Override
  public Model withOptions(SolverOptions others) {
    return new ParsedModel(shared, inputs, backEnd, others, verifies);
  }

  @Override
  public Model withVerification() {
    return new ParsedModel(shared, inputs, backEnd, options, /* verifies= */ true);
  }

  @Override
  public SolverOptions options() {
    return options;
  }

  private Reading reading() {
    return new Reading(shared.modelFiles, shared.callerFiles);
  }

  private SolveContext newContext() {
    return SolveContext.start(options, backEnd);
  }

  Checker checker() {
    return Checker.check(shared.tree, inputs, reading());
  }

  /** The faults that no input could mend. */
  List<Diagnostic> faultsWithoutInputs() {
    return checker().faultsWithoutInputs();
  }

  Compilation compile(Checker checker) {
    return new Compiler(checker.model(), newContext()).compile();
  }

  @Override
  public void check() {
    compile(checker());
  }

  @Override
  public Solution solve() {
    long start = System.nanoTime();
    Reading reading = reading();
    CheckedModel model = Checker.check(shared.tree, inputs, reading).model();
    SolveContext context = newContext();
    Compiler compiler = new Compiler(model, context);
    try {
      Result result = shared.withDriver(backEnd, compiler::solve);
      Result.Effort effort = result.effort();
      long solved = System.nanoTime();
      Verified verified = verifies ? Verified.of(result, context) : null;
      double certify = effort.certifySeconds() + (System.nanoTime() - solved) / 1e9;
      double compile =
          (solved - start) / 1e9
              - reading.seconds()
              - effort.solveSeconds()
              - effort.certifySeconds();
      return new SolvedModel(
          this,
          result,
          new Timings(reading.seconds(), compile, effort.solveSeconds(), certify),
          verified);
    } catch (SolverException e) {
      throw new UsageException(String.valueOf(e.getMessage()), e.hint());
    }
  }

  @Override
  public Explanation explain() {
    Compilation compilation = compile(checker());
    return new Explanation(
        compilation.steps().stream().map(ParsedModel::step).toList(),
        ProblemSize.of(compilation.cone()),
        compilation.conservative().isEmpty());
  }

  private static Explanation.Step step(Step step) {
    var rule = step.rule();
    String description =
        rule.description()
            + step.conservative()
                .map(reason -> " It is conservative here: " + reason + ".")
                .orElse("");
    return new Explanation.Step(
        step.statement().line(),
        Words.clip(step.statement().text()),
        rule.title(),
        description,
        rule.formula(),
        rule.source(),
        step.conservative().isEmpty(),
        step.variables(),
        step.rows());
  }

  @Override
  public Export export() {
    CheckedModel model = checker().model();
    return new Export(
        new Compiler(model, newContext()).export().cone(), model.objective().maximize());
  }

  @Override
  public String name() {
    return shared.tree.source().name();
  }

  @Override
  public String text() {
    return shared.tree.source().text();
  }

  @Override
  public List<String> parameters() {
    return checker().parameters();
  }

  @Override
  public Table table(String expression) {
    return checker().table(expression);
  }

  @Override
  public Law law(String expression) {
    return checker().law(expression);
  }

  @Override
  public Optional<String> samples() {
    return checker().samples();
  }

  @Override
  public boolean maximizes() {
    return shared.tree.statements().stream()
        .anyMatch(
            statement ->
                statement instanceof Statement.Objective objective && objective.maximize());
  }

  @Override
  public Bundle bundle() {
    Reading reading = reading();
    Checker.check(shared.tree, inputs, reading);
    return new PackedModel(
        name(), text(), reading.texts(), reading.tables(), inputs, backEnd, options, verifies);
  }
}
