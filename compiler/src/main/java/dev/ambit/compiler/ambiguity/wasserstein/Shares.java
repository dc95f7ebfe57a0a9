package dev.ambit.compiler.ambiguity.wasserstein;

import dev.ambit.compiler.ambiguity.RecoveryTolerances;
import dev.ambit.compiler.ambiguity.Solved;
import dev.ambit.compiler.program.Probe;
import java.util.List;

/** How each sample's mass is divided among the pieces of a maximum. */
final class Shares {

  private Shares() {}

  /** For each piece and sample; a sample's sum to 1, or to 0 if nothing depends on it. */
  static double[][] of(List<Probe> masses, Solved solved) {
    double[][] shares = masses.stream().map(solved.answer()::dualValues).toArray(double[][]::new);
    for (int i = 0; i < shares[0].length; i++) {
      for (double floor : new double[] {0, RecoveryTolerances.STANDARD.inactiveShare()}) {
        double total = 0;
        for (double[] share : shares) {
          share[i] = share[i] > floor ? share[i] : 0;
          total += share[i];
        }
        for (double[] share : shares) {
          share[i] = total > 0 ? share[i] / total : 0;
        }
      }
    }
    return shares;
  }
}
