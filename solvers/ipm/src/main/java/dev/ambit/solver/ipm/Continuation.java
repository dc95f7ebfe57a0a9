package dev.ambit.solver.ipm;

import static dev.ambit.solver.ipm.MethodTolerances.TOLERANCES;

import dev.ambit.solver.Check;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.StopReason;
import dev.ambit.solver.ipm.algebra.Vectors;
import dev.ambit.solver.ipm.algebra.Workers;
import dev.ambit.solver.ipm.cone.Point;
import java.util.List;

/**
 * The rest of a path that its first scales could not finish. It goes on in a {@link Frame} that
 * moves at every step, where norms mean nothing, so the check alone says when to stop.
 */
final class Continuation {
  private static final List<StopReason> CLAIMS =
      List.of(StopReason.SOLVED, StopReason.PRIMAL_INFEASIBLE, StopReason.DUAL_INFEASIBLE);
  private static final double[] NONE = {};

  private static final int MOST_STEPS = 60;

  /** The steps without progress that make a stall. */
  private static final int PATIENCE = 5;

  private final ConeProgram program;
  private final PathFollower follower;
  private final Frame frame;
  private final Check check;
  private final double tolerance;

  /** Whether the path was on its way to a ray, along which the furthest point is the best. */
  private final boolean receding;

  private Answer best;
  private boolean finished;

  /** Whether the best point is right relative to its value, and not just near 0. */
  private boolean accurate;

  private double leastMu;
  private int steps;
  private int lastProgress;

  Continuation(
      ConeProgram program, Scales scales, PathFollower follower, Answer nearest, double tolerance) {
    this.program = program;
    this.follower = follower;
    this.tolerance = tolerance;
    Embedding embedding = follower.embedding;
    frame = new Frame(program, scales, embedding, follower.inward());
    check = new Check(program);
    leastMu = frame.mu();
    Point point = embedding.point;
    boolean solved = nearest.reason() == StopReason.SOLVED;
    boolean diverging = !solved && point.kappa > point.tau;
    receding = diverging && embedding.primalCost <= embedding.dualCost;
    if (receding) {
      best = latest();
    } else if (diverging) {
      // On the way to a proof of infeasibility, no point is worth having.
      best = new Answer(StopReason.STALLED, NONE, NONE);
    } else {
      best = solved ? nearest : nearest.stopped(StopReason.STALLED);
    }
  }

  /** The final answer, or else the best so far. */
  Answer best() {
    return best;
  }

  /** The iterate, with no claim. */
  Answer latest() {
    return new Answer(StopReason.STALLED, frame.primal(), frame.dual());
  }

  /** Takes one step, or returns false if there is no more to gain. */
  boolean advance(Workers workers) {
    if (finished || steps == MOST_STEPS || steps - lastProgress == PATIENCE) {
      return false;
    }
    frame.move();
    follower.reframed();
    // Each move starts from the least regularisation, so a change of it is routine.
    if (!follower.embedding.finite() || !follower.advance(workers, unused -> {})) {
      return false;
    }
    steps++;
    if (frame.mu() < TOLERANCES.progress() * leastMu) {
      leastMu = frame.mu();
      lastProgress = steps;
    }
    review(latest());
    return true;
  }

  private void review(Answer iterate) {
    for (StopReason claim : CLAIMS) {
      Answer answer = Answer.of(claim, program, iterate.x(), iterate.y());
      double aim = (claim == StopReason.SOLVED ? TOLERANCES.finalAllowance() : 1) * tolerance;
      if (answer.isFinal(check, aim)) {
        best = answer;
        finished = true;
        return;
      }
    }
    Answer point = Answer.of(StopReason.SOLVED, program, iterate.x(), iterate.y());
    double allowed = Check.allowed(tolerance);
    if (point.isFinal(check, allowed)) {
      best = point;
      accurate = true;
    } else if (!accurate && check.optimal(point.x(), point.y(), allowed)) {
      best = point;
    } else if (receding && best.reason() == StopReason.STALLED && cost(iterate) < cost(best)) {
      best = iterate;
    }
  }

  private double cost(Answer answer) {
    return Vectors.dot(program.c(), answer.x());
  }
}
