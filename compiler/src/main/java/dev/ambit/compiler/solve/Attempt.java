package dev.ambit.compiler.solve;

import dev.ambit.compiler.ambiguity.Solved;
import dev.ambit.compiler.evaluate.World;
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
 */
record Attempt(
    Compilation compilation,
    SolverResult result,
    StopReason reason,
    @Nullable Point point,
    List<String> caveats) {
  /** A solution, and the world in which terms have their values at it and at the sets' centres. */
  record Point(Solved solved, World world, @Nullable Proof proof) {}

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
    return new Attempt(compilation, result, other, point, caveats);
  }

  Attempt with(String caveat) {
    List<String> all = new ArrayList<>(caveats);
    all.add(caveat);
    return new Attempt(compilation, result, reason, point, all);
  }
}
