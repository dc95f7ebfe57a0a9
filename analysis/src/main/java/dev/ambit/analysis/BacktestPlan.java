package dev.ambit.analysis;

import dev.ambit.Model;
import dev.ambit.analysis.Solves.Scored;
import dev.ambit.analysis.numeric.Seeds;
import dev.ambit.data.Table;
import dev.ambit.diagnostic.UsageException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A task for each window. It finds the value chosen, the outcome's weight, and then the outcomes.
 * The validation and the bias apply only if the grid tunes a parameter.
 *
 * @param length how many rows the samples have
 */
record BacktestPlan(
    Setting setting, int length, int window, int step, Validation validation, Bias bias)
    implements Plan {
  private static final int FIRST_OUTCOME = 2;

  BacktestPlan {
    Plan.requireAtLeast(1, window, "the window");
    Plan.requireAtLeast(1, step, "the step");
    if (window >= length) {
      throw new UsageException(
          "a window of " + window + " leaves none of the " + length + " rows to test on",
          "use a shorter window");
    }
  }

  @Override
  public int size() {
    return (length - window - 1) / step + 1;
  }

  @Override
  public String identity() {
    String rolling = window + " " + step + " " + bias.identity();
    return String.join("\n", "backtest", setting.identity(), validation.identity(), rolling);
  }

  @Override
  public IntFunction<Finding> open(Model model) {
    Table rows = setting.rows(model);
    return task -> roll(model, rows, task);
  }

  private Finding roll(Model model, Table rows, int task) {
    Grid grid = setting.grid();
    int end = task * step + window;
    Table past = slice(rows, end - window, end);
    Table next = slice(rows, end, end + Math.min(step, length - end));
    Solves solves = new Solves(setting.samples());
    String place = "rows " + (end - window + 1) + ".." + end;
    OptionalInt chosen =
        grid.tunes() ? choose(model, past, task, solves, place) : OptionalInt.of(0);
    Optional<Scored> scored =
        chosen.stream()
            .boxed()
            .findFirst()
            .flatMap(i -> solves.score(grid.apply(model, i), past, next, grid.place(place, i)));
    double[] numbers = new double[FIRST_OUTCOME + next.rows()];
    Arrays.fill(numbers, Double.NaN);
    chosen.ifPresent(index -> numbers[0] = grid.value(index));
    if (scored.isEmpty()) {
      return solves.finding(numbers);
    }
    numbers[1] = scored.get().score().weight();
    System.arraycopy(scored.get().outcomes(), 0, numbers, FIRST_OUTCOME, next.rows());
    return new Finding(numbers, Decision.all(scored.get().solution()), solves.tally());
  }

  private OptionalInt choose(Model model, Table past, int task, Solves solves, String place) {
    Grid grid = setting.grid();
    CrossValidation folds = folds(past, task);
    double[] scores = new double[grid.size()];
    Arrays.setAll(
        scores,
        i -> folds.scores(grid.apply(model, i), List.of(bias), solves, grid.place(place, i))[0]);
    return CrossValidation.best(scores, model.maximizes());
  }

  private CrossValidation folds(Table past, int task) {
    return new CrossValidation(validation, past, Seeds.derive(setting.seed(), "window", task));
  }

  private static Table slice(Table rows, int from, int to) {
    return rows.selectRows(IntStream.range(from, to).toArray());
  }

  Backtest run(Model model, Runner runner) {
    Grid grid = setting.grid();
    Table rows = setting.rows(model);
    Table first = slice(rows, 0, window);
    setting.check(model, grid.tunes() ? folds(first, 0).firstTraining() : first);
    List<Finding> findings = runner.run(model, this);
    double[] chosen = findings.stream().mapToDouble(finding -> finding.numbers()[0]).toArray();
    boolean negated = findings.stream().anyMatch(finding -> finding.numbers()[1] < 0);
    return new Backtest(
        findings.stream().flatMapToDouble(BacktestPlan::outcomes).toArray(),
        slice(rows, window, length).rowLabels(),
        model.maximizes() != negated,
        findings.stream().map(Finding::decisions).toList(),
        chosen,
        Finding.total(findings),
        grid.edgeWarning(chosen, "windows"));
  }

  private static DoubleStream outcomes(Finding finding) {
    return Arrays.stream(finding.numbers()).skip(FIRST_OUTCOME);
  }
}
