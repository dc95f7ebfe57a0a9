package dev.ambit.solver.ipm.algebra;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one solve. They start when first needed. The caller works too and takes whatever
 * part is left, so it never waits for a thread that has not woken.
 */
public final class Workers implements AutoCloseable {
  /** Work in parts that write to separate places, so that the result is the same on any threads. */
  interface Job {
    void run(int part, Pulse pulse);
  }

  private static final int SPINS = 2000;

  private final int limit;
  private final AtomicInteger unclaimed = new AtomicInteger();
  private final AtomicInteger unfinished = new AtomicInteger();
  private Thread[] helpers = {};
  private volatile @Nullable Job job;
  private volatile @Nullable Throwable failure;
  private volatile Pulse.@Nullable Halt halt;
  private volatile boolean closed;

  public Workers(int threads) {
    limit = threads;
  }

  /**
   * Runs every part, and returns when all are done. A halt of the caller's pulse halts them all.
   */
  void run(Job work, int parts, Pulse pulse) {
    job = work;
    unfinished.set(parts);
    unclaimed.set(parts);
    if (parts > 1) {
      wake(Math.min(limit, parts) - 1);
    }
    drain(pulse);
    for (int spins = 0; unfinished.get() > 0; spins++) {
      if (spins < SPINS) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(20_000);
        pollWhileWaiting(pulse);
      }
    }
    Pulse.Halt halted = halt;
    if (halted != null) {
      throw halted;
    }
    if (failure != null) {
      throw new IllegalStateException("a solver thread failed", failure);
    }
  }

  private void pollWhileWaiting(Pulse pulse) {
    try {
      pulse.poll();
    } catch (Pulse.Halt stop) {
      halt = stop;
    }
  }

  private void wake(int wanted) {
    if (helpers.length == 0 && wanted > 0) {
      helpers = new Thread[wanted];
      for (int i = 0; i < wanted; i++) {
        helpers[i] = new Thread(new Helper(), "ambit-ipm");
        helpers[i].setDaemon(true);
        helpers[i].start();
      }
    }
    for (Thread helper : helpers) {
      LockSupport.unpark(helper);
    }
  }

  private void drain(Pulse pulse) {
    for (int left = unclaimed.get(); left > 0; left = unclaimed.get()) {
      if (unclaimed.compareAndSet(left, left - 1)) {
        runPart(left - 1, pulse);
      }
    }
  }

  private void runPart(int part, Pulse pulse) {
    try {
      Job current = job;
      if (current != null && halt == null) {
        current.run(part, pulse);
      }
    } catch (Pulse.Halt stop) {
      halt = stop;
    } catch (RuntimeException | Error e) {
      failure = e;
    } finally {
      unfinished.decrementAndGet();
    }
  }

  @Override
  public void close() {
    closed = true;
    wake(0);
  }

  private final class Helper implements Runnable {
    @Override
    public void run() {
      Pulse pulse = new Pulse();
      pulse.watch(() -> Optional.ofNullable(halt).map(stop -> stop.reason));
      while (!closed) {
        drain(pulse);
        LockSupport.park();
      }
    }
  }
}
