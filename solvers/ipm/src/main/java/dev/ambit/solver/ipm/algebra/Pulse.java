package dev.ambit.solver.ipm.algebra;

import dev.ambit.solver.StopReason;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Lets a long computation be stopped. Its loops report their work, and every few milliseconds'
 * worth the limits are polled, on the solve's own thread. Work space is undefined after a stop.
 */
public final class Pulse {
  /** In multiply-adds, or steps of a like cost. */
  private static final long WORK_BETWEEN_POLLS = 1 << 22;

  /** Unwinds a computation that has reached a limit. */
  public static final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1;

    public final StopReason reason;

    Halt(StopReason reason) {
      super(reason.name(), null, false, false);
      this.reason = reason;
    }
  }

  private Supplier<Optional<StopReason>> limits = Optional::empty;
  private long work;

  /** Polls these limits from now on. */
  public void watch(Supplier<Optional<StopReason>> limits) {
    this.limits = limits;
    work = 0;
  }

  /** Counts work, and throws a {@link Halt} if a limit has been reached. */
  public void spend(long amount) {
    work += amount;
    if (work >= WORK_BETWEEN_POLLS) {
      poll();
    }
  }

  /** Throws a {@link Halt} if a limit has been reached. */
  void poll() {
    work = 0;
    Optional<StopReason> stop = limits.get();
    if (stop.isPresent()) {
      throw new Halt(stop.get());
    }
  }
}
