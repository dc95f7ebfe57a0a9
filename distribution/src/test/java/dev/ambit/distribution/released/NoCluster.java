package dev.ambit.distribution.released;

import dev.ambit.analysis.run.ClusterProvider;
import dev.ambit.analysis.run.TaskExecutor;
import java.util.Arrays;

/** Stands in for Spark in these tests, and fails if it is given any task. */
public final class NoCluster implements ClusterProvider {
  static final String REFUSAL = "asked to solve the tasks ";

  @Override
  public TaskExecutor connect(String master) {
    return (model, job, tasks, finished) -> {
      throw new IllegalStateException(REFUSAL + Arrays.toString(tasks));
    };
  }
}
