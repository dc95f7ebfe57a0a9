package dev.ambit.solver.scs;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.Deadline;
import dev.ambit.solver.Progress;
import dev.ambit.solver.SolverOptions;
import dev.ambit.solver.SolverResult;
import dev.ambit.solver.StopReason;
import java.util.Optional;

/**
 * One solve. SCS has no callback, so it runs in stretches of about a second that each go on from
 * the last, with progress and cancellation in between.
 */
final class ScsRun {
  private static final int MAX_ITERATIONS = 200_000;
  private static final int SHORTEST_STRETCH = 500;
  private static final double WORK_PER_STRETCH = 2e9;

  private static final int SOLVED = 1;
  private static final int SOLVED_INACCURATE = 2;
  private static final int UNBOUNDED = -1;
  private static final int INFEASIBLE = -2;
  private static final int SIGINT = -5;
  private static final int UNBOUNDED_INACCURATE = -6;
  private static final int INFEASIBLE_INACCURATE = -7;

  /** SCS keeps the SIGINT handler that it displaces in one global, so calls must not overlap. */
  private static final Object SIGNAL_HANDLER = new Object();

  private final ScsLibrary library;
  private final ConeProgram program;
  private final SolverOptions options;
  private final Deadline deadline;
  private final ScsProblem problem;
  private final Arena arena;
  private final Memory x;
  private final Memory y;
  private final Memory s;

  private ScsRun(ScsLibrary library, ConeProgram program, SolverOptions options, Arena arena) {
    this.library = library;
    this.program = program;
    this.options = options;
    this.arena = arena;
    deadline = new Deadline(options);
    problem = new ScsProblem(program);
    x = arena.zeros((long) Double.BYTES * program.c().length);
    y = arena.zeros((long) Double.BYTES * program.b().length);
    s = arena.zeros((long) Double.BYTES * program.b().length);
  }

  static SolverResult solve(ScsLibrary library, ConeProgram program, SolverOptions options) {
    try (Arena arena = new Arena(library.intBytes())) {
      return new ScsRun(library, program, options, arena).run();
    }
  }

  private SolverResult run() {
    Object[] arguments = {
      problem.data(arena), problem.cones(arena, library.complexCones()), settings()
    };
    Pointer work;
    synchronized (SIGNAL_HANDLER) {
      work = library.function("scs_init").invokePointer(arguments);
      passOnInterrupt();
    }
    if (work == null) {
      return SolverResult.empty(StopReason.NUMERICAL_ERROR, 0);
    }
    try {
      return iterate(work);
    } finally {
      library.function("scs_finish").invokeVoid(new Object[] {work});
    }
  }

  /**
   * SCS reports no Ctrl-C that comes during its setup or its last iterations, and then forgets it.
   */
  private void passOnInterrupt() {
    if (library.tookInterrupt()) {
      Thread.currentThread().interrupt();
    }
  }

  private Pointer settings() {
    Struct settings = arena.struct();
    library.function("scs_set_default_settings").invokeVoid(new Object[] {settings.memory()});
    double stretch = Math.max(SHORTEST_STRETCH, WORK_PER_STRETCH / problem.work());
    double seconds = options.timeLimit().map(t -> t.getSeconds() + t.getNano() / 1e9).orElse(0.0);
    Settings.apply(
        settings, (int) Math.min(stretch, MAX_ITERATIONS / 2.0), options.tolerance(), seconds);
    return settings.memory();
  }

  private SolverResult iterate(Pointer work) {
    Memory solution = arena.struct().pointer(x).pointer(y).pointer(s).memory();
    Memory info = arena.struct().memory();
    SolverResult result = SolverResult.empty(StopReason.ITERATION_LIMIT, 0);
    int iterations = 0;
    while (result.reason() == StopReason.ITERATION_LIMIT && iterations < MAX_ITERATIONS) {
      Optional<StopReason> stop = deadline.reached();
      if (stop.isPresent()) {
        return SolverResult.at(stop.get(), program, result.x(), result.y(), iterations);
      }
      int status;
      synchronized (SIGNAL_HANDLER) {
        // The oldest versions take no fourth argument, and read warm_start from the settings.
        status = library.function("scs_solve").invokeInt(new Object[] {work, solution, info, 1L});
        passOnInterrupt();
      }
      // ScsInfo starts with iter in every version; nothing else of it is read.
      iterations += (int) Math.max(1, new Struct(info, library.intBytes()).readInteger());
      result = SolverResult.at(reason(status), program, take(x), duals(), iterations);
      Progress now =
          new Progress(Progress.Stage.ITERATION, iterations, result.objective(), result.bound());
      options.progress().accept(now);
    }
    return result;
  }

  private double[] duals() {
    take(s);
    return problem.restore(take(y));
  }

  /** Reads a vector. SCS marks what it lacks with NaN, which must not start the next stretch. */
  private static double[] take(Memory vector) {
    double[] values = vector.getDoubleArray(0, (int) (vector.size() / Double.BYTES));
    if (Double.isNaN(values[0])) {
      vector.clear();
    }
    return values;
  }

  private static StopReason reason(int status) {
    if (status == SIGINT) {
      // SCS took the Ctrl-C that was meant for the application, so pass it on.
      Thread.currentThread().interrupt();
    }
    return switch (status) {
      case SOLVED -> StopReason.SOLVED;
      case INFEASIBLE -> StopReason.PRIMAL_INFEASIBLE;
      case UNBOUNDED -> StopReason.DUAL_INFEASIBLE;
      case SIGINT -> StopReason.CANCELLED;
      case SOLVED_INACCURATE, UNBOUNDED_INACCURATE, INFEASIBLE_INACCURATE ->
          StopReason.ITERATION_LIMIT;
      default -> StopReason.NUMERICAL_ERROR;
    };
  }
}
