package dev.ambit.cli.support;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns Ctrl-C into a request to stop, and gives the command a moment to print what it has. A
 * native back end may take the signal in the JVM's place. It then interrupts the thread that called
 * it, which nothing else in a command does.
 */
public final class Interrupt {
  private static final long GRACE_SECONDS = 3;
  private static volatile boolean signalled;
  private static volatile boolean passedOn;
  private static volatile @Nullable Thread guarded;

  private Interrupt() {}

  /** Whether the user has asked the process to stop. */
  public static boolean requested() {
    Thread worker = guarded;
    if (worker != null && worker.isInterrupted()) {
      passedOn = true;
    }
    return signalled || passedOn;
  }

  /** Whether the JVM got the signal itself, and so is already on its way out. */
  public static boolean signalled() {
    return signalled;
  }

  /** Runs the process's work on this thread, which Ctrl-C interrupts. */
  public static int guard(IntSupplier work) {
    Thread worker = Thread.currentThread();
    guarded = worker;
    CountDownLatch finished = new CountDownLatch(1);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(worker, finished)));
    try {
      return work.getAsInt();
    } finally {
      finished.countDown();
    }
  }

  private static void stop(Thread worker, CountDownLatch finished) {
    if (finished.getCount() == 0) {
      return;
    }
    signalled = true;
    worker.interrupt();
    try {
      if (!finished.await(GRACE_SECONDS, TimeUnit.SECONDS)) {
        ProgressLine.terminal().clear();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
