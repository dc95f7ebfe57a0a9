package dev.ambit.compiler.solve;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.ambiguity.GenerationState;
import dev.ambit.compiler.ambiguity.LazyConstraints;
import dev.ambit.compiler.program.PrimalDualPoint;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.program.Scaling;
import dev.ambit.solver.Fallback;
import dev.ambit.solver.SolverResult;
import dev.ambit.solver.Status;
import dev.ambit.solver.StopReason;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Generates, solves, checks and rescales one program until its answer stands. */
final class SolveLoop {
  private static final int MOST_ROUNDS = 200;
  private static final int MOST_FALLBACKS = 2;
  private static final double[] NONE = {};

  private final SolveContext context;
  private final SolveTolerances tolerances;
  private final Engine engine;
  private final GenerationState state;
  private double tolerance;
  private int verdictFallbacks;
  private int pointFallbacks;
  private boolean lookedFar;
  private boolean attained = true;

  /** The last optimum of a restriction, which is a safe bound. */
  private @Nullable Attempt safe;

  /** Of the complete solutions, the one with the best certificate. */
  private @Nullable Attempt best;

  SolveLoop(SolveContext context, Engine engine, GenerationState state) {
    this.context = context;
    this.engine = engine;
    this.state = state;
    tolerances = context.tolerances();
    tolerance = tolerances.solver();
  }

  Attempt run() {
    Attempt last = rounds();
    return attained ? last : last.approached();
  }

  private Attempt rounds() {
    while (true) {
      Attempt attempt;
      try {
        attempt = engine.solve(engine.generate(state), tolerance);
      } catch (Stopped stopped) {
        attempt = engine.stopped(stopped.reason());
      }
      try {
        Stopped.check(attempt.reason());
        if (attempt.status() == Status.LIMIT || state.round() == MOST_ROUNDS) {
          return lookFar(attempt)
              .orElse(cutShort(unlessRelaxed(attempt), StopReason.ITERATION_LIMIT));
        }
        Attempt.Point point = attempt.point();
        if (point == null) {
          Optional<Attempt> far =
              attempt.status() == Status.INACCURATE ? lookFar(attempt) : Optional.empty();
          if (far.isPresent()) {
            return far.get();
          }
          if (!widen(attempt) && !rescaleVerdict(attempt)) {
            return verdict(attempt);
          }
        } else if (!addViolated(attempt, point) && !remeasure(point)) {
          Attempt checked = engine.check(attempt, point);
          Optional<Attempt> far = lookFar(checked);
          attained &= far.map(Attempt::attained).orElse(true);
          // Only new units can take the decisions far enough out to meet the tolerance.
          if (far.isPresent() && (attained || checked.status() == Status.OPTIMAL)) {
            return far.get();
          }
          Attempt surest = keepSurer(checked);
          if (!rescalePoint(checked, point) && !tighten(attempt, checked)) {
            return finish(surest, attempt.compilation());
          }
        }
      } catch (Stopped stopped) {
        return cutShort(unlessRelaxed(attempt), stopped.reason());
      }
    }
  }

  /** An incumbent of a relaxation need not be feasible. */
  private Attempt unlessRelaxed(Attempt attempt) {
    Attempt.Point point = attempt.point();
    return point != null
            && state.scaling().assumesSmall()
            && state.scaling().reviseExponents(point.solved().answer())
        ? new Attempt(
            attempt.compilation(), attempt.result(), attempt.reason(), null, attempt.caveats())
        : attempt;
  }

  private Attempt cutShort(Attempt attempt, StopReason reason) {
    return safe == null
        ? attempt.ended(reason)
        : safe.ended(reason)
            .with(
                "the answer is conservative: it is the last round that was finished, and later rounds could improve it");
  }

  /** A restriction may be to blame for infeasibility, and a relaxation for unboundedness. */
  private boolean widen(Attempt attempt) {
    boolean unbounded = attempt.status() == Status.UNBOUNDED;
    PrimalDualPoint certificate =
        attempt
            .compilation()
            .program()
            .farkas(attempt.status() == Status.INFEASIBLE ? attempt.result().y() : NONE);
    boolean added = false;
    for (LazyConstraints family : attempt.compilation().pending()) {
      added |= family.isRestriction() != unbounded && family.widen(certificate);
    }
    added |= state.scaling().distrustSmall();
    return added && announce(Fallbacks.WIDER_PROGRAM);
  }

