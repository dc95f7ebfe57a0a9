package dev.ambit.distribution.released;

import dev.ambit.Ambit;
import dev.ambit.Model;
import dev.ambit.analysis.Analysis;
import dev.ambit.analysis.run.TaskExecutor;
import dev.ambit.data.Table;
import java.util.List;

/** An application's journal, with the inputs that no command line can give. */
final class Embedded {
  static final String JOURNAL = "embedded.journal";

  private Embedded() {}

  static void backtest(Release release, TaskExecutor executor) {
    Table returns =
        Table.of(List.of("bonds", "stocks"), new double[][] {{1, 15}, {3, -5}, {2, 4}})
            .withRowLabels(List.of("May", "June", "July"));
    Model model =
        Ambit.load(release.file("pair.dro"))
            .with("returns", returns)
            .with("cap", new double[] {0.9, 0.8})
            .with("radius", 0.5);
    Analysis.of(model).withJournal(release.file(JOURNAL)).withExecutor(executor).backtest(2, 1);
  }
}
