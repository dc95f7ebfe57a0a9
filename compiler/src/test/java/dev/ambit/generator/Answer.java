package dev.ambit.generator;

import dev.ambit.Ambit;
import dev.ambit.Solution;
import dev.ambit.diagnostic.ModelException;
import dev.ambit.solver.SolverOptions;
import dev.ambit.solver.Status;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What Ambit made of a model, in plain units. */
sealed interface Answer {
  SolverOptions OPTIONS =
      SolverOptions.defaults().withTimeLimit(Duration.ofSeconds(10)).withThreads(1);

  /** Without a point the objective is NaN, and x and the reports are empty. */
  record Solved(
      Status status,
      boolean exact,
      double objective,
      double[] x,
      Map<String, Double> reports,
      List<String> notes)
      implements Answer {}

  record Refused(String message) implements Answer {}

  record Crashed(String message) implements Answer {}

  static Answer to(Problem problem, Variant variant) {
    Draft draft = problem.draft(variant);
    String text = problem.text(variant);
    try {
      Solution solution = Ambit.parse(text).withOptions(OPTIONS).solve();
      double[] x = {};
      Map<String, Double> reports = new LinkedHashMap<>();
      if (solution.status() == Status.OPTIMAL) {
        x = Arrays.stream(solution.vector("x")).map(draft.decision()::plain).toArray();
        draft
            .reports()
            .forEach(
                report ->
                    reports.put(
                        report.name(), report.scale().plain(solution.scalar(report.name()))));
      }
      return new Solved(
          solution.status(),
          solution.exact(),
          draft.value().plain(solution.objective().orElse(Double.NaN)),
          x,
          reports,
          solution.notes());
    } catch (ModelException e) {
      return new Refused(
          e.diagnostics().stream().map(fault -> fault.message()).collect(Collectors.joining("; ")));
    } catch (RuntimeException | StackOverflowError | AssertionError e) {
      return new Crashed(
          e
              + Arrays.stream(e.getStackTrace())
                  .limit(1)
                  .map(frame -> " at " + frame)
                  .collect(Collectors.joining()));
    }
  }
}
