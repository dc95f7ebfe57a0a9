package dev.ambit.solver;

import static dev.ambit.solver.DriverTolerances.TOLERANCES;

import java.util.Arrays;
import java.util.Optional;

/**
 * Tests proofs that a program has no solution. A back end leaves noise where an entry should be 0,
 * so the entries of every sum that fails on its own terms are struck out, until none fails. What
 * remains is exact for a matrix whose entries are each within the tolerance of the program's, and
 * must still have its value.
 */
final class Certificates {
  /** Striking out along a chain stops after this many passes' worth of work, without a proof. */
  private static final int MAX_PASSES = 50;

  private static final long SPARE_WORK = 10_000_000;

  private final ConeProgram program;
  private final SparseMatrix a;
  private final double tolerance;

  Certificates(ConeProgram program, double tolerance) {
    this.program = program;
    this.tolerance = tolerance;
    a = program.a();
  }

  /** The part of y that shows that no point is feasible: one that is has (Aᵀy)·x ≤ b·y. */
  Optional<double[]> farkas(double[] claimed) {
    double[] y = claimed.clone();
    Edges edges = new Edges(program);
    for (long pass = passes(); pass > 0 && margin(program.b(), y) > 0; pass--) {
      boolean struck = strikeOutsideDualCones(y);
      for (int j = 0; j < a.columns(); j++) {
        if (edges.excess(j, 0, y, tolerance) > 0) {
          if (!edges.silence(j, y, Math.sqrt(tolerance))) {
            strikeRows(j, y);
          }
          struck = true;
        }
      }
      if (!struck) {
        return rulesOutNaturalPoints(y) ? Optional.of(y) : Optional.empty();
      }
    }
    return Optional.empty();
  }

  private void strikeRows(int j, double[] y) {
    for (int p = a.columnStart()[j]; p < a.columnStart()[j + 1]; p++) {
      y[a.rowIndex()[p]] = a.values()[p] == 0 ? y[a.rowIndex()[p]] : 0;
    }
  }

  private boolean strikeOutsideDualCones(double[] y) {
    double[] size = Arrays.stream(y).map(Math::abs).toArray();
    boolean[] fails = new boolean[y.length];
    Blocks.each(
        program,
        (cone, from, to) -> {
          if (!Membership.dualHoldsEntrywise(cone, y, from, tolerance)) {
            blame(size, from, to, fails);
          }
        });
    boolean struck = false;
    for (int i = 0; i < y.length; i++) {
      struck |= fails[i] && y[i] != 0;
      y[i] = fails[i] ? 0 : y[i];
    }
    return struck;
  }

  /** Marks the rows of a failing cone that may be noise beside the others, or else all of them. */
  private void blame(double[] size, int from, int to, boolean[] fails) {
    double noise = Math.sqrt(tolerance) * Vectors.largest(size, from, to);
    boolean any = false;
    for (int i = from; i < to; i++) {
      fails[i] = size[i] > 0 && size[i] <= noise;
      any |= fails[i];
    }
    if (!any) {
      Arrays.fill(fails, from, to, true);
    }
  }

  /** Whether the residuals are too small to make up the value, at the size of the rows it uses. */
  private boolean rulesOutNaturalPoints(double[] y) {
    Sums reduced = Sums.reducedCosts(a, y, new double[a.columns()]);
    double allowed = margin(program.b(), y);
    double[] used = program.b().clone();
    double terms = Vectors.absoluteDot(used, y);
    Blocks.each(
        program,
        (cone, from, to) -> {
          if (cone.kind().linear() && Math.abs(used[from] * y[from]) <= tolerance * terms) {
            used[from] = 0;
          }
        });
    Units units = new Units(program, used);
    for (int j = 0; j < a.columns(); j++) {
      double rounding = TOLERANCES.sumRounding() * reduced.terms()[j];
      if (!(Math.abs(reduced.values()[j]) <= allowed / units.column(j) + rounding)) {
        return false;
      }
    }
    return allowed > 0
        && Blocks.all(
            program,
            (cone, from, to) ->
                Membership.holds(
                    cone,
                    true,
                    y,
                    from,
                    allowed / units.row(from)
                        + TOLERANCES.sumRounding() * Vectors.largest(y, from, to)));
  }

