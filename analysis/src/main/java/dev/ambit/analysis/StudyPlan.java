package dev.ambit.analysis;

import static java.util.stream.Collectors.joining;

import dev.ambit.Model;
import dev.ambit.analysis.numeric.Seeds;
import dev.ambit.data.Table;
import dev.ambit.data.identity.Described;
import dev.ambit.data.identity.Description;
import dev.ambit.data.identity.Encoder;
import dev.ambit.diagnostic.UsageException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A task for each run and value. It finds the objective, the true score, and then the validation
 * score under each correction. A run's calibration is read off its tasks afterwards, so all
 * corrections share one set of solves.
 *
 * @param names the names that the columns of each sample take, or none
 * @param corrections none if the runs do not calibrate
 */
record StudyPlan(
    Setting setting,
    Experiment experiment,
    List<String> names,
    Validation validation,
    List<Bias> corrections)
    implements Plan {
  private static final int OBJECTIVE = 0;
  private static final int SCORE = 1;
  private static final int FIRST_VALIDATION = 2;

  StudyPlan {
    Plan.requireFewEnough(experiment.runs(), setting.grid());
  }

  @Override
  public int size() {
    return experiment.runs() * setting.grid().size();
  }

  @Override
  public String identity() {
    String biases = corrections.stream().map(Bias::identity).collect(joining(", ", "[", "]"));
    String drawn = Runner.digest(Encoder.encode(this::describeExperiment)) + " " + biases;
    return String.join("\n", "study", setting.identity(), validation.identity(), drawn);
  }

  private Description describeExperiment() {
    return new Description(
        "dev.ambit.analysis.Experiment",
        0,
        Description.integer("runs", experiment.runs()),
        Description.integer("size", experiment.size()),
        Description.integer("testSize", experiment.testSize()),
        Description.part("truth", "dev.ambit.data.Law", (Described) experiment.truth()));
  }

  @Override
  public IntFunction<Finding> open(Model model) {
    Table test = draw(experiment.testSize(), Seeds.derive(setting.seed(), "test", 0));
    int values = setting.grid().size();
    return task -> trial(model, test, task / values, task % values);
  }

  private Finding trial(Model model, Table test, int run, int index) {
    Model tuned = setting.grid().apply(model, index);
    String place = setting.grid().place("run " + (run + 1), index);
    Table sample = sample(run);
    Solves solves = new Solves(setting.samples());
    double[] numbers = new double[FIRST_VALIDATION + corrections.size()];
    Arrays.fill(numbers, Double.NaN);
    if (!corrections.isEmpty()) {
      double[] scores = folds(sample, run).scores(tuned, corrections, solves, place);
      System.arraycopy(scores, 0, numbers, FIRST_VALIDATION, scores.length);
    }
    solves
        .score(tuned, sample, test, place)
        .ifPresent(
            scored -> {
              numbers[OBJECTIVE] = scored.solution().objective().orElseThrow();
              numbers[SCORE] = scored.score().value();
            });
    return solves.finding(numbers);
  }

  private Table sample(int run) {
    return draw(experiment.size(), Seeds.derive(setting.seed(), "sample", run));
  }

  private CrossValidation folds(Table sample, int run) {
    return new CrossValidation(validation, sample, Seeds.derive(setting.seed(), "run", run));
  }

  private Table draw(int rows, long seed) {
    try {
      Table drawn = experiment.truth().sample(rows, seed);
      return Table.ofFlat(rows, drawn.columns(), drawn.flat(), names, List.of());
    } catch (IllegalArgumentException tooLarge) {
      throw new UsageException(String.valueOf(tooLarge.getMessage()), null);
    }
  }

  Study run(Model model, Runner runner) {
    Grid grid = setting.grid();
    Table first = sample(0);
    setting.check(model, corrections.isEmpty() ? first : folds(first, 0).firstTraining());
    boolean maximizes = model.maximizes();
    ByValue found = new ByValue(runner.run(model, this), grid.size());
    List<Runs> byValue =
        IntStream.range(0, grid.size())
            .mapToObj(index -> runs(found, run -> OptionalInt.of(index), maximizes))
            .toList();
    OptionalInt best = grid.tunes() ? best(byValue, maximizes) : OptionalInt.empty();
    List<String> warnings = new ArrayList<>(grid.edgeWarning(best));
    Map<Bias, Runs> calibrated = new LinkedHashMap<>();
    for (Bias bias : corrections) {
      int position = FIRST_VALIDATION + corrections.indexOf(bias);
      Runs runs =
          runs(
              found,
              run -> CrossValidation.best(found.within(run, position), maximizes),
              maximizes);
      calibrated.put(bias, runs);
      warnings.addAll(grid.edgeWarning(runs.values(), "runs calibrated with bias " + bias));
    }
    return new Study(
        grid,
        byValue,
        best.stream().mapToDouble(grid::value).findFirst(),
        Collections.unmodifiableMap(calibrated),
        Finding.total(found.findings()),
        List.copyOf(warnings));
  }

  /** A value must not win because its hard runs failed. */
  private static OptionalInt best(List<Runs> byValue, boolean maximizes) {
    int fewest = byValue.stream().mapToInt(Runs::failed).min().orElseThrow();
    return CrossValidation.best(
        byValue.stream().mapToDouble(r -> r.failed() == fewest ? r.mean() : Double.NaN).toArray(),
        maximizes);
  }

  private Runs runs(ByValue found, IntFunction<OptionalInt> choice, boolean maximizes) {
    int count = experiment.runs();
    Runs runs = new Runs(new double[count], new double[count], new double[count], maximizes);
    for (int run = 0; run < count; run++) {
      int index = choice.apply(run).orElse(-1);
      runs.values()[run] = index < 0 ? Double.NaN : setting.grid().value(index);
      runs.objectives()[run] = index < 0 ? Double.NaN : found.number(run, index, OBJECTIVE);
      runs.scores()[run] = index < 0 ? Double.NaN : found.number(run, index, SCORE);
    }
    return runs;
  }
}
