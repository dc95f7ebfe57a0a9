package dev.ambit.analysis;

import dev.ambit.Model;
import dev.ambit.diagnostic.UsageException;
import java.io.Serializable;
import java.util.function.IntFunction;

/** An analysis cut into independent tasks; see {@link dev.ambit.analysis.run.Job}. */
interface Plan extends Serializable {
  /** The most tasks in a plan. All their findings are held in memory. */
  int MOST_TASKS = 10_000_000;

  Setting setting();

  int size();

  /**
   * Everything but the model that decides the findings. Stored journals depend on these words, so a
   * new option adds to them only when it is used.
   */
  String identity();

  IntFunction<Finding> open(Model model);

  static void requireAtLeast(int least, int value, String what) {
    if (value < least) {
      throw new UsageException(what + " must be at least " + least + ", not " + value, null);
    }
  }

  static void requireFewEnough(int repeats, Grid grid) {
    long tasks = (long) repeats * grid.size();
    if (tasks > MOST_TASKS) {
      throw new UsageException(
          "this takes " + tasks + " tasks, and the most is " + MOST_TASKS,
          "use fewer repeats or a coarser grid");
    }
  }
}
