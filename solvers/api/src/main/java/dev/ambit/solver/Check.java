package dev.ambit.solver;

import static dev.ambit.solver.DriverTolerances.TOLERANCES;

import java.util.Optional;

/**
 * Tests answers against a continuous program, each row and column on its own terms. The {@link
 * Driver} applies it to every answer. A back end may ask it before stopping, and go on if refused.
 */
public final class Check {
  private final ConeProgram program;

  /** A check of answers to this program. Its integer columns are taken for continuous ones. */
  public Check(ConeProgram program) {
    this.program = program;
  }

  /** What the check allows when a solve is asked for this tolerance. */
  public static double allowed(double tolerance) {
    return TOLERANCES.allowance() * tolerance;
  }

  /** Whether x is feasible, y is feasible for the dual, and the objective is within tolerance. */
  public boolean optimal(double[] x, double[] y, double tolerance) {
    return optimal(x, y, tolerance, tolerance / TOLERANCES.gapFloorDivisor());
  }

  /**
   * Whether it is {@linkplain #optimal optimal} with nothing to gain from going on: the objective
   * is right relative to its own value, unless it is too small to be told from 0 at all.
   */
  public boolean conclusive(double[] x, double[] y, double tolerance) {
    return optimal(x, y, tolerance, 0);
  }

  private boolean optimal(double[] x, double[] y, double tolerance, double zero) {
    if (!Vectors.isPoint(x, program.c().length) || !Vectors.isPoint(y, program.b().length)) {
      return false;
    }
    Primal primal = new Primal(program, x);
    Sums reduced = Sums.reducedCosts(program.a(), y, program.c());
    double cost = Vectors.absoluteDot(program.c(), primal.size);
    double value = Math.abs(Vectors.dot(program.c(), x) + program.offset());
    double error = cost > 0 ? ObjectiveError.of(program, primal, y, reduced) : 0;
    double rounding = TOLERANCES.termRounding() * constantsWorth(y);
    // An optimum of 0 leaves a value no larger than its error. Twice that allows for the estimate.
    boolean mayBeZero =
        zero > 0 || cost == 0 || value <= 2 * error + rounding + TOLERANCES.termRounding() * cost;
    double vanished =
        Math.max(
            TOLERANCES.vanishedObjective() * cost + rounding,
            zero * Math.min(cost, TOLERANCES.largestZero()));
    return (error <= tolerance * value || (mayBeZero && Math.max(error, value) <= vanished))
        && primal.feasible(tolerance)
        && (cost == 0 || dualFeasible(primal, y, cost, tolerance));
  }

  /** The size of the dual objective's terms, where a cone's multipliers share their rounding. */
  private double constantsWorth(double[] y) {
    double[] sum = {0};
    Blocks.each(
        program,
        (cone, from, to) ->
            sum[0] += Vectors.largest(program.b(), from, to) * Vectors.largest(y, from, to));
    return sum[0];
  }

  /**
   * A column with a cost holds on its own terms, unless the cost is lost in the objective's
   * rounding over the whole way that the column could go. One without has a floor, as its terms may
   * vanish.
   */
  private boolean dualFeasible(Primal primal, double[] y, double worth, double tolerance) {
    Edges edges = new Edges(program);
    for (int j = 0; j < primal.x.length; j++) {
      double allowed = tolerance * worth / Math.max(primal.size[j], primal.step(j));
      double cost = program.c()[j] != 0 ? Math.abs(program.c()[j]) : inherited(primal, y, j, worth);
      if (cost != 0) {
        double way = Math.max(Math.max(primal.size[j], primal.step(j)), primal.reach[j]);
        allowed =
            Math.min(tolerance * worth / way, tolerance * cost)
                + TOLERANCES.costRounding() * worth / way;
      }
      if (!(edges.excess(j, program.c()[j], y, tolerance) <= allowed)) {
        return false;
      }
    }
    return Blocks.all(
        program,
        (cone, from, to) -> {
          double size =
              Math.max(worth, primal.units.objective()) / primal.rowUnit(from)
                  + Vectors.largest(y, from, to);
          return Membership.holds(cone, true, y, from, tolerance * TOLERANCES.leastFloor() * size);
        });
  }

  /**
   * The cost that a column has through an inequality that carries the objective, as under an
   * epigraph variable. That multiplier is no noise, so neither is its product with the entry.
   */
  private double inherited(Primal primal, double[] y, int j, double worth) {
    SparseMatrix a = program.a();
    double cost = 0;
    for (int p = a.columnStart()[j]; p < a.columnStart()[j + 1]; p++) {
      int i = a.rowIndex()[p];
      boolean carries =
          primal.senses[i] == RowSense.INEQUALITY && y[i] * primal.slack.terms()[i] >= worth / 2;
      cost = carries ? Math.max(cost, Math.abs(a.values()[p] * y[i])) : cost;
    }
    return cost;
  }

  /**
   * The point to report for x. One that comes near no constant has no scale of its own, and is
   * noise around the origin if that is optimal.
   */
  double[] settled(double[] x, double[] y, double tolerance) {
    if (x.length != program.c().length) {
      return x;
    }
    double[] near = Primal.nearConstants(program, Sums.slack(program.a(), x, program.b()));
    double[] origin = new double[x.length];
    return Vectors.largest(near, 0, near.length) == 0 && optimal(origin, y, tolerance) ? origin : x;
  }

  /** A proof that no point is feasible, if y without its noise is one. */
  public Optional<double[]> farkas(double[] y, double tolerance) {
    return Vectors.isPoint(y, program.b().length)
        ? new Certificates(program, tolerance).farkas(y)
        : Optional.empty();
  }

  /** A ray along which the objective falls for ever, if x without its noise is one. */
  public Optional<double[]> ray(double[] x, double tolerance) {
    return Vectors.isPoint(x, program.c().length)
        ? new Certificates(program, tolerance).ray(x)
        : Optional.empty();
  }
}
