package dev.ambit.analysis;

import dev.ambit.Model;
import dev.ambit.Score;
import dev.ambit.analysis.numeric.Blocks;
import dev.ambit.analysis.numeric.Seeds;
import dev.ambit.data.Table;
import dev.ambit.diagnostic.UsageException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * One split of some rows into folds. Every value of a grid meets the same folds and the same random
 * numbers, so that differences between their scores are not noise.
 */
final class CrossValidation {
  private final Table rows;
  private final long seed;
  private final int[] order;
  private final Blocks blocks;
  private final int firstFold;

  CrossValidation(Validation validation, Table rows, long seed) {
    if (rows.rows() < validation.folds()) {
      throw new UsageException(
          validation.folds() + " folds need as many rows, but there are only " + rows.rows(),
          "use fewer folds or more rows");
    }
    this.rows = rows;
    this.seed = seed;
    this.order = MathArrays.natural(rows.rows());
    if (validation.shuffle()) {
      MathArrays.shuffle(order, Seeds.generator(seed, "shuffle", 0));
    }
    this.blocks = new Blocks(rows.rows(), validation.folds());
    this.firstFold = validation.method() == Validation.Method.HOLDOUT ? blocks.count() - 1 : 0;
  }

  /** The pooled score under each correction; NaN if any fold failed, as the rest would flatter. */
  double[] scores(Model model, List<Bias> corrections, Solves solves, String place) {
    List<Score> folds = new ArrayList<>();
    for (int fold = firstFold; fold < blocks.count(); fold++) {
      solves
          .score(model, training(fold), heldOut(fold), place + ", fold " + (fold + 1))
          .ifPresent(scored -> folds.add(scored.score()));
    }
    if (folds.size() < blocks.count() - firstFold) {
      return corrections.stream().mapToDouble(bias -> Double.NaN).toArray();
    }
    Score pooled = Score.pooled(folds);
    boolean cutShort = solves.ranOutOfTime(pooled, place);
    return corrections.stream()
        .mapToDouble(bias -> cutShort ? Double.NaN : bias.correct(pooled, seed))
        .toArray();
  }

  Table firstTraining() {
    return training(firstFold);
  }

  private Table training(int fold) {
    return rows.selectRows(
        IntStream.concat(
                Arrays.stream(order, 0, blocks.start(fold)),
                Arrays.stream(order, blocks.start(fold + 1), order.length))
            .toArray());
  }

  private Table heldOut(int fold) {
    return rows.selectRows(Arrays.copyOfRange(order, blocks.start(fold), blocks.start(fold + 1)));
  }

  /** The index of the first best score; empty if all are NaN. */
  static OptionalInt best(double[] scores, boolean maximizes) {
    return IntStream.range(0, scores.length)
        .filter(index -> !Double.isNaN(scores[index]))
        .reduce((a, b) -> (maximizes ? scores[b] > scores[a] : scores[b] < scores[a]) ? b : a);
  }
}
