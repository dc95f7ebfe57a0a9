package dev.ambit.solver;

import static dev.ambit.solver.DriverTolerances.TOLERANCES;

/**
 * How far branching on each integer column has raised the bound, per unit that the column moved.
 */
final class PseudoCosts {

  private final double[] gains;
  private final int[] counts;
  private double totalGain;
  private int totalCount;

  PseudoCosts(int columns) {
    gains = new double[2 * columns];
    counts = new int[2 * columns];
  }

  void record(int k, boolean up, double distance, double gain) {
    if (distance > TOLERANCES.leastBranchDistance() && Double.isFinite(gain)) {
      double rate = Math.max(0, gain) / distance;
      gains[slot(k, up)] += rate;
      counts[slot(k, up)]++;
      totalGain += rate;
      totalCount++;
    }
  }

  boolean known(int k) {
    return counts[slot(k, false)] + counts[slot(k, true)] > 0;
  }

  /**
   * The product rule on the expected gains, for a column this far above a whole number. A convex
   * bound grows faster than the distance moved, so nearly whole columns are marked down further.
   */
  double score(int k, double fraction) {
    double least = TOLERANCES.leastGain() * meanRate();
    double down = rate(k, false) * fraction + least;
    double up = rate(k, true) * (1 - fraction) + least;
    return Math.sqrt(down * up) * Math.pow(Math.min(fraction, 1 - fraction), 2);
  }

  private double rate(int k, boolean up) {
    int slot = slot(k, up);
    return counts[slot] > 0 ? gains[slot] / counts[slot] : meanRate();
  }

  private double meanRate() {
    return totalGain > 0 ? totalGain / totalCount : 1;
  }

  private static int slot(int k, boolean up) {
    return 2 * k + (up ? 1 : 0);
  }
}
