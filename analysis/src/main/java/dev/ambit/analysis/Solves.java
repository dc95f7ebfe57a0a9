package dev.ambit.analysis;

import dev.ambit.Model;
import dev.ambit.Score;
import dev.ambit.Solution;
import dev.ambit.analysis.Failure.Cause;
import dev.ambit.analysis.run.Cancellation;
import dev.ambit.data.Table;
import dev.ambit.diagnostic.ModelException;
import dev.ambit.diagnostic.UsageException;
import dev.ambit.solver.StopReason;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/** Makes the solves of one task, and keeps their account. */
final class Solves {
  static final String NO_SCORE =
      "the decision has no finite score: on some test row a later stage is infeasible, or the"
          + " objective is undefined";

  static final String OUT_OF_TIME = "the time limit came before the decision was scored";

  private final String samples;
  private final List<Failure> failures = new ArrayList<>();
  private int count;
  private boolean exact = true;

  /** A decision and its score on other rows. */
  record Scored(Solution solution, Score score) {
    double[] outcomes() {
      double[] outcomes = score.outcomes();
      if (outcomes.length == 0) {
        throw new UsageException("the objective has no risk measure, so it has no outcome", null);
      }
      return outcomes;
    }
  }

  Solves(String samples) {
    this.samples = samples;
  }

  /** Solves on some rows and scores on others; empty after a failure. */
  Optional<Scored> score(Model model, Table training, Table test, String place) {
    return solve(model, training, place).flatMap(solution -> score(solution, test, place));
  }

  private Optional<Scored> score(Solution solution, Table test, String place) {
    Score score = solution.score(samples, test);
    if (ranOutOfTime(score, place)) {
      return Optional.empty();
    }
    if (Double.isFinite(score.value())) {
      return Optional.of(new Scored(solution, score));
    }
    failures.add(
        new Failure(
            place,
            Cause.INFEASIBLE,
            score.notes().isEmpty() ? NO_SCORE : String.join("; ", score.notes())));
    return Optional.empty();
  }

  /** Whether the scoring was cut short, which is entered in the account. */
  boolean ranOutOfTime(Score score, String place) {
    if (score.stopped().equals(Optional.of(StopReason.CANCELLED))) {
      throw new CancellationException("cancelled");
    }
    if (score.stopped().isPresent()) {
      failures.add(new Failure(place, Cause.LIMIT, OUT_OF_TIME));
    }
    return score.stopped().isPresent();
  }

  /**
   * The solution if it is optimal. A model may be refused on some rows only, so that is counted.
   */
  Optional<Solution> solve(Model model, Table training, String place) {
    Cancellation.check();
    try {
      return count(model.with(samples, training).solve(), place);
    } catch (ModelException refused) {
      count++;
      failures.add(new Failure(place, Cause.ERROR, refused.diagnostics().get(0).message()));
      return Optional.empty();
    }
  }

  /** Enters a solve in the account, and gives it back if it is optimal. */
  Optional<Solution> count(Solution solution, String place) {
    Cancellation.check();
    if (solution.stopReason() == StopReason.CANCELLED) {
      throw new CancellationException("cancelled");
    }
    count++;
    exact &= solution.exact();
    return switch (solution.status()) {
      case OPTIMAL ->
          solution.attained() ? Optional.of(solution) : failed(place, Cause.UNATTAINED, solution);
      case INFEASIBLE -> failed(place, Cause.INFEASIBLE, solution);
      case UNBOUNDED -> failed(place, Cause.UNBOUNDED, solution);
      case INACCURATE -> failed(place, Cause.INACCURATE, solution);
      case LIMIT -> failed(place, Cause.LIMIT, solution);
    };
  }

  private Optional<Solution> failed(String place, Cause cause, Solution solution) {
    failures.add(new Failure(place, cause, String.join("; ", solution.notes())));
    return Optional.empty();
  }

  Tally tally() {
    return new Tally(count, failures, exact);
  }

  Finding finding(double... numbers) {
    return new Finding(numbers, List.of(), tally());
  }
}