  /**
   * In the wrong units, x² ≤ u with x ≥ 1e7 looks infeasible to any solver, and a far optimum looks
   * like a ray. So neither verdict stands until the units have been checked.
   */
  private boolean rescaleVerdict(Attempt attempt) {
    if (best != null || verdictFallbacks++ >= MOST_FALLBACKS || !state.scaling().matters()) {
      return false;
    }
    Program program = attempt.compilation().program();
    boolean rescaled =
        attempt.status() == Status.UNBOUNDED
            ? stretchAlong(attempt.result().x(), program)
            : raiseToLinearRows(program);
    return rescaled && announce(Fallbacks.VERDICT_IN_NEW_UNITS);
  }

  private boolean stretchAlong(double[] ray, Program program) {
    return ray.length > 0
        && state
            .scaling()
            .stretchUnits(
                program.answer(ray, NONE),
                program.farkas(NONE),
                Vectors.norm(ray, Double.POSITIVE_INFINITY));
  }

  private boolean raiseToLinearRows(Program program) {
    SolverResult reference = context.solveAside(program.withoutCurves());
    Stopped.check(reference.reason());
    return reference.status() == Status.OPTIMAL
        && state.scaling().raiseUnits(program.answer(reference.x(), NONE));
  }

  /** An earlier round's solution outweighs a later round's lack of one. */
  private Attempt verdict(Attempt attempt) {
    return best != null ? best : safe == null ? attempt : safe.ended(StopReason.STALLED);
  }

  /** The relaxations come first: once none is violated, the solution is a safe bound. */
  private boolean addViolated(Attempt attempt, Attempt.Point point) {
    if (state.scaling().reviseExponents(point.solved().answer())
        || addViolated(attempt, point, family -> !family.isRestriction())) {
      return true;
    }
    safe = attempt.status() == Status.OPTIMAL ? attempt : safe;
    return addViolated(attempt, point, LazyConstraints::isRestriction);
  }

  private static boolean addViolated(
      Attempt attempt, Attempt.Point point, Predicate<LazyConstraints> chosen) {
    boolean added = false;
    for (LazyConstraints family : attempt.compilation().pending()) {
      added |= chosen.test(family) && family.addViolated(point.solved());
    }
    return added;
  }

  /** Whether a direction opens does not depend on the units, so one look is enough. */
  private Optional<Attempt> lookFar(Attempt attempt) {
    boolean first = !lookedFar;
    lookedFar = true;
    return first ? engine.horizon().look(attempt) : Optional.empty();
  }

  /**
   * A solution far beyond the units that nothing in the model gave is not believed: in such units a
   * cone can pass the back end's check at a wrong point.
   */
  private boolean remeasure(Attempt.Point point) {
    return state.scaling().matters()
        && engine.raiseUnits(point)
        && announce(Fallbacks.DECISIONS_IN_NEW_UNITS);
  }

  private Attempt keepSurer(Attempt checked) {
    best = best == null || checked.isSurerThan(best) ? checked : best;
    return best;
  }

  /** Takes the units of the cones from the solution, unless it is optimal with room to spare. */
  private boolean rescalePoint(Attempt checked, Attempt.Point point) {
    boolean optimal = checked.status() == Status.OPTIMAL;
    if ((optimal && checked.relativeGap() <= tolerances.rescaleGap()) || !mayFallBack(checked)) {
      return false;
    }
    double factor = optimal ? Scaling.FAR_OFF : tolerances.rescaleFactor();
    return state.scaling().reviseUnits(point.solved().answer(), factor)
        && fallBack(Fallbacks.POINT_IN_NEW_UNITS);
  }

  /** The back end is content and the certificate is not, so the tolerance was too loose. */
  private boolean tighten(Attempt attempt, Attempt checked) {
    if (attempt.status() != Status.OPTIMAL
        || checked.status() == Status.OPTIMAL
        || !mayFallBack(checked)) {
      return false;
    }
    tolerance /= tolerances.tightening();
    return fallBack(Fallbacks.TIGHTER_TOLERANCE);
  }

  private boolean mayFallBack(Attempt checked) {
    return pointFallbacks < MOST_FALLBACKS && checked.status() != Status.LIMIT;
  }

  private boolean fallBack(Fallback fallback) {
    pointFallbacks++;
    return announce(fallback);
  }

  /** Says that the fallback runs, and so that there is another round. */
  private boolean announce(Fallback fallback) {
    context.announce(fallback);
    return true;
  }

  private static Attempt finish(Attempt surest, Compilation last) {
    boolean unproved = last.cone().integers().length > 0 && !last.pending().isEmpty();
    return unproved
        ? surest.with(
            "the answer is conservative: with integers, a lottery that was not generated might favour another whole solution")
        : surest;
  }
}
