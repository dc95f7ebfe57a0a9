package dev.ambit.analysis;

import dev.ambit.Model;
import dev.ambit.data.Table;
import dev.ambit.diagnostic.UsageException;
import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * What every plan varies in a model.
 *
 * @param samples the parameter whose rows are split or drawn
 */
record Setting(String samples, Grid grid, long seed) implements Serializable {
  Setting {
    if (grid.parameter().equals(samples)) {
      throw new UsageException(
          samples + " holds the samples, so it cannot be tuned", "tune a radius, for example");
    }
  }

  /** Throws the model's faults, with their places, before they can pass for failed solves. */
  void check(Model model, Table training) {
    Model trained = model.with(samples, training);
    IntStream.range(0, grid.size()).forEach(index -> grid.apply(trained, index).check());
  }

  /** The table of samples. The tuned parameter need have no value of its own. */
  Table rows(Model model) {
    return grid.apply(model, 0).table(samples);
  }

  String identity() {
    return samples + " " + grid.identity() + " " + seed;
  }
}
