package dev.ambit.solver;

import static dev.ambit.solver.DriverTolerances.TOLERANCES;

/**
 * Tests answers against a continuous program. Each residual is measured against the terms that make
 * it up, plus a floor in the program's natural {@link Units} for where those terms all vanish.
 */
final class Check {

  private final ConeProgram program;
  private final SparseMatrix a;
  private final Units units;

  Check(ConeProgram program) {
    this.program = program;
    a = program.a();
    units = new Units(program);
  }

  Units units() {
    return units;
  }

  /** Whether x is feasible, y is feasible for the dual, and their objectives meet. */
  boolean optimal(double[] x, double[] y, double tolerance) {
    if (!Vectors.isPoint(x, a.columns()) || !Vectors.isPoint(y, a.rows())) {
      return false;
    }
    Sums slack = slack(x, program.b());
    double size = size(x);
    double terms = Vectors.absoluteDot(program.c(), x) + Vectors.absoluteDot(program.b(), y);
    double primal = Vectors.dot(program.c(), x);
    double dual = -Vectors.dot(program.b(), y);
    double floor = units.objective() * Math.max(size, TOLERANCES.leastFloor());
    double allowed =
        tolerance
            * (damped(terms, floor + Math.abs(primal)) + floor / TOLERANCES.gapFloorDivisor());
    // The gap is s·y + x·(Aᵀy + c). Were only the sum small, errors could cancel in it.
    return Math.abs(primal - dual) <= allowed
        && Math.abs(Vectors.dot(slack.values(), y))
            <= TOLERANCES.complementarityAllowance() * allowed
        && feasible(slack, size, tolerance)
        && dualFeasible(x, y, tolerance);
  }

  boolean feasible(double[] x, double tolerance) {
    return Vectors.isPoint(x, a.columns()) && feasible(slack(x, program.b()), size(x), tolerance);
  }

  private boolean feasible(Sums slack, double size, double tolerance) {
    return inCones(
        slack.values(),
        false,
        (from, to) -> {
          double unit = units.row(from);
          double constant = Vectors.largest(program.b(), from, to);
          double least = unit * TOLERANCES.leastFloor();
          double floor =
              unit * size
                  + (constant > 0 ? Math.min(least, TOLERANCES.largeTerms() * constant) : least);
          return tolerance * (floor + damped(Vectors.largest(slack.terms(), from, to), unit));
        });
  }

  private boolean dualFeasible(double[] x, double[] y, double tolerance) {
    Sums reduced = reducedCosts(y, program.c());
    double worth = Math.max(units.objective(), Vectors.absoluteDot(program.c(), x));
    for (int j = 0; j < x.length; j++) {
      double floor = worth / Math.max(units.column(j), Math.abs(x[j]));
      double allowed = tolerance * (floor + damped(reduced.terms()[j], floor));
      if (!(Math.abs(reduced.values()[j]) <= allowed)) {
        return false;
      }
    }
    return inCones(
        y,
        true,
        (from, to) ->
            tolerance
                * TOLERANCES.leastFloor()
                * (worth / units.row(from) + Vectors.largest(y, from, to)));
  }

  /**
   * Whether y shows that no point is feasible. One that is has (Aᵀy)·x ≤ b·y, so it would have to
   * be 1/tolerance units large.
   */
  boolean provesInfeasible(double[] y, double tolerance) {
    if (!Vectors.isPoint(y, a.rows())) {
      return false;
    }
    double allowed = certificateMargin(program.b(), y, tolerance);
    Sums reduced = reducedCosts(y, new double[a.columns()]);
    for (int j = 0; j < a.columns(); j++) {
      double rounding = TOLERANCES.sumRounding() * reduced.terms()[j];
      if (!(Math.abs(reduced.values()[j]) <= allowed / units.column(j) + rounding)) {
        return false;
      }
    }
    return allowed > 0
        && inCones(
            y,
            true,
            (from, to) ->
                allowed / units.row(from)
                    + TOLERANCES.sumRounding() * Vectors.largest(y, from, to));
  }

  /** Whether the objective falls along x while every slack stays in its cone. */
  boolean improvesForever(double[] x, double tolerance) {
    if (!Vectors.isPoint(x, a.columns())) {
      return false;
    }
    double allowed = certificateMargin(program.c(), x, tolerance);
    double[] costs = entriesPerCost();
    Sums slack = slack(x, new double[a.rows()]);
    return allowed > 0
        && inCones(
            slack.values(),
            false,
            (from, to) -> {
              double perCost = Vectors.largest(costs, from, to);
              double unit = units.row(from) / units.objective();
              double rounding = TOLERANCES.sumRounding() * Vectors.largest(slack.terms(), from, to);
              return allowed * (perCost > 0 ? Math.min(unit, perCost) : unit) + rounding;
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

  /** The residual that a certificate may have, or 0 if its value is not clearly negative. */
  private static double certificateMargin(double[] data, double[] certificate, double tolerance) {
    double descent = -Vectors.dot(data, certificate);
    boolean clear =
        descent
            > TOLERANCES.largeTerms()
                * TOLERANCES.sumRounding()
                * Vectors.absoluteDot(data, certificate);
    return clear
        ? descent
            * Math.min(
                TOLERANCES.certificateAllowance() * tolerance, TOLERANCES.loosestCertificate())
        : 0;
  }

  private static double damped(double terms, double unit) {
    return Math.min(
        terms,
        TOLERANCES.largeTerms() * unit
            + terms / (TOLERANCES.largeTerms() * TOLERANCES.largeTerms()));
  }

  /** The point's largest entry in units, up to 1. */
  private double size(double[] x) {
    double size = 0;
    for (int j = 0; j < x.length; j++) {
      size = Math.max(size, Math.abs(x[j]) / units.column(j));
    }
    return Math.min(size, 1);
  }

  /** Sums, each beside the total size of its terms. */
  private record Sums(double[] values, double[] terms) {
    static Sums startingAt(double[] constants) {
      double[] terms = new double[constants.length];
      for (int i = 0; i < terms.length; i++) {
        terms[i] = Math.abs(constants[i]);
      }
      return new Sums(constants.clone(), terms);
    }

    void add(int index, double term) {
      values[index] += term;
      terms[index] += Math.abs(term);
    }
  }

  private Sums slack(double[] x, double[] b) {
    Sums slack = Sums.startingAt(b);
    for (int j = 0; j < x.length; j++) {
      for (int p = a.columnStart()[j]; p < a.columnStart()[j + 1]; p++) {
        slack.add(a.rowIndex()[p], -a.values()[p] * x[j]);
      }
    }
    return slack;
  }

  private Sums reducedCosts(double[] y, double[] c) {
    Sums reduced = Sums.startingAt(c);
    for (int j = 0; j < c.length; j++) {
      for (int p = a.columnStart()[j]; p < a.columnStart()[j + 1]; p++) {
        reduced.add(j, a.values()[p] * y[a.rowIndex()[p]]);
      }
    }
    return reduced;
  }

  private interface Margin {
    double of(int fromRow, int toRow);
  }

  private boolean inCones(double[] v, boolean dual, Margin margin) {
    int at = 0;
    for (Cone cone : program.cones()) {
      int step = cone.kind().linear() ? 1 : cone.rows();
      for (int end = at + cone.rows(); at < end; at += step) {
        if (!Membership.holds(cone, dual, v, at, margin.of(at, at + step))) {
          return false;
        }
      }
    }
    return true;
  }
}
