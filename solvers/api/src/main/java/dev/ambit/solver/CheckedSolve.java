package dev.ambit.solver;

import static dev.ambit.solver.DriverTolerances.TOLERANCES;

import java.util.Optional;

/**
 * One continuous program on one back end, believed only as far as the {@link Check} bears it out.
 * An answer that falls short is sought again to a tighter tolerance, and then in other units.
 */
final class CheckedSolve {

  private static final Fallback TIGHTER_TOLERANCE =
      new Fallback("tighter tolerance", "the back end's answer failed the check");
  private static final Fallback OTHER_UNITS =
      new Fallback("other units", "the back end gave no answer that passed the check");

  private final Solver solver;
  private final ConeProgram program;
  private final Deadline deadline;
  private final double tolerance;
  private final Check check;

  /** Whether the back end has claimed an answer that had to be checked. */
  private boolean claimed;

  private int iterations;

  private CheckedSolve(Solver solver, ConeProgram program, SolverOptions options) {
    this.solver = solver;
    this.program = program;
    deadline = new Deadline(options);
    tolerance = options.tolerance();
    check = new Check(program);
  }

  /** DUAL_INFEASIBLE here means only that there is a ray: the program may also be infeasible. */
  static SolverResult solve(Solver solver, ConeProgram program, SolverOptions options) {
    return new CheckedSolve(solver, program, options).run();
  }

  private SolverResult run() {
    SolverResult first = solveAsAsked();
    if (!fellShort(first)) {
      return first;
    }
    SolverResult again = claimed ? solveToTighterTolerance() : first;
    if (fellShort(again)) {
      again = solveInOtherUnits();
    }
    return conclude(first, again);
  }

  private SolverResult solveAsAsked() {
    Optional<StopReason> stop = deadline.reached();
    return stop.isPresent()
        ? SolverResult.empty(stop.get(), 0)
        : attempt(solver.prefersScaled(), tolerance);
  }

  private SolverResult solveToTighterTolerance() {
    return fallBack(TIGHTER_TOLERANCE, solver.prefersScaled(), tighterTolerance());
  }

  /** In natural units if the back end got the program's own, and the other way round. */
  private SolverResult solveInOtherUnits() {
    return fallBack(OTHER_UNITS, !solver.prefersScaled(), claimed ? tighterTolerance() : tolerance);
  }

  /** Unless a fallback settled the program, the first point stands. */
  private SolverResult conclude(SolverResult first, SolverResult again) {
    return switch (again.reason()) {
      case SOLVED, PRIMAL_INFEASIBLE, DUAL_INFEASIBLE -> again;
      case TIME_LIMIT, CANCELLED -> answer(again.reason(), first.x(), first.y());
      default -> answer(first.reason(), first.x(), first.y());
    };
  }

  private static boolean fellShort(SolverResult result) {
    return result.status() == Status.INACCURATE || result.reason() == StopReason.ITERATION_LIMIT;
  }

  private double tighterTolerance() {
    return Math.max(
        tolerance / TOLERANCES.allowance(), Math.min(tolerance, TOLERANCES.finestTolerance()));
  }

  private SolverResult fallBack(Fallback fallback, boolean scaled, double asked) {
    Optional<StopReason> stop = deadline.reached();
    if (stop.isPresent()) {
      return SolverResult.empty(stop.get(), iterations);
    }
    deadline.remaining().fallbacks().accept(fallback);
    return attempt(scaled, asked);
  }

  private SolverResult attempt(boolean scaled, double asked) {
    SolverOptions options = deadline.remaining().withTolerance(asked);
    SolverResult result =
        scaled
            ? new Rescaled(program, new Units(program)).solve(solver, options)
            : solver.solve(program, options);
    iterations += result.iterations();
    return judge(result);
  }

  private SolverResult judge(SolverResult result) {
    double[] none = {};
    double[] x = Vectors.isPoint(result.x(), program.c().length) ? result.x() : none;
    double[] y = Vectors.isPoint(result.y(), program.b().length) ? result.y() : none;
    double allowed = TOLERANCES.allowance() * tolerance;
    return switch (result.reason()) {
      case PRIMAL_INFEASIBLE -> {
        Optional<double[]> proof = check.farkas(y, allowed);
        yield claim(proof.isPresent(), result.reason(), none, proof.orElse(y));
      }
      case DUAL_INFEASIBLE -> {
        Optional<double[]> ray = check.ray(x, allowed);
        yield claim(ray.isPresent(), result.reason(), ray.orElse(none), none);
      }
      case SOLVED -> {
        double[] point = check.settled(x, y, allowed);
        yield claim(check.optimal(point, y, allowed), result.reason(), point, y);
      }
      case TIME_LIMIT, CANCELLED -> answer(result.reason(), x, y);
      // Stopping short of a finer tolerance, or of the back end's own norm, may be good enough.
      default -> {
        boolean good = check.optimal(x, y, claimed ? allowed : tolerance);
        yield answer(good ? StopReason.SOLVED : result.reason(), x, y);
      }
    };
  }

  private SolverResult claim(boolean holds, StopReason reason, double[] x, double[] y) {
    claimed = true;
    return answer(holds ? reason : StopReason.FAILED_CHECK, x, y);
  }

  private SolverResult answer(StopReason reason, double[] x, double[] y) {
    return SolverResult.at(reason, program, x, y, iterations);
  }
}
