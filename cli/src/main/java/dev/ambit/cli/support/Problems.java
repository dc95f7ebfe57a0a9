package dev.ambit.cli.support;

import dev.ambit.ProblemSize;
import dev.ambit.cli.output.JsonObject;
import dev.ambit.cli.output.Numbers;
import dev.ambit.cli.output.Section;
import dev.ambit.solver.Fallback;
import dev.ambit.solver.Status;
import dev.ambit.solver.StopReason;
import java.util.List;
import java.util.Locale;

/** Words and JSON for a cone program and the way its solve ended. */
public final class Problems {
  private Problems() {}

  /** The {@code problem} object. */
  public static JsonObject json(ProblemSize problem) {
    return new JsonObject()
        .put("class", problem.problemClass())
        .put("variables", problem.variables())
        .put("rows", problem.rows())
        .put("nonzeros", problem.nonzeros());
  }

  /** The {@code solver} object. */
  public static JsonObject json(
      String solver, int iterations, StopReason reason, List<Fallback> fallbacks) {
    return new JsonObject()
        .put("name", solver)
        .put("iterations", iterations)
        .put("stop_reason", word(reason))
        .put("fallbacks", fallbacks.stream().map(Problems::json).toList());
  }

  private static JsonObject json(Fallback fallback) {
    return new JsonObject().put("name", fallback.name()).put("reason", fallback.reason());
  }

  /** The class and size on one line. */
  public static String describe(ProblemSize problem) {
    return String.join(
        ", ",
        problem.problemClass(),
        count(problem.variables(), "variable"),
        count(problem.rows(), "row"),
        count(problem.nonzeros(), "nonzero"));
  }

  /** A number of things, as in "1 row" and "2 rows". */
  public static String count(long number, String thing) {
    return number + " " + thing + (number == 1 ? "" : "s");
  }

  /** A constant as scripts see it. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** The status, and the cause of a stop short of the tolerance. */
  public static String status(Status status, StopReason reason) {
    boolean stoppedShort = ExitCode.of(reason.status()) == ExitCode.STOPPED_SHORT;
    return word(status) + (stoppedShort ? " (" + word(reason).replace('_', ' ') + ")" : "");
  }

  /** The word for a reformulation. */
  public static String exactness(boolean exact) {
    return exact ? "exact" : "conservative";
  }

  /** What was solved, by what, and how long it took. */
  public static Section work(
      ProblemSize problem, String backEnd, List<Fallback> fallbacks, double seconds) {
    Section work =
        Section.facts("Solve").row("cone program", describe(problem)).row("back end", backEnd);
    for (Fallback fallback : fallbacks) {
      work.row("fallback", fallback.name() + ": " + fallback.reason());
    }
    return work.row("seconds", Numbers.format(seconds, 2));
  }
}
