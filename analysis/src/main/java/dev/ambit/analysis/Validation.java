package dev.ambit.analysis;

import dev.ambit.diagnostic.UsageException;
import java.io.Serializable;
import java.util.Locale;

/**
 * How rows are split to judge a parameter's value.
 *
 * @param folds the number of consecutive blocks; the first ones are a row longer if need be
 * @param shuffle whether the rows are mixed first
 */
public record Validation(Method method, int folds, boolean shuffle) implements Serializable {
  /** Which blocks are held out. */
  public enum Method {
    /** The last. */
    HOLDOUT,
    /** Each in turn. */
    KFOLD;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Refuses fewer than two folds. */
  public Validation {
    if (folds < 2) {
      throw new UsageException("validation needs at least 2 folds, not " + folds, null);
    }
  }

  /** Holds out each block in turn. */
  public static Validation kfold(int folds) {
    return new Validation(Method.KFOLD, folds, false);
  }

  /** Holds out the last of so many blocks. */
  public static Validation holdout(int folds) {
    return new Validation(Method.HOLDOUT, folds, false);
  }

  /** The same, on mixed rows. */
  public Validation shuffled() {
    return new Validation(method, folds, true);
  }

  String identity() {
    return method.name().toLowerCase(Locale.ROOT) + " " + folds + " " + shuffle;
  }
}
