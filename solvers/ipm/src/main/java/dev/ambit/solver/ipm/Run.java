package dev.ambit.solver.ipm;

import static dev.ambit.solver.ipm.MethodTolerances.TOLERANCES;

import dev.ambit.solver.Check;
import dev.ambit.solver.Cone;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.Deadline;
import dev.ambit.solver.Fallback;
import dev.ambit.solver.Progress;
import dev.ambit.solver.SolverOptions;
import dev.ambit.solver.SolverResult;
import dev.ambit.solver.StopReason;
import dev.ambit.solver.ipm.algebra.Pulse;
import dev.ambit.solver.ipm.algebra.Vectors;
import dev.ambit.solver.ipm.algebra.Workers;
import dev.ambit.solver.ipm.cone.Point;
import dev.ambit.solver.ipm.kkt.Elimination;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One solve: it follows the path, and decides when and why to stop. */
final class Run {
  private static final Fallback CAUTIOUS_STEPS =
      new Fallback("cautious steps", "ipm stalled after stepping past cones that blocked");
  private static final Fallback DENSE_PIVOTING =
      new Fallback("dense pivoting", "ipm stalled with the sparse factorisation");

  private static final int ITERATION_LIMIT = 500;

  /** The iterations without progress that make a stall, before and after an answer is in hand. */
  private static final int PATIENCE = 15;

  private static final int PATIENCE_WITH_ANSWER = 5;

  /** After a stall, a Newton matrix of at most this order is tried with pivoting. */
  private static final int LARGEST_PIVOTED = 2000;

  private final ConeProgram program;
  private final SolverOptions options;
  private final Deadline deadline;
  private final Check check;
  private final Pulse pulse;
  final Scales scales;
  private double bestResidual;
  private boolean wasAnswered;
  private int lastProgress;
  private int iterations;
  private @Nullable Continuation continuation;

  /** Starts the clock, and has the pulse watch it. */
  Run(ConeProgram program, SolverOptions options, Pulse pulse) {
    this.pulse = pulse;
    this.program = program;
    this.options = options;
    deadline = new Deadline(options);
    check = new Check(program);
    pulse.watch(deadline::reached);
    scales = Equilibration.of(program, pulse);
  }

  /** Solves with a follower that holds the scaled program. */
  SolverResult solve(PathFollower follower) {
    follower.start(/* boldly= */ true);
    if (!follower.embedding.finite()) {
      return SolverResult.empty(StopReason.NUMERICAL_ERROR, 0);
    }
    Incumbent incumbent = new Incumbent(follower.embedding.point, options.tolerance());
    try (Workers workers = new Workers(options.threads())) {
      Answer answer = solve(follower, incumbent, workers);
      if (answer.reason() == StopReason.STALLED && follower.passedBlockers()) {
        answer = restartWithCautiousSteps(follower, incumbent, workers);
      }
      if (answer.reason() == StopReason.STALLED && pivotingMayHelp()) {
        answer = restartWithDensePivoting(incumbent, workers);
      }
      return answer.result(program, iterations);
    } catch (Pulse.Halt halt) {
      Answer best =
          continuation == null
              ? incumbent.answer(program, scales, halt.reason)
              : continuation.best();
      return best.stopped(halt.reason).result(program, iterations);
    }
  }

  private Answer restartWithCautiousSteps(
      PathFollower follower, Incumbent incumbent, Workers workers) {
    options.fallbacks().accept(CAUTIOUS_STEPS);
    follower.embedding.load(program, scales);
    follower.start(/* boldly= */ false);
    return solve(follower, incumbent, workers);
  }

  private Answer restartWithDensePivoting(Incumbent incumbent, Workers workers) {
    options.fallbacks().accept(DENSE_PIVOTING);
    PathFollower pivoted = new PathFollower(program, scales, Elimination.PIVOTED, pulse);
    pivoted.start(/* boldly= */ false);
    return solve(pivoted, incumbent, workers);
  }

