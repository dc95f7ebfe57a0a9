package dev.ambit.solver.ipm.kkt;

import dev.ambit.solver.ipm.algebra.Factorisation;
import dev.ambit.solver.ipm.algebra.Pattern;
import dev.ambit.solver.ipm.algebra.Symbolic;
import dev.ambit.solver.ipm.algebra.Vectors;
import dev.ambit.solver.ipm.algebra.Workers;
import dev.ambit.solver.ipm.cone.Bundle;
import dev.ambit.solver.ipm.cone.Scaling;
import java.util.Arrays;

/**
 * The sparse form of the equations
 *
 * <pre>Aᵀdz = r,   A·dx + ds = q,   dz + Θ·ds = −shift.</pre>
 *
 * The second and the condensed part of the third hold by construction. So the error of a solution
 * lies in the first, and in f·ds + ζ/θ = 0 for each kept term.
 */
public final class KktSystem {
  /** 1/θ for each kept term, which is 0 for an equality. */
  public final double[] compliance;

  private final SplitMatrix a;
  private final Scaling scaling;
  private final KktLayout layout;
  private final KktMatrix matrix;
  private final Factorisation factorisation;
  private final int firstKept;

  /** Θ's diagonal, with 0 on the kept rows. */
  private final double[] condensedDiagonal;

  private final Bundle[] condensed;
  private final double[] rightSide;
  private final double[] primalSide;
  private final double[] nodes;
  private final double[] rows;

  public KktSystem(SplitMatrix a, Scaling scaling, Arrow arrow, Elimination elimination) {
    this.a = a;
    this.scaling = scaling;
    layout = new KktLayout(a, scaling, arrow, elimination);
    scaling.pulse.spend(a.index.length);
    Pattern pattern = layout.pattern(scaling.pulse);
    Symbolic symbolic = new Symbolic(pattern, layout.roles(pattern, scaling, arrow), scaling.pulse);
    factorisation =
        new Factorisation(symbolic, layout.signs(), a.data, a.dataColumns, scaling.pulse);
    matrix = new KktMatrix(a, scaling, layout, symbolic.position, factorisation.values);
    firstKept = a.extendedColumns();
    compliance = new double[layout.nodes - firstKept];
    condensedDiagonal = new double[a.rows];
    condensed = new Bundle[layout.condensed.length];
    for (int k = 0; k < condensed.length; k++) {
      condensed[k] = layout.condensed[k].bundle();
    }
    nodes = new double[layout.nodes];
    rightSide = new double[layout.nodes];
    primalSide = new double[a.rows];
    rows = new double[a.rows];
  }

  public Direction newDirection() {
    return new Direction(a.rows, a.columns, compliance.length);
  }

  /** Factors at the current scaling. */
  public void factor(double regularisation, Workers workers) {
    Vectors.copy(scaling.diagonal, condensedDiagonal);
    int k = 0;
    for (int i : layout.keptRows) {
      condensedDiagonal[i] = 0;
      compliance[k++] = 1 / scaling.diagonal[i];
    }
    for (KktLayout.Reach reach : layout.kept) {
      for (int term = 0; term < reach.bundle().terms(); term++) {
        compliance[k++] = reach.bundle().sign(term);
      }
    }
    matrix.assemble();
    factorisation.factor(regularisation, workers);
  }

  /** Sets the r and q that the next solves take a multiple of. */
  public void setRightSide(double[] r, double[] q) {
    Vectors.copy(q, primalSide);
    Vectors.multiply(condensedDiagonal, q, rows);
    addCondensed(q, rows);
    Arrays.fill(rightSide, a.columns, firstKept, 0);
    Vectors.copy(r, rightSide);
    a.addSparseTransposed(rows, rightSide);
    project(q, rightSide, firstKept);
  }

  /** Solves with r and q both times the factor. The shift is 0 on equality rows. */
  public void solve(double factor, double[] shift, Direction out) {
    Vectors.scale(factor, rightSide, nodes);
    a.addSparseTransposed(shift, nodes);
    Vectors.scale(-factor, primalSide, rows);
    Vectors.scale(-1, shift, out.step.z);
    finish(out);
  }

  /** Solves for the change that removes an error in the dual equations and the kept terms. */
  public void correct(double[] error, Direction out) {
    Arrays.fill(nodes, a.columns, firstKept, 0);
    System.arraycopy(error, 0, nodes, 0, a.columns);
    System.arraycopy(error, a.columns, nodes, firstKept, compliance.length);
    Arrays.fill(rows, 0);
    Arrays.fill(out.step.z, 0);
    finish(out);
  }

  /** Solves for dx and ζ, adds A·dx to the rows, which makes them −ds, and adds −Θ·ds to dz. */
  private void finish(Direction out) {
    factorisation.solve(nodes);
    System.arraycopy(nodes, 0, out.step.x, 0, a.columns);
    System.arraycopy(nodes, firstKept, out.kept, 0, out.kept.length);
    a.addSparse(nodes, rows);
    Vectors.scale(-1, rows, out.step.s);
    double[] dz = out.step.z;
    Vectors.addProduct(condensedDiagonal, rows, dz);
    addCondensed(rows, dz);
    int k = 0;
    for (int i : layout.keptRows) {
      dz[i] += out.kept[k++];
    }
    for (KktLayout.Reach reach : layout.kept) {
      for (int term = 0; term < reach.bundle().terms(); term++) {
        reach.bundle().add(term, out.kept[k++], dz);
      }
    }
  }

  /** Applies the condensed bundles and the congruences. */
  private void addCondensed(double[] v, double[] out) {
    for (Bundle bundle : condensed) {
      bundle.apply(v, out);
    }
    for (int k = 0; k < layout.blocks.length; k++) {
      scaling.congruences.get(k).apply(v, out);
    }
  }

  /** Writes f·v for each kept term, from the offset on. */
  public void project(double[] v, double[] out, int offset) {
    int k = offset;
    for (int i : layout.keptRows) {
      out[k++] = v[i];
    }
    for (KktLayout.Reach reach : layout.kept) {
      for (int term = 0; term < reach.bundle().terms(); term++) {
        out[k++] = reach.bundle().dot(term, v);
      }
    }
  }

  /** Sets a vector to 0 on the equality rows. */
  public void clearEqualities(double[] v) {
    for (int i : layout.equalities) {
      v[i] = 0;
    }
  }
}
