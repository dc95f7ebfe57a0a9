package dev.ambit.cli.analysis;

import dev.ambit.analysis.Failure;
import dev.ambit.analysis.Tally;
import dev.ambit.cli.output.JsonObject;
import dev.ambit.cli.output.Section;
import dev.ambit.cli.support.ExitCode;
import java.util.ArrayList;
import java.util.List;

/** The solves, failures and warnings of an analysis, which every command shows the same way. */
record Account(Tally tally, List<String> advice) {
  private static final int FAILURES_SHOWN = 10;

  JsonObject addTo(JsonObject json) {
    return json.put("exact", tally.exact())
        .put("solves", tally.solves())
        .put("failures", tally.failures().stream().map(Account::json).toList())
        .put("warnings", warnings());
  }

  /** The facts, with the number of solves added, and then what went wrong. */
  List<Section> after(Section facts) {
    int failed = tally.failures().size();
    Section failures =
        Section.facts(
            failed > FAILURES_SHOWN ? "The first failed solves (--json has all)" : "Failed solves");
    for (Failure failure : tally.failures().subList(0, Math.min(failed, FAILURES_SHOWN))) {
      String detail = failure.detail().isEmpty() ? "" : ": " + failure.detail();
      failures.row(failure.place(), failure.cause() + detail);
    }
    return List.of(
        facts.row("solves", tally.solves() + ", " + (failed == 0 ? "none" : failed) + " failed"),
        failures,
        Section.text("Warnings", warnings()));
  }

  /** Failed solves set the exit code only if they leave no result. */
  int exitCode(boolean hasResult) {
    if (hasResult) {
      return ExitCode.DONE;
    }
    return switch (tally.failures().get(0).cause()) {
      case INFEASIBLE, UNBOUNDED, UNATTAINED -> ExitCode.NO_SOLUTION;
      case INACCURATE, LIMIT -> ExitCode.STOPPED_SHORT;
      case ERROR -> ExitCode.BAD_INPUT;
    };
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>(advice);
    if (!tally.failures().isEmpty()) {
      warnings.add(tally.failures().size() + " of " + tally.solves() + " solves failed");
    }
    if (!tally.exact()) {
      warnings.add("the reformulation is conservative, so a decision may not be the best");
    }
    return warnings;
  }

  private static JsonObject json(Failure failure) {
    return new JsonObject()
        .put("place", failure.place())
        .put("status", failure.cause().toString())
        .put("detail", failure.detail());
  }
}
