package dev.ambit.analysis;

import dev.ambit.Model;
import dev.ambit.Score;
import dev.ambit.Solution;
import dev.ambit.analysis.run.TaskExecutor;
import dev.ambit.data.Table;
import dev.ambit.diagnostic.ModelException;
import dev.ambit.diagnostic.UsageException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a model's parameter from data, and judges its decisions. It is immutable.
 *
 * <pre>{@code
 * Grid radii = Grid.of("radius", 0, 0.001, 0.01, 0.1);
 * Calibration tuned = Analysis.of(model).calibrate(radii, Validation.kfold(5), Bias.NONE);
 * }</pre>
 *
 * <p>Results depend on the seed, and never on the executor. A failed solve is counted in the
 * result's {@link Tally}. Interrupting the calling thread stops the work, and throws {@link
 * java.util.concurrent.CancellationException} with the thread's flag still set.
 */
public final class Analysis {
  /** The seed unless another is given. */
  public static final long DEFAULT_SEED = 1;

  /** Fills the place of a validation in a plan that does not calibrate. */
  private static final Validation UNUSED = Validation.kfold(2);

  private final Model model;
  private final @Nullable String samples;
  private final long seed;
  private final Runner runner;

  private Analysis(Model model, @Nullable String samples, long seed, Runner runner) {
    this.model = model;
    this.samples = samples;
    this.seed = seed;
    this.runner = runner;
  }

  /** On as many threads as the model's options allow, which is all cores by default. */
  public static Analysis of(Model model) {
    TaskExecutor threads = TaskExecutor.threads(model.options().threads());
    return new Analysis(model, null, DEFAULT_SEED, new Runner(threads, null, ignored -> {}));
  }

  /** Splits this parameter's rows, and not those that feed the objective's random variable. */
  public Analysis withSamples(String parameter) {
    return new Analysis(model, requireParameter(parameter), seed, runner);
  }

  /** With another seed. */
  public Analysis withSeed(long value) {
    return new Analysis(model, samples, value, runner);
  }

  /** On another executor, which the caller closes. */
  public Analysis withExecutor(TaskExecutor executor) {
    return with(new Runner(executor, runner.journal(), runner.progress()));
  }

  /** Appends finished tasks to this file, and skips those that it already holds. */
  public Analysis withJournal(Path file) {
    return with(new Runner(runner.executor(), file, runner.progress()));
  }

  /** With a listener, which is called on the calling thread at the start and after each task. */
  public Analysis withProgress(Consumer<TaskProgress> listener) {
    return with(new Runner(runner.executor(), runner.journal(), listener));
  }

  /** Solves, and scores the decision on test rows. Named columns are matched by name. */
  public Evaluation evaluate(Table test) {
    Setting setting = setting(Grid.NONE);
    TestRows aligned = TestRows.align(test, setting.rows(model), setting.samples());
    Solution solution = model.solve();
    Solves solves = new Solves(setting.samples());
    Optional<Score> score =
        solves
            .count(solution, "all rows")
            .map(optimal -> optimal.score(setting.samples(), aligned.rows()));
    List<String> warnings = new ArrayList<>(aligned.warnings());
    if (score.isPresent() && solves.ranOutOfTime(score.get(), "the test rows")) {
      warnings.add(Solves.OUT_OF_TIME);
    } else if (score.isPresent() && !Double.isFinite(score.get().value())) {
      warnings.add(Solves.NO_SCORE);
    }
    score.ifPresent(scored -> warnings.addAll(scored.notes()));
    if (!solution.attained()) {
      warnings.add("the optimum is not attained, so there is no decision to score");
    }
    return new Evaluation(solution, score, List.copyOf(warnings));
  }

  /** Picks the value that scores best on held-out rows, and solves with it on all rows. */
  public Calibration calibrate(Grid grid, Validation validation, Bias bias) {
    return new CalibrationPlan(tuning(grid), validation, bias).run(model, runner);
  }

  /** Solves on bootstrap samples, and takes the outcome's mean and variance on the original. */
  public Frontier frontier(Grid grid, int resamples) {
    return new FrontierPlan(tuning(grid), resamples).run(model, runner);
  }

  /**
   * Solves on the last {@code window} rows, applies that to the next {@code step}, and moves on.
   */
  public Backtest backtest(int window, int step) {
    return backtest(setting(Grid.NONE), window, step, UNUSED, Bias.NONE);
  }

  /** A backtest that calibrates within each window. */
  public Backtest backtest(int window, int step, Grid grid, Validation validation, Bias bias) {
    return backtest(tuning(grid), window, step, validation, bias);
  }

  private Backtest backtest(
      Setting setting, int window, int step, Validation validation, Bias bias) {
    int length = setting.rows(model).rows();
    return new BacktestPlan(setting, length, window, step, validation, bias).run(model, runner);
  }

  /** Repeats draw, solve and score at each value of a grid, which may be {@link Grid#NONE}. */
  public Study study(Experiment experiment, Grid grid) {
    return study(setting(grid), experiment, UNUSED, List.of());
  }

  /** A study that also calibrates in each run, once for each correction; by default with none. */
  public Study study(Experiment experiment, Grid grid, Validation validation, Bias... corrections) {
    List<Bias> distinct = Arrays.stream(corrections).distinct().toList();
    return study(
        tuning(grid), experiment, validation, distinct.isEmpty() ? List.of(Bias.NONE) : distinct);
  }

  private Study study(
      Setting setting, Experiment experiment, Validation validation, List<Bias> corrections) {
    List<String> names = columnNames(setting, experiment.truth().dimension());
    return new StudyPlan(setting, experiment, names, validation, corrections).run(model, runner);
  }

  /** A model may go by the names of its columns, so drawn rows take those of its own samples. */
  private List<String> columnNames(Setting setting, int dimension) {
    try {
      List<String> names = setting.rows(model).names();
      return names.size() == dimension ? List.copyOf(names) : List.of();
    } catch (ModelException noSamplesOfItsOwn) {
      return List.of();
    }
  }

  private Analysis with(Runner other) {
    return new Analysis(model, samples, seed, other);
  }

  private Setting tuning(Grid grid) {
    if (!grid.tunes()) {
      throw new UsageException("there is no grid of values to choose from", parametersHint());
    }
    return setting(grid);
  }

  private Setting setting(Grid grid) {
    if (grid.tunes()) {
      requireParameter(grid.parameter());
    }
    return new Setting(samples != null ? samples : defaultSamples(grid), grid, seed);
  }

  private String defaultSamples(Grid grid) {
    Model tuned = grid.apply(model, 0);
    Optional<String> found = model.samples().or(tuned::samples);
    if (found.isEmpty()) {
      // A fault in the model may be what hides them.
      tuned.check();
    }
    return found.orElseThrow(this::noSamples);
  }

  private String requireParameter(String name) {
    if (!model.parameters().contains(name)) {
      throw new UsageException("the model has no parameter named " + name, parametersHint());
    }
    return name;
  }

  private UsageException noSamples() {
    return new UsageException(
        "no one parameter feeds the objective's random variable",
        "declare the samples with param, and name it with --samples or withSamples");
  }

  private String parametersHint() {
    return model.parameters().isEmpty()
        ? "declare one with param"
        : "its parameters are " + String.join(", ", model.parameters());
  }
}