  /** Follows one path: in the program's first scales, and on from there if those fall short. */
  private Answer solve(PathFollower follower, Incumbent incumbent, Workers workers) {
    StopReason reason = follow(follower, incumbent, workers);
    Answer answer = incumbent.answer(program, scales, StopReason.STALLED);
    boolean limited = reason != StopReason.SOLVED && reason != StopReason.STALLED;
    if (answer.isFinal(check, Check.allowed(options.tolerance()))) {
      return answer;
    }
    return limited ? answer.stopped(reason) : goOn(follower, answer, workers);
  }

  private Answer goOn(PathFollower follower, Answer nearest, Workers workers) {
    Continuation rest = new Continuation(program, scales, follower, nearest, options.tolerance());
    continuation = rest;
    while (iterations < ITERATION_LIMIT && rest.advance(workers)) {
      Answer latest = rest.latest();
      report(
          program.offset() + Vectors.dot(program.c(), latest.x()),
          program.offset() - Vectors.dot(program.b(), latest.y()));
      Optional<StopReason> limit = deadline.reached();
      if (limit.isPresent()) {
        return rest.best().stopped(limit.get());
      }
    }
    return rest.best();
  }

  /** Counts an iteration. */
  private void report(double objective, double bound) {
    options
        .progress()
        .accept(new Progress(Progress.Stage.ITERATION, ++iterations, objective, bound));
  }

  private boolean pivotingMayHelp() {
    int rows = 0;
    for (Cone cone : program.cones()) {
      rows +=
          switch (cone.kind()) {
            case ZERO, NONNEGATIVE, SECOND_ORDER, EXPONENTIAL, POWER -> cone.rows();
            // Its rows are condensed in either factorisation.
            case SEMIDEFINITE -> 0;
          };
    }
    return rows > 0 && rows + program.c().length <= LARGEST_PIVOTED;
  }

  /** Returns why it stopped, which matters only if the incumbent is not conclusive. */
  private StopReason follow(PathFollower follower, Incumbent incumbent, Workers workers) {
    Embedding embedding = follower.embedding;
    Accuracy accuracy = new Accuracy(program, scales, embedding);
    incumbent.begin();
    bestResidual = Double.POSITIVE_INFINITY;
    while (!incumbent.review(embedding.point, accuracy)) {
      Optional<StopReason> limit = deadline.reached();
      if (limit.isPresent() || iterations == ITERATION_LIMIT) {
        return limit.orElse(StopReason.ITERATION_LIMIT);
      } else if (accuracy.outgrown() && !isCertificate(embedding.point)) {
        return StopReason.STALLED;
      } else if (stalled(embedding, incumbent) || !follower.advance(workers, options.fallbacks())) {
        return StopReason.STALLED;
      }
      report(value(embedding.primalCost, embedding), value(-embedding.dualCost, embedding));
    }
    return StopReason.SOLVED;
  }

  private boolean isCertificate(Point point) {
    double allowed = Check.allowed(options.tolerance());
    return check.farkas(scales.dual(point.z, 1), allowed).isPresent()
        || check.ray(scales.primal(point.x, 1), allowed).isPresent();
  }

  private boolean stalled(Embedding embedding, Incumbent incumbent) {
    boolean answered = incumbent.conclusive();
    // Holding cones back raises the residuals for a while, so μ counts for more.
    double mu = embedding.mu;
    double distance = Math.cbrt(mu * mu * (mu + embedding.primalNorm + embedding.dualNorm));
    double residual = answered ? incumbent.error() : distance;
    if (residual < TOLERANCES.progress() * bestResidual || answered != wasAnswered) {
      bestResidual = residual;
      lastProgress = iterations;
    }
    wasAnswered = answered;
    return embedding.point.tau + embedding.point.kappa < TOLERANCES.collapsed()
        || iterations - lastProgress >= (answered ? PATIENCE_WITH_ANSWER : PATIENCE);
  }

  private double value(double cost, Embedding embedding) {
    return cost / embedding.point.tau / scales.costScale / scales.rightScale + program.offset();
  }
}
