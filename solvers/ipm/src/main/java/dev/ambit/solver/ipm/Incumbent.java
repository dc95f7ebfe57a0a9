package dev.ambit.solver.ipm;

import static dev.ambit.solver.ipm.MethodTolerances.TOLERANCES;

import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.StopReason;
import dev.ambit.solver.ipm.cone.Point;
import org.jspecify.annotations.Nullable;

/**
 * The best answer so far. A solve aims for the strict measures of {@link Accuracy}; where rounding
 * ends progress first, an answer that meets the standard ones stands.
 */
final class Incumbent {

  private final double tolerance;
  private final Point best;
  private double bestError = Double.POSITIVE_INFINITY;

  /** The least τ/κ since the path began. */
  private double leastRatio;

  /** What the best point shows to the tolerance, if anything. */
  private @Nullable StopReason finding;

  Incumbent(Point start, double tolerance) {
    this.tolerance = tolerance;
    best = new Point(start.s.length, start.x.length);
    best.set(start);
  }

  /** Notes that a new path begins. */
  void begin() {
    leastRatio = Double.POSITIVE_INFINITY;
  }

  boolean conclusive() {
    return finding != null;
  }

  double error() {
    return bestError;
  }

  /**
   * Keeps the iterate if it is the best so far, and says whether this frame has no more to give.
   */
  boolean review(Point point, Accuracy accuracy) {
    boolean infeasible = accuracy.infeasibility() <= tolerance;
    double certificate = infeasible ? accuracy.infeasibility() : accuracy.unboundedness();
    leastRatio = Math.min(leastRatio, point.tau / point.kappa);
    if (certificate <= tolerance && finding != StopReason.SOLVED && !recovering(point)) {
      if (finding == null || certificate < bestError) {
        keep(
            point,
            certificate,
            infeasible ? StopReason.PRIMAL_INFEASIBLE : StopReason.DUAL_INFEASIBLE);
      }
      return certificate <= TOLERANCES.certificateMargin() * tolerance;
    }
    double error = accuracy.strict();
    boolean solved = accuracy.standard() <= tolerance;
    boolean done = error <= tolerance && accuracy.holdsEntrywise(tolerance);
    if (done || improves(point, error, solved)) {
      keep(point, error, done || solved ? StopReason.SOLVED : null);
    }
    return done || (solved && accuracy.cancelled());
  }

  /** When τ gains on κ again, the program has only looked infeasible, and a certificate lapses. */
  private boolean recovering(Point point) {
    return point.tau > TOLERANCES.recovery() * leastRatio * point.kappa;
  }

  private boolean improves(Point point, double error, boolean solved) {
    if (finding == null) {
      return solved || error < bestError;
    }
    return finding == StopReason.SOLVED ? solved && error < bestError : recovering(point);
  }

  private void keep(Point point, double error, @Nullable StopReason shown) {
    best.set(point);
    bestError = error;
    finding = shown;
  }

  /** The best point, with what it shows or else with the reason for stopping. */
  Answer answer(ConeProgram program, Scales scales, StopReason otherwise) {
    return Answer.of(
        finding == null ? otherwise : finding,
        program,
        scales.primal(best.x, 1 / best.tau),
        scales.dual(best.z, 1 / best.tau));
  }
}
