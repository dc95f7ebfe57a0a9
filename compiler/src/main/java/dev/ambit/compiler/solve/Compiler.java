package dev.ambit.compiler.solve;

import dev.ambit.compiler.Fault;
import dev.ambit.compiler.ambiguity.GenerationState;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.term.Dcp;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Walk;
import dev.ambit.diagnostic.Diagnostic;
import dev.ambit.diagnostic.ModelException;
import dev.ambit.solver.Driver;
import dev.ambit.solver.SolverOptions;
import dev.ambit.solver.Status;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/** What can be done with a checked model: compile it, export it, and solve it. */
public final class Compiler {
  private final CheckedModel model;
  private final SolverOptions options;
  private final Task task;

  public Compiler(CheckedModel model, SolverOptions options) {
    this.model = model;
    this.options = options;
    task = new Task(model, Task.Goal.OPTIMUM);
  }

  /** The first round's program. */
  public Compilation compile() {
    return validated(() -> new Compilation(task, rounds(false)));
  }

  /** One program with the model's value. Finding it takes a solve where a rule works in rounds. */
  public Compilation export() {
    GenerationState rounds = rounds(true);
    Compilation whole = validated(() -> new Compilation(task, rounds));
    boolean settled =
        rounds.omissions().isEmpty()
            && rounds.alternatives() == 1
            && !rounds.scaling().assumesSmall();
    return settled ? whole : Engine.aside(options, false).solve(task, true).compilation();
  }

  public Result solve(Driver driver) {
    Engine engine = new Engine(driver, options, true);
    Attempt attempt = validated(() -> engine.solve(task));
    if (attempt.status() == Status.INFEASIBLE
        && !attempt.compilation().objectiveSites().isEmpty()
        && attempt.compilation().conservative().isEmpty()
        && new Conflicts(model, options).objectiveIsToBlame()) {
      Fault fault =
          new Fault(
              "the worst case of the objective is infinite for every decision that meets the constraints",
              "bound the random variable with a support or a moment condition, and check the limit of a shortfall");
      throw new ModelException(List.of(fault.diagnostic(model.objective().span())));
    }
    Attempt.Point point = attempt.point();
    return new Result(
        model,
        options,
        point == null || point.proof() != null ? attempt : engine.certified(task, attempt, point),
        engine,
        driver.backEnd(attempt.compilation().cone()));
  }

  private GenerationState rounds(boolean eager) {
    return Engine.aside(options, false).newRounds(model, eager, 0);
  }

  /**
   * The work's result, unless a set or a report is at fault; then all faults are thrown together.
   */
  private <T> T validated(Supplier<T> work) {
    List<Diagnostic> errors = new ArrayList<>();
    for (RandomVariable random : model.randomVariables()) {
      collect(errors, () -> new Emptiness(model, options).require(random));
    }
    for (CheckedModel.Report report : model.reports()) {
      collect(errors, () -> validate(report));
    }
    if (errors.isEmpty()) {
      return work.get();
    }
    collect(errors, () -> new Compilation(task, rounds(false)).cone());
    throw new ModelException(
        errors.stream().distinct().sorted(Comparator.comparingInt(Diagnostic::line)).toList());
  }

  private static void collect(List<Diagnostic> errors, Runnable check) {
    try {
      check.run();
    } catch (ModelException e) {
      errors.addAll(e.diagnostics());
    }
  }

  /** A worst case that is not convex in the decisions can be judged only once they are known. */
  private void validate(CheckedModel.Report report) {
    try {
      Centres.require(model, report.elements());
    } catch (Fault fault) {
      throw new ModelException(List.of(fault.diagnostic(report.span())));
    }
    for (Term.Worst worst : Walk.find(Term.Worst.class, report.elements(), Term::decided)) {
      if (!worst.hasLocals()
          && Dcp.inDecisions().curvature(worst.body()).isConvex()
          && Walk.find(Term.Worst.class, worst.children(), Term::decided).isEmpty()) {
        CheckedModel alone =
            model.with(new CheckedModel.Objective(worst.body(), false, report.span()), List.of());
        new Compilation(new Task(alone, Task.Goal.OPTIMUM), rounds(false)).cone();
      }
    }
  }
}
