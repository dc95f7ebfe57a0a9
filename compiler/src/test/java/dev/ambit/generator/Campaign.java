package dev.ambit.generator;

import static dev.ambit.generator.Text.fill;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.NoSuchElementException;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;

/** Runs generated models from the command line, and exits with 1 if any fails. */
public final class Campaign {
  private static final String USAGE =
      "options: --seed N, --first N, --count N, --minutes N, --threads N, --out FOLDER, --plain";

  private long seed = 1;
  private long first;
  private OptionalLong count = OptionalLong.empty();
  private Duration duration = Duration.ZERO;
  private int threads = 1;
  private Path folder = Path.of("target", "generated-failures");
  private boolean plain;

  private Campaign(String[] arguments) {
    for (Iterator<String> words = List.of(arguments).iterator(); words.hasNext(); ) {
      String option = words.next();
      switch (option) {
        case "--seed" -> seed = Long.parseLong(words.next());
        case "--first" -> first = Long.parseLong(words.next());
        case "--count" -> count = OptionalLong.of(Long.parseLong(words.next()));
        case "--minutes" -> duration = Duration.ofMinutes(Long.parseLong(words.next()));
        case "--threads" -> threads = Math.max(1, Integer.parseInt(words.next()));
        case "--out" -> folder = Path.of(words.next());
        case "--plain" -> plain = true;
        default -> throw new IllegalArgumentException(option);
      }
    }
  }

  public static void main(String[] arguments) throws InterruptedException, ExecutionException {
    Campaign campaign;
    try {
      campaign = new Campaign(arguments);
    } catch (IllegalArgumentException | NoSuchElementException e) {
      System.err.println(USAGE);
      System.exit(2);
      return;
    }
    Tally tally = campaign.run();
    System.out.println(tally);
    System.exit(tally.failures() == 0 ? 0 : 1);
  }

  private Tally run() throws InterruptedException, ExecutionException {
    Tally tally = new Tally();
    AtomicLong taken = new AtomicLong();
    long most = count.orElse(duration.isZero() ? 1000 : Long.MAX_VALUE);
    long start = System.nanoTime();
    Callable<Void> worker =
        () -> {
          while (duration.isZero() || System.nanoTime() - start < duration.toNanos()) {
            long index = taken.getAndIncrement();
            if (index >= most) {
              break;
            }
            Trial trial = Trial.draw(seed, first + index);
            count(plain ? trial.plain() : trial, tally);
          }
          return null;
        };
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      for (Future<Void> done : pool.invokeAll(Collections.nCopies(threads, worker))) {
        done.get();
      }
    } finally {
      pool.shutdown();
    }
    return tally;
  }

  private void count(Trial trial, Tally tally) throws IOException {
    if (plain && !trial.problem().oracle().independent()) {
      return;
    }
    Finding finding = trial.run();
    tally.add(trial, finding);
    if (finding.failed()) {
      Files.createDirectories(folder);
      String name =
          fill(
              "%s_%s_%s.dro",
              finding.outcome().name().toLowerCase(Locale.ROOT), seed, trial.number());
      Files.writeString(folder.resolve(name), trial.file(finding));
      System.out.println(
          fill(
              "%s | %s | %s | %s",
              trial.number(), trial.title(), trial.variant().changes(), finding));
    }
  }
}
