package dev.ambit.solver;

import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Immutable settings for a solve. Start from {@link #defaults()}. */
public final class SolverOptions {
  private double tolerance = 1e-8;
  private double integerGap = 1e-6;
  private int threads = Runtime.getRuntime().availableProcessors();
  private @Nullable Duration timeLimit;
  private BooleanSupplier cancellation = () -> false;
  private Consumer<Progress> progress = ignored -> {};
  private Consumer<Fallback> fallbacks = ignored -> {};

  private SolverOptions() {}

  /** A tolerance of 1e-8, an integer gap of 1e-6, all cores and no time limit. */
  public static SolverOptions defaults() {
    return new SolverOptions();
  }

  /** The relative tolerance on the residuals and the duality gap. */
  public double tolerance() {
    return tolerance;
  }

  /** The relative gap at which branch and bound stops. */
  public double integerGap() {
    return integerGap;
  }

  /** How many threads one solve may use. */
  public int threads() {
    return threads;
  }

  /** The time allowed, from the start of the solve. */
  public Optional<Duration> timeLimit() {
    return Optional.ofNullable(timeLimit);
  }

  /** Whether the caller has cancelled or the current thread is interrupted. */
  public boolean cancelled() {
    return Thread.currentThread().isInterrupted() || cancellation.getAsBoolean();
  }

  /** Who hears of progress. */
  public Consumer<Progress> progress() {
    return progress;
  }

  /** Who hears of each fallback as it starts. */
  public Consumer<Fallback> fallbacks() {
    return fallbacks;
  }

  /** With another tolerance. */
  public SolverOptions withTolerance(double value) {
    return copy(options -> options.tolerance = value);
  }

  /** With another integer gap. */
  public SolverOptions withIntegerGap(double value) {
    return copy(options -> options.integerGap = value);
  }

  /** With another number of threads. */
  public SolverOptions withThreads(int value) {
    return copy(options -> options.threads = value);
  }

  /** With a time limit. */
  public SolverOptions withTimeLimit(Duration value) {
    return copy(options -> options.timeLimit = value);
  }

  /** With a test that the solver polls, and that ends the solve once it is true. */
  public SolverOptions withCancellation(BooleanSupplier value) {
    return copy(options -> options.cancellation = value);
  }

  /** With a listener for progress. */
  public SolverOptions withProgress(Consumer<Progress> value) {
    return copy(options -> options.progress = value);
  }

  /** With a listener for fallbacks. */
  public SolverOptions withFallbacks(Consumer<Fallback> value) {
    return copy(options -> options.fallbacks = value);
  }

  private SolverOptions copy(Consumer<SolverOptions> change) {
    SolverOptions copy = new SolverOptions();
    copy.tolerance = tolerance;
    copy.integerGap = integerGap;
    copy.threads = threads;
    copy.timeLimit = timeLimit;
    copy.cancellation = cancellation;
    copy.progress = progress;
    copy.fallbacks = fallbacks;
    change.accept(copy);
    return copy;
  }
}
