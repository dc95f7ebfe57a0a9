package dev.ambit.solver.ipm.kkt;

import dev.ambit.solver.ipm.algebra.IntList;
import dev.ambit.solver.ipm.algebra.Pattern;
import dev.ambit.solver.ipm.algebra.Pulse;
import dev.ambit.solver.ipm.algebra.Role;
import dev.ambit.solver.ipm.cone.Bundle;
import dev.ambit.solver.ipm.cone.Congruence;
import dev.ambit.solver.ipm.cone.Scaling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Which terms of the scaling the sparse Newton matrix condenses, and which it keeps. A term θ·f·fᵀ
 * that reaches few columns adds θ·(Sᵀf)(Sᵀf)ᵀ to them. Any other, and every equality, gets a node
 * with the row Sᵀf and the diagonal −1/θ. The nodes are the columns, the ports, the kept rows and
 * the kept bundles' terms, in this order.
 */
final class KktLayout {
  private static final int WIDEST_ROW = 5;
  private static final int WIDEST_BUNDLE = 10;

  final int[] condensedRows;
  final int[] keptRows;
  final int[] equalities;
  final Reach[] condensed;
  final Reach[] kept;
  final SemidefiniteSchur[] blocks;

  /** For each entry of S in a bundle or block, its column's place among those reached. */
  final int[] localColumn;

  final int nodes;

  /** A bundle with the columns of S that its rows use. */
  record Reach(Bundle bundle, int[] columns) {}

  private final SplitMatrix a;
  private final boolean pivoted;

  KktLayout(SplitMatrix a, Scaling scaling, Arrow arrow, Elimination elimination) {
    this.a = a;
    pivoted = elimination == Elimination.PIVOTED;
    IntList narrow = new IntList();
    IntList wide = new IntList();
    IntList fixed = new IntList();
    for (int i = 0; i < a.rows; i++) {
      if (scaling.hasDiagonal[i]) {
        boolean keep = pivoted || scaling.isEquality(i) || a.start[i + 1] - a.start[i] > WIDEST_ROW;
        (keep ? wide : narrow).add(i);
      }
      if (scaling.isEquality(i)) {
        fixed.add(i);
      }
    }
    condensedRows = narrow.toArray();
    equalities = fixed.toArray();
    keptRows = wide.toArray();
    localColumn = new int[a.index.length];
    int[] place = new int[a.extendedColumns()];
    IntList found = new IntList();
    List<Reach> narrowBundles = new ArrayList<>();
    List<Reach> wideBundles = new ArrayList<>();
    int count = a.extendedColumns() + keptRows.length;
    for (Bundle bundle : scaling.bundles) {
      int[] columns = reach(bundle.first(), bundle.first() + bundle.rows(), place, found);
      boolean keep =
          pivoted
              || columns.length > WIDEST_BUNDLE
              || arrow.coupling[bundle.first()]
              || isLate(bundle);
      (keep ? wideBundles : narrowBundles).add(new Reach(bundle, columns));
      count += keep ? bundle.terms() : 0;
    }
    nodes = count;
    condensed = narrowBundles.toArray(new Reach[0]);
    kept = wideBundles.toArray(new Reach[0]);
    blocks = new SemidefiniteSchur[scaling.congruences.size()];
    for (int k = 0; k < blocks.length; k++) {
      Congruence block = scaling.congruences.get(k);
      int[] columns = reach(block.first, block.end(), place, found);
      blocks[k] = new SemidefiniteSchur(block, a, columns, localColumn);
    }
  }

  /** Whether a bundle subtracts from diagonal terms that are kept. */
  private boolean isLate(Bundle bundle) {
    return bundle.positive() < bundle.terms()
        && keptBefore(bundle.first()) < keptBefore(bundle.first() + bundle.rows());
  }

  private int keptBefore(int row) {
    int place = Arrays.binarySearch(keptRows, row);
    return place < 0 ? ~place : place;
  }

  private int[] reach(int first, int end, int[] place, IntList found) {
    found.clear();
    for (int e = a.start[first]; e < a.start[end]; e++) {
      int column = a.index[e];
      if (place[column] >= found.size() || found.get(place[column]) != column) {
        place[column] = found.size();
        found.add(column);
      }
      localColumn[e] = place[column];
    }
    return found.toArray();
  }

  /** The places that {@link KktMatrix} fills, in its order. */
  Pattern pattern(Pulse pulse) {
    Pattern pattern = new Pattern();
    for (int i : condensedRows) {
      pattern.addClique(a.index, a.start[i], a.start[i + 1], pulse);
    }
    for (Reach reach : condensed) {
      pattern.addClique(reach.columns, 0, reach.columns.length, pulse);
    }
    for (SemidefiniteSchur block : blocks) {
      pattern.addClique(block.columns, 0, block.columns.length, pulse);
    }
    int node = a.extendedColumns();
    for (int i : keptRows) {
      pattern.addStar(node++, a.index, a.start[i], a.start[i + 1]);
    }
    for (Reach reach : kept) {
      for (int term = 0; term < reach.bundle.terms(); term++) {
        pattern.addStar(node++, reach.columns, 0, reach.columns.length);
      }
    }
    tieLateNodes(pattern);
    return pattern;
  }

  /** These places stay 0; they make the kept rows neighbours that a late node waits for. */
  private void tieLateNodes(Pattern pattern) {
    int node = a.extendedColumns() + keptRows.length;
    for (Reach reach : kept) {
      node += reach.bundle.terms();
      int end = keptBefore(reach.bundle.first() + reach.bundle.rows());
      for (int k = keptBefore(reach.bundle.first()); k < end; k++) {
        pattern.add(node - 1, a.extendedColumns() + k);
      }
    }
  }

  Role[] roles(Pattern pattern, Scaling scaling, Arrow arrow) {
    Role[] roles = new Role[nodes];
    Arrays.fill(roles, Role.WAITING);
    for (int k = 0; k < pattern.size(); k++) {
      if (pattern.rows.get(k) == pattern.columns.get(k)) {
        roles[pattern.rows.get(k)] = Role.PIVOT;
      }
    }
    for (int j = 0; j < a.columns; j++) {
      roles[j] = pivoted || arrow.denseColumn[j] ? Role.TAIL : roles[j];
    }
    int node = a.extendedColumns();
    Arrays.fill(roles, a.columns, node, Role.PORT);
    for (int i : keptRows) {
      Role sparse = scaling.isEquality(i) ? Role.WAITING : Role.PIVOT;
      roles[node++] = pivoted || arrow.denseRow[i] ? Role.TAIL : sparse;
    }
    for (Reach reach : kept) {
      boolean dense = pivoted || arrow.coupling[reach.bundle.first()];
      for (int term = 0; term < reach.bundle.terms(); term++) {
        roles[node++] = dense ? Role.TAIL : Role.PIVOT;
      }
      if (isLate(reach.bundle)) {
        roles[node - 1] = dense ? Role.LATE_TAIL : Role.LATE;
      }
    }
    return roles;
  }

  /** The sign of each node's pivot. */
  double[] signs() {
    double[] signs = new double[nodes];
    Arrays.fill(signs, 1);
    int node = a.extendedColumns() + keptRows.length;
    Arrays.fill(signs, a.extendedColumns(), node, -1);
    for (Reach reach : kept) {
      for (int term = 0; term < reach.bundle.terms(); term++) {
        signs[node++] = -reach.bundle.sign(term);
      }
    }
    return signs;
  }
}
