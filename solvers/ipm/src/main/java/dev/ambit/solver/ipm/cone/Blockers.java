package dev.ambit.solver.ipm.cone;

import java.util.Arrays;

/** A histogram of the steps at which rows and cones reach their boundary, below a limit. */
public final class Blockers {
  private static final int BINS = 128;

  final double limit;
  private final int[] counts = new int[BINS];

  public Blockers(double limit) {
    this.limit = limit;
  }

  public void clear() {
    Arrays.fill(counts, 0);
  }

  void add(double step) {
    if (step < limit) {
      counts[(int) Math.max(0, step / limit * BINS)]++;
    }
  }

  /** The longest step that at most this many block. */
  public double stepPast(int allowed) {
    int passed = 0;
    for (int bin = 0; bin < BINS; bin++) {
      passed += counts[bin];
      if (passed > allowed) {
        return limit * bin / BINS;
      }
    }
    return limit;
  }
}
