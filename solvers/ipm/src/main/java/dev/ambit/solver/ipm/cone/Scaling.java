package dev.ambit.solver.ipm.cone;

import dev.ambit.solver.ipm.algebra.Pulse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The scaling Θ of all cones, as a sum of a diagonal, bundles of rank-one terms and congruences. It
 * stays in this factored form because its eigenvalues run from μ to 1/μ, which no explicit matrix
 * can hold. The cones declare their parts once, and fill them at every iteration.
 */
public final class Scaling {
  /** Θ's diagonal part: infinite on an equality row, and 0 on a row that has none. */
  public final double[] diagonal;

  public final boolean[] hasDiagonal;
  public final List<Bundle> bundles = new ArrayList<>();
  public final List<Congruence> congruences = new ArrayList<>();

  /** What the cones and the Newton system report their work to. */
  public final Pulse pulse;

  public Scaling(int rows, Pulse pulse) {
    this.pulse = pulse;
    diagonal = new double[rows];
    hasDiagonal = new boolean[rows];
  }

  double[] declareDiagonal(int first, int end) {
    Arrays.fill(hasDiagonal, first, end, true);
    return diagonal;
  }

  double[] declareBundle(int first, int rows, int terms, int positive) {
    Bundle bundle = new Bundle(first, rows, terms, positive, new double[terms * rows]);
    bundles.add(bundle);
    return bundle.vectors();
  }

  Congruence declareCongruence(int first, int order) {
    Congruence congruence = new Congruence(first, order, pulse);
    congruences.add(congruence);
    return congruence;
  }

  public boolean isEquality(int row) {
    return diagonal[row] == Double.POSITIVE_INFINITY;
  }
}
