package dev.ambit.generator;

import java.util.Locale;

/**
 * How one model counts.
 *
 * @param symptom a few words that failures are tallied by
 * @param detail the numbers or the notes
 */
record Finding(Outcome outcome, String symptom, String detail) {
  enum Outcome {
    RIGHT,
    LABELLED,
    REFUSED,
    INACCURATE,
    WRONG
  }

  boolean failed() {
    return outcome == Outcome.INACCURATE || outcome == Outcome.WRONG;
  }

  @Override
  public String toString() {
    return (outcome.name().toLowerCase(Locale.ROOT) + ": " + symptom + ": " + detail)
        .replace('\n', ' ');
  }
}
