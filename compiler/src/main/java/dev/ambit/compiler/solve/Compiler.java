package dev.ambit.compiler.solve;

import dev.ambit.compiler.Fault;
import dev.ambit.compiler.ambiguity.GenerationState;
import dev.ambit.compiler.ambiguity.RowGeneration;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.term.Dcp;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Walk;
import dev.ambit.diagnostic.Diagnostic;
import dev.ambit.diagnostic.ModelException;
import dev.ambit.diagnostic.UsageException;
import dev.ambit.solver.Driver;
import dev.ambit.solver.Status;
import dev.ambit.solver.StopReason;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** What can be done with a checked model: compile it, export it, and solve it. */
public final class Compiler {
  private final CheckedModel model;
  private final SolveContext context;
  private final Task task;

  public Compiler(CheckedModel model, SolveContext context) {
    this.model = model;
    this.context = context;
    task = new Task(model, Task.Goal.OPTIMUM);
  }

  /** The first round's program. */
  public Compilation compile() {
    Compiler patient = new Compiler(model, context.unpolled());
    return inTime(() -> patient.validated(() -> patient.firstRound(task)));
  }

  /** One program with the model's value. Finding it takes a solve where a rule works in rounds. */
  public Compilation export() {
    return inTime(new Compiler(model, context.unpolled())::whole);
  }

  private Compilation whole() {
    GenerationState state = Engine.newState(context, model, RowGeneration.EAGER);
    Compilation whole = validated(() -> new Compilation(task, task.units(), state, context));
    if (whole.pending().isEmpty()
        && state.alternatives().isEmpty()
        && !state.scaling().assumesSmall()) {
      return whole;
    }
    Attempt attempt = context.uncertified().solve(task, RowGeneration.EAGER);
    context.stopped().ifPresent(Stopped::check);
    return attempt.compilation();
  }

  /** For work whose result has no status. */
  private static <T> T inTime(Supplier<T> work) {
    try {
      return work.get();
    } catch (Stopped stopped) {
      if (stopped.reason() == StopReason.CANCELLED && Thread.currentThread().isInterrupted()) {
        throw new CancellationException("interrupted");
      }
      throw new UsageException(
          "the model was not compiled: " + stopped.getMessage(), "allow more time");
    }
  }

  /** The driver is for the model's own program. */
  public Result solve(Driver driver) {
    Engine engine = new Engine(context.on(driver), task);
    Attempt attempt;
    try {
      attempt = unlessInfinite(validated(() -> engine.solve(RowGeneration.LAZY)));
    } catch (Stopped stopped) {
      attempt = Attempt.stopped(model, stopped.reason());
    }
    Attempt.Point point = attempt.point();
    return new Result(
        model,
        context,
        point == null || point.proof() != null ? attempt : engine.check(attempt, point),
        engine,
        driver.backEnd(attempt.compilation().cone()));
  }

  /** A program is infeasible too if the objective's worst case is infinite, which is an error. */
  private Attempt unlessInfinite(Attempt attempt) {
    if (attempt.status() != Status.INFEASIBLE
        || attempt.compilation().objectiveSites().isEmpty()
        || !attempt.compilation().conservative().isEmpty()) {
      return attempt;
    }
    StopReason constraints = new Conflicts(model, context).ofConstraints();
    if (constraints == StopReason.SOLVED) {
      Fault fault =
          new Fault(
              "the worst case of the objective is infinite for every decision that meets the constraints",
              "bound the random variable with a support or a moment condition, and check the limit of a shortfall");
      throw new ModelException(List.of(fault.diagnostic(model.objective().span())));
    }
    return Stopped.is(constraints) ? attempt.ended(constraints) : attempt;
  }

  private Compilation firstRound(Task of) {
    return new Compilation(
        of, of.units(), Engine.newState(context, model, RowGeneration.LAZY), context);
  }

  /**
   * The work's result, unless a set or a report is at fault; then all faults are thrown together.
   */
  private <T> T validated(Supplier<T> work) {
    List<Diagnostic> errors = new ArrayList<>();
    for (RandomVariable random : model.randomVariables()) {
      collect(errors, () -> new Emptiness(model, context).require(random));
    }
    for (CheckedModel.Report report : model.reports()) {
      collect(errors, () -> validate(report));
    }
    if (errors.isEmpty()) {
      return work.get();
    }
    collect(errors, () -> firstRound(task));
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
      Centres.require(model.randomVariables(), report.elements());
    } catch (Fault fault) {
      throw new ModelException(List.of(fault.diagnostic(report.span())));
    }
    for (Term.Worst worst : Walk.find(Term.Worst.class, report.elements(), Term::decided)) {
      if (context.stopped().isEmpty()
          && !worst.hasLocals()
          && Dcp.inDecisions().curvature(worst.body()).isConvex()
          && Walk.find(Term.Worst.class, worst.children(), Term::decided).isEmpty()) {
        CheckedModel alone =
            model.with(
                model.terms().fork(),
                new CheckedModel.Objective(worst.body(), false, report.span()),
                List.of());
        firstRound(new Task(alone, Task.Goal.OPTIMUM));
      }
    }
  }
}
