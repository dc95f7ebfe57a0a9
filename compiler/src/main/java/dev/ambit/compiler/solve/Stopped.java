package dev.ambit.compiler.solve;

import dev.ambit.solver.StopReason;

/** The time limit or a cancellation ended work whose result has no place to say so. */
final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final StopReason reason;

  Stopped(StopReason reason) {
    super(
        reason == StopReason.CANCELLED
            ? "the solve was cancelled first"
            : "the time limit came first",
        null,
        false,
        false);
    this.reason = reason;
  }

  /** Throws if this is why a solve ended. */
  static void check(StopReason reason) {
    if (is(reason)) {
      throw new Stopped(reason);
    }
  }

  static boolean is(StopReason reason) {
    return reason == StopReason.TIME_LIMIT || reason == StopReason.CANCELLED;
  }

  StopReason reason() {
    return reason;
  }
}
