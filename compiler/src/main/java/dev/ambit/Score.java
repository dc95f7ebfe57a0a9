package dev.ambit;

import dev.ambit.solver.StopReason;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** How a fixed decision does on some rows. */
public sealed interface Score permits RowScore {
  /**
   * The objective under the rows' empirical distribution. It is infinitely bad if on some row a
   * later decision cannot meet its constraints, or follows a rule that breaks them.
   */
  double value();

  /** For each row, the argument of the objective's first risk measure. */
  double[] outcomes();

  /** The first measure's alpha, if it is entropic risk. */
  OptionalDouble aversion();

  /** The rate at which the objective changes with its first measure. */
  double weight();

  /**
   * For each constraint that must always hold and is broken on these rows, where and by how much.
   */
  List<String> notes();

  /** Present if the time limit or a cancellation ended the scoring; the value is then NaN. */
  Optional<StopReason> stopped();

  /**
   * The score of several folds of one model: each measure is taken once, of the pooled losses, and
   * the terms outside the measures are averaged over the folds.
   */
  static Score pooled(List<Score> folds) {
    return RowScore.pooled(folds);
  }
}
