package dev.ambit.compiler.solve;

import dev.ambit.compiler.ambiguity.RowGeneration;
import dev.ambit.compiler.ambiguity.Solved;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.term.Terms;
import dev.ambit.solver.SolverOptions;
import dev.ambit.solver.SolverResult;
import dev.ambit.solver.Status;
import dev.ambit.solver.StopReason;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of solving a task.
 *
 * @param compilation the last program
 * @param result the back end's answer to it
 * @param reason why the rounds ended, which may be worse than what the back end says
 * @param point the solution, if there is one
 * @param caveats why it is conservative, beyond what the compilation says
 * @param attained false if the value is only approached, as the decisions grow without end
 */
record Attempt(
    Compilation compilation,
    SolverResult result,
    StopReason reason,
    @Nullable Point point,
    List<String> caveats,
    boolean attained) {
  Attempt(
      Compilation compilation,
      SolverResult result,
      StopReason reason,
      @Nullable Point point,
      List<String> caveats) {
    this(compilation, result, reason, point, caveats, true);
  }

  /** A solution, and the world in which terms have their values at it and at the sets' centres. */
  record Point(Solved solved, World world, @Nullable Proof proof) {}

  /** For a task that was stopped before it had a program. */
  static Attempt stopped(CheckedModel model, StopReason reason) {
    Terms terms = model.terms().fork();
    Task nothing =
        new Task(
            model.evaluating(terms, terms.number(0), model.objective().span(), List.of()),
            Task.Goal.OPTIMUM);
    SolveContext untimed = SolveContext.start(SolverOptions.defaults(), null);
    Compilation empty =
        new Compilation(
            nothing, nothing.units(), Engine.newState(untimed, model, RowGeneration.LAZY), untimed);
    return new Attempt(empty, SolverResult.empty(reason, 0), reason, null, List.of());
  }

  Status status() {
    return reason.status();
  }

  /** The least cost, which is infinite for an infeasible or unbounded task and NaN if unknown. */
  double cost() {
    return switch (status()) {
      case INFEASIBLE -> Double.POSITIVE_INFINITY;
      case UNBOUNDED -> Double.NEGATIVE_INFINITY;
      default -> point == null ? Double.NaN : result.objective();
    };
  }

  boolean isSurerThan(Attempt other) {
    return status() == other.status()
        ? !(relativeGap() >= other.relativeGap())
        : status() == Status.OPTIMAL;
  }

  double relativeGap() {
    Proof proof = point == null ? null : point.proof();
    return proof == null ? 0 : proof.relativeGap();
  }

  Attempt ended(StopReason other) {
    return new Attempt(compilation, result, other, point, caveats, attained);
  }

  Attempt approached() {
    return new Attempt(compilation, result, reason, point, caveats, false);
  }

  Attempt with(String caveat) {
    List<String> all = new ArrayList<>(caveats);
    all.add(caveat);
    return new Attempt(compilation, result, reason, point, all, attained);
  }
}