  /** The part of x along which the objective falls while every slack stays in its cone. */
  Optional<double[]> ray(double[] claimed) {
    double[] x = claimed.clone();
    for (long pass = margin(program.c(), x) > 0 ? passes() : 0; pass > 0; pass--) {
      Sums slack = Sums.slack(a, x, new double[a.rows()]);
      if (!strike(x, failingRows(x, slack)) && !strikeRisingParts(x)) {
        return outweighsItsViolations(x, slack) ? Optional.of(x) : Optional.empty();
      }
    }
    return Optional.empty();
  }

  private boolean strike(double[] x, boolean[] rows) {
    boolean struck = false;
    for (int j = 0; j < x.length; j++) {
      for (int p = a.columnStart()[j]; x[j] != 0 && p < a.columnStart()[j + 1]; p++) {
        if (rows[a.rowIndex()[p]] && a.values()[p] != 0) {
          x[j] = 0;
          struck = true;
        }
      }
    }
    return struck;
  }

  /** Parts of a ray that share no row are rays by themselves, and only those that fall count. */
  private boolean strikeRisingParts(double[] x) {
    int[] leader = Blocks.leaders(program);
    int[] parent = new int[x.length + leader.length];
    Arrays.setAll(parent, node -> node);
    for (int j = 0; j < x.length; j++) {
      for (int p = a.columnStart()[j]; x[j] != 0 && p < a.columnStart()[j + 1]; p++) {
        parent[root(parent, j)] = root(parent, x.length + leader[a.rowIndex()[p]]);
      }
    }
    double[] cost = new double[parent.length];
    for (int j = 0; j < x.length; j++) {
      cost[root(parent, j)] += program.c()[j] * x[j];
    }
    boolean struck = false;
    for (int j = 0; j < x.length; j++) {
      if (x[j] != 0 && cost[root(parent, j)] >= 0) {
        x[j] = 0;
        struck = true;
      }
    }
    return struck;
  }

  private static int root(int[] parent, int node) {
    int at = node;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  private boolean[] failingRows(double[] x, Sums slack) {
    boolean[] fails = HalfSpaces.broken(program, new double[a.rows()], slack, x, tolerance, 0);
    double[] margin = Arrays.stream(slack.terms()).map(terms -> tolerance * terms).toArray();
    Blocks.each(
        program,
        (cone, from, to) -> {
          if (fails[from] || !Membership.holdsEntrywise(cone, slack.values(), from, margin)) {
            blame(slack.terms(), from, to, fails);
          }
        });
    return fails;
  }

  /** Whether multipliers of a natural size could not make up the ray's value from its residuals. */
  private boolean outweighsItsViolations(double[] x, Sums slack) {
    double allowed = margin(program.c(), x);
    double[] costs = entriesPerCost();
    Units units = new Units(program, new double[a.rows()]);
    return allowed > 0
        && Blocks.all(
            program,
            (cone, from, to) -> {
              double perCost = Vectors.largest(costs, from, to);
              double unit = units.row(from) / units.objective();
              double rounding = TOLERANCES.sumRounding() * Vectors.largest(slack.terms(), from, to);
              double margin = allowed * (perCost > 0 ? Math.min(unit, perCost) : unit) + rounding;
              return Membership.holds(cone, false, slack.values(), from, margin);
            });
  }

  /**
   * Each row's largest |entry / cost|, or 0. It keeps a row with a large unit from excusing the
   * very columns along which the objective falls.
   */
  private double[] entriesPerCost() {
    double[] largest = new double[a.rows()];
    for (int j = 0; j < a.columns(); j++) {
      for (int p = a.columnStart()[j]; program.c()[j] != 0 && p < a.columnStart()[j + 1]; p++) {
        int i = a.rowIndex()[p];
        largest[i] = Math.max(largest[i], Math.abs(a.values()[p] / program.c()[j]));
      }
    }
    return largest;
  }

  private long passes() {
    return MAX_PASSES + SPARE_WORK / ((long) a.nonzeros() + a.rows() + a.columns());
  }

  /** The residual that a certificate may have, or 0 if its value is not clearly negative. */
  private double margin(double[] data, double[] certificate) {
    double descent = -Vectors.dot(data, certificate);
    double rounding = TOLERANCES.sumRounding() * Vectors.absoluteDot(data, certificate);
    return descent > TOLERANCES.largeTerms() * rounding
        ? descent
            * Math.min(
                TOLERANCES.certificateAllowance() * tolerance, TOLERANCES.loosestCertificate())
        : 0;
  }
}
