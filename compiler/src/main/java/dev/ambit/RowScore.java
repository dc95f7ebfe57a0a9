package dev.ambit;

import dev.ambit.compiler.Fault;
import dev.ambit.compiler.Words;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.solve.Result;
import dev.ambit.compiler.solve.Scoring;
import dev.ambit.compiler.source.Input;
import dev.ambit.data.Table;
import dev.ambit.diagnostic.DataException;
import dev.ambit.diagnostic.ModelException;
import dev.ambit.diagnostic.UsageException;
import dev.ambit.solver.StopReason;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** A decision's score in the types of the public API. */
final class RowScore implements Score {
  private final Scoring scoring;

  private RowScore(Scoring scoring) {
    this.scoring = scoring;
  }

  static Score of(ParsedModel source, Result result, World world, String parameter, Table rows) {
    if (rows.rows() == 0) {
      throw new UsageException("there are no rows to score on", null);
    }
    Map<Integer, Samples> samples = new LinkedHashMap<>();
    long used =
        result.model().objective().cost().measured() | result.model().objective().cost().free();
    for (RandomVariable random : result.model().randomVariables()) {
      if (random.data().parameters().contains(parameter)
          || (random.data().parameters().isEmpty()
              && used == random.id().bit()
              && source.parameters().contains(parameter))) {
        samples.put(random.id().index(), samplesOf(random, source, parameter, rows));
      }
    }
    if (samples.isEmpty()) {
      throw new UsageException(
          parameter + " feeds no random variable of this model",
          "name the parameter whose rows are the samples");
    }
    return guarded(result.model(), () -> Scoring.of(result, world, samples));
  }

  /** The rows go through whatever the model does to the parameter before the set sees it. */
  private static Samples samplesOf(
      RandomVariable random, ParsedModel source, String parameter, Table rows) {
    String name = random.id().name();
    boolean derived = random.data().rows() != null && !parameter.equals(random.data().direct());
    Samples samples =
        derived
            ? source.with(parameter, new Input.Rows(rows)).checker().rows(name)
            : source.shared().samples(rows, RowScore::complete);
    if (samples.dimension() != random.id().size()) {
      throw new UsageException(
          "the rows to score on give "
              + name
              + " "
              + samples.dimension()
              + " components, but it has "
              + random.id().size(),
          "use the same columns as in " + parameter);
    }
    List<String> labels = random.labels();
    if (derived || labels.isEmpty() || rows.names().isEmpty() || labels.equals(rows.names())) {
      return samples;
    }
    if (!rows.names().containsAll(labels) || labels.stream().distinct().count() != labels.size()) {
      throw new UsageException(
          "the rows to score on have the columns "
              + Words.list(rows.names())
              + ", but "
              + name
              + " has "
              + Words.list(labels),
          "use the same names as in " + parameter);
    }
    return new Samples(
        labels.stream()
            .map(label -> samples.columns()[rows.names().indexOf(label)])
            .toArray(double[][]::new),
        samples.weights());
  }

  private static Samples complete(Table rows) {
    double[] cells = rows.flat();
    for (int e = 0; e < cells.length; e++) {
      if (Double.isNaN(cells[e])) {
        throw new DataException(
            rows.whyMissing(e / rows.columns(), e % rows.columns()).orElseThrow());
      }
    }
    return Samples.ofRows(cells, rows.rows(), rows.columns());
  }

  static Score pooled(List<Score> folds) {
    if (folds.isEmpty()) {
      throw new UsageException("there are no folds to pool", null);
    }
    List<Scoring> scorings = folds.stream().map(fold -> ((RowScore) fold).scoring).toList();
    return guarded(scorings.get(0).model(), () -> Scoring.pooled(scorings));
  }

  private static Score guarded(CheckedModel model, Supplier<Scoring> work) {
    try {
      return new RowScore(work.get());
    } catch (Fault fault) {
      throw new ModelException(List.of(fault.diagnostic(model.objective().span())));
    }
  }

  @Override
  public double value() {
    return scoring.model().objective().signed(scoring.cost());
  }

  @Override
  public double[] outcomes() {
    return scoring.outcomes().clone();
  }

  @Override
  public OptionalDouble aversion() {
    return Double.isNaN(scoring.aversion())
        ? OptionalDouble.empty()
        : OptionalDouble.of(scoring.aversion());
  }

  @Override
  public Optional<StopReason> stopped() {
    return scoring.stop();
  }

  @Override
  public List<String> notes() {
    return List.copyOf(scoring.notes());
  }

  @Override
  public double weight() {
    return scoring.model().objective().signed(scoring.weight());
  }
}
