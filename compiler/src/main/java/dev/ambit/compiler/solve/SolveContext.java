package dev.ambit.compiler.solve;

import dev.ambit.compiler.ambiguity.RowGeneration;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.Deadline;
import dev.ambit.solver.Driver;
import dev.ambit.solver.Fallback;
import dev.ambit.solver.Progress;
import dev.ambit.solver.SolverException;
import dev.ambit.solver.SolverOptions;
import dev.ambit.solver.SolverResult;
import dev.ambit.solver.Status;
import dev.ambit.solver.StopReason;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The deadline, the back end and the tolerances of one request. Every cone program is solved
 * through it, those on the side too: for reports, conflicts, empty sets, scores and certificates.
 */
public final class SolveContext {
  private static final Duration GRACE = Duration.ofMillis(500);

  /** What all the solves of a request share. */
  private record Request(
      SolverOptions options,
      Deadline deadline,
      Deadline grace,
      @Nullable String backEnd,
      Set<Fallback> fallbacks) {}

  private final Request request;
  private final boolean certifies;

  /** The driver of the model's own program; null for a solve on the side. */
  private final @Nullable Driver driver;

  private SolveContext(Request request, boolean certifies, @Nullable Driver driver) {
    this.request = request;
    this.certifies = certifies;
    this.driver = driver;
  }

  /** The time limit runs from now. Without a name, each program gets the default back end. */
  public static SolveContext start(SolverOptions options, @Nullable String backEnd) {
    Request request =
        new Request(
            options,
            new Deadline(options),
            new Deadline(
                options
                    .timeLimit()
                    .map(limit -> options.withTimeLimit(limit.plus(GRACE)))
                    .orElse(options)),
            backEnd,
            new LinkedHashSet<>());
    return new SolveContext(request, /* certifies= */ true, null);
  }

  /** For the model's own program, whose progress is shown and whose factorisation is kept. */
  SolveContext on(Driver own) {
    return new SolveContext(request, certifies, own);
  }

  SolveContext aside() {
    return new SolveContext(request, certifies, null);
  }

  /** For a solve that answers yes or no, which a loose tolerance would turn and not just blur. */
  SolveContext decisive() {
    double finest = Math.min(request.options.tolerance(), SolverOptions.defaults().tolerance());
    Request strict =
        new Request(
            request.options.withTolerance(finest),
            request.deadline,
            request.grace,
            request.backEnd,
            request.fallbacks);
    return new SolveContext(strict, /* certifies= */ false, null);
  }

  /** With the gap that ends an integer search scaled by this factor. */
  SolveContext withGapTimes(double factor) {
    SolverOptions scaled = request.options.withIntegerGap(factor * request.options.integerGap());
    return new SolveContext(
        new Request(scaled, request.deadline, request.grace, request.backEnd, request.fallbacks),
        certifies,
        driver);
  }

  SolveContext certified() {
    return new SolveContext(request, /* certifies= */ true, driver);
  }

  SolveContext uncertified() {
    return new SolveContext(request, /* certifies= */ false, driver);
  }

  /** For a later request, which gets the whole time limit. */
  SolveContext restarted() {
    return start(request.options, request.backEnd);
  }

  /** For work that is put off, and gets the time that is left now. */
  Supplier<SolveContext> suspended() {
    SolverOptions left = request.deadline.remaining();
    return () -> start(left, request.backEnd);
  }

  boolean certifies() {
    return certifies;
  }

  SolveTolerances tolerances() {
    return SolveTolerances.at(request.options.tolerance());
  }

  /** Why no further solve may start, if none may. */
  Optional<StopReason> stopped() {
    return request.deadline.reached();
  }

  /**
   * Ends compiling or evaluating by throwing {@link Stopped}, once the grace has passed too. An
   * incumbent is found at the limit, and must still be evaluated.
   */
  void poll() {
    request.grace.reached().ifPresent(Stopped::check);
  }

  /** For a request that only compiles, in which the time limit holds for its solves alone. */
  SolveContext unpolled() {
    Deadline never = new Deadline(SolverOptions.defaults());
    return new SolveContext(
        new Request(request.options, request.deadline, never, request.backEnd, request.fallbacks),
        certifies,
        driver);
  }

  void announce(Fallback fallback) {
    if (request.fallbacks.add(fallback)) {
      request.options.fallbacks().accept(fallback);
    }
  }

  /** Those that have run, in order. */
  List<Fallback> fallbacks() {
    return List.copyOf(request.fallbacks);
  }

  void show(Progress progress) {
    if (driver != null) {
      request.options.progress().accept(progress);
    }
  }

  Attempt solve(Task task, RowGeneration generation) {
    return new Engine(this, task).solve(generation);
  }

  /** A small program on the side. */
  SolverResult solveAside(ConeProgram program) {
    SolveContext strict = decisive();
    return strict.solve(program, strict.tolerances().solver());
  }

  SolverResult solve(ConeProgram program, double tolerance) {
    if (driver != null) {
      return driver.solve(program, options(tolerance));
    }
    Driver builtIn = Driver.on(null);
    String chosen = request.backEnd;
    if (chosen == null) {
      return builtIn.solve(program, options(tolerance));
    }
    // The user chose the back end for the model's program, and a report may need a cone it lacks.
    try {
      SolverResult result = Driver.on(chosen).solve(program, options(tolerance));
      boolean fellShort =
          result.status() == Status.INACCURATE || result.reason() == StopReason.ITERATION_LIMIT;
      if (!fellShort || chosen.equals(builtIn.backEnd(program))) {
        return result;
      }
      announce(Fallbacks.builtIn("the back end " + chosen + " stopped short of its tolerance"));
    } catch (SolverException unable) {
      announce(Fallbacks.builtIn(String.valueOf(unable.getMessage())));
    }
    return builtIn.solve(program, options(tolerance));
  }

  private SolverOptions options(double tolerance) {
    return request
        .deadline
        .remaining()
        .withTolerance(tolerance)
        .withIntegerGap(request.options.integerGap())
        .withProgress(this::show)
        .withFallbacks(this::announce);
  }
}
