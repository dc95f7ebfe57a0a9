package dev.ambit.analysis;

import dev.ambit.Score;
import dev.ambit.analysis.entropic.Estimator;
import dev.ambit.diagnostic.UsageException;
import java.util.Locale;

/** How a validation score is corrected for the optimism of empirical entropic risk. */
public enum Bias {
  /** No correction. */
  NONE(Estimator.SAA),
  /** By {@link Estimator#MLE}. */
  MLE(Estimator.MLE),
  /** By {@link Estimator#MATCH}. */
  MATCH(Estimator.MATCH),
  /** By {@link Estimator#EVT}. */
  EVT(Estimator.EVT);

  private final Estimator estimator;

  Bias(Estimator estimator) {
    this.estimator = estimator;
  }

  /** The score, with its first measure moved from the empirical estimate to this one. */
  double correct(Score score, long seed) {
    if (this == NONE || !Double.isFinite(score.value())) {
      return score.value();
    }
    double alpha = score.aversion().orElseThrow(this::notEntropic);
    double[] losses = score.outcomes();
    double bias =
        estimator.estimate(losses, alpha, seed) - Estimator.SAA.estimate(losses, alpha, seed);
    return score.value() + score.weight() * bias;
  }

  private UsageException notEntropic() {
    return new UsageException(
        "the " + this + " correction is for entropic risk, which the objective does not start with",
        "leave the correction out, or make entropic(loss, alpha) the objective's first measure");
  }

  /** Its word in a journal's fingerprint. */
  String identity() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The correction's name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
