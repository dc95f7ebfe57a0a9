package dev.ambit.cli;

import dev.ambit.ProblemSize;
import dev.ambit.cli.output.JsonObject;
import dev.ambit.cli.output.Numbers;
import dev.ambit.cli.output.Section;
import dev.ambit.cli.support.Answer;
import dev.ambit.cli.support.ExitCode;
import dev.ambit.cli.support.Problems;
import dev.ambit.cli.support.ValueTables;
import dev.ambit.solver.Driver;
import dev.ambit.solver.Fallback;
import dev.ambit.solver.SolverOptions;
import dev.ambit.solver.SolverResult;
import dev.ambit.solver.Status;
import dev.ambit.solver.format.ProgramFile;
import dev.ambit.solver.format.ProgramFiles;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The solve of a ready cone program, whose columns are the one variable x. */
record ProgramSolve(
    ProgramFile file,
    String solver,
    SolverResult result,
    List<Fallback> fallbacks,
    double readSeconds,
    double solveSeconds)
    implements Answer {

  static ProgramSolve of(Path path, Driver driver, SolverOptions options) {
    long start = System.nanoTime();
    ProgramFile file = ProgramFiles.read(path);
    long read = System.nanoTime();
    Set<Fallback> fallbacks = new LinkedHashSet<>();
    SolverResult result = driver.solve(file.program(), options.withFallbacks(fallbacks::add));
    long solved = System.nanoTime();
    return new ProgramSolve(
        file,
        driver.backEnd(file.program()),
        result,
        List.copyOf(fallbacks),
        (read - start) / 1e9,
        (solved - read) / 1e9);
  }

  @Override
  public int exitCode() {
    return ExitCode.of(result.status());
  }

  @Override
  public JsonObject json() {
    JsonObject variables = new JsonObject();
    JsonObject labels = new JsonObject();
    if (hasPoint()) {
      variables.put("x", result.x());
      if (!file.columnNames().isEmpty()) {
        labels.put("x", file.columnNames());
      }
    }
    JsonObject json =
        new JsonObject()
            .put("status", Problems.word(result.status()))
            .put("objective", hasPoint() ? file.value(result.objective()) : null)
            .put("exact", true)
            .put("variables", variables)
            .put("labels", labels);
    if (hasBound()) {
      json.put("bound", file.value(result.bound()));
    }
    return json.put("problem", Problems.json(ProblemSize.of(file.program())))
        .put("solver", Problems.json(solver, result.iterations(), result.reason(), fallbacks))
        .put("seconds", new JsonObject().put("read", readSeconds).put("solve", solveSeconds));
  }

  @Override
  public List<Section> sections() {
    Section facts =
        Section.facts("").row("status", Problems.status(result.status(), result.reason()));
    if (hasPoint()) {
      facts.row("objective", Numbers.precise(file.value(result.objective())));
    }
    if (hasBound()) {
      facts.row("bound", Numbers.precise(file.value(result.bound())));
    }
    return List.of(
        facts,
        ValueTables.vector(
            "Variable x", file.columnNames(), hasPoint() ? result.x() : new double[0]),
        Problems.work(
            ProblemSize.of(file.program()),
            solver + ", " + Problems.count(result.iterations(), "iteration"),
            fallbacks,
            readSeconds + solveSeconds));
  }

  private boolean hasPoint() {
    boolean ray = result.status() == Status.UNBOUNDED || result.status() == Status.INFEASIBLE;
    return !ray && Double.isFinite(result.objective());
  }

  private boolean hasBound() {
    return file.program().integers().length > 0 && Double.isFinite(result.bound());
  }
}
