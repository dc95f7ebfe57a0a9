package dev.ambit.generator;

import static dev.ambit.generator.Text.fill;

import dev.ambit.generator.Finding.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The counts of a run. Threads may share it. */
final class Tally {
  private final Map<Outcome, Integer> counts = new EnumMap<>(Outcome.class);
  private final Map<String, Map<Outcome, Integer>> groups = new TreeMap<>();
  private int dependent;

  synchronized void add(Trial trial, Finding finding) {
    counts.merge(finding.outcome(), 1, Integer::sum);
    dependent += trial.problem().oracle().independent() ? 0 : 1;
    List<String> names =
        new ArrayList<>(
            List.of(
                "family  " + trial.problem().family(),
                "variant "
                    + (trial.variant().changes().size() > 1
                        ? "combined"
                        : trial.variant().kind())));
    if (finding.failed()) {
      names.add("symptom " + finding.symptom());
    }
    names.forEach(
        name ->
            groups
                .computeIfAbsent(name, key -> new EnumMap<>(Outcome.class))
                .merge(finding.outcome(), 1, Integer::sum));
  }

  synchronized int failures() {
    return failures(counts);
  }

  private static int failures(Map<Outcome, Integer> group) {
    return group.getOrDefault(Outcome.WRONG, 0) + group.getOrDefault(Outcome.INACCURATE, 0);
  }

  private static int total(Map<Outcome, Integer> group) {
    return group.values().stream().mapToInt(Integer::intValue).sum();
  }

  @Override
  public synchronized String toString() {
    StringBuilder text = new StringBuilder();
    if (failures() > 0) {
      String row = "%-52s %7s %10s %7s%n";
      text.append(String.format(row, "Failures", "models", "inaccurate", "wrong"));
      groups.forEach(
          (name, group) -> {
            if (failures(group) > 0) {
              text.append(
                  String.format(
                      row,
                      name,
                      total(group),
                      group.getOrDefault(Outcome.INACCURATE, 0),
                      group.getOrDefault(Outcome.WRONG, 0)));
            }
          });
    }
    text.append(
        fill("%s models, %s of them without an independent value\n", total(counts), dependent));
    return text
        + Arrays.stream(Outcome.values())
            .map(
                outcome ->
                    outcome.name().toLowerCase(Locale.ROOT) + " " + counts.getOrDefault(outcome, 0))
            .collect(Collectors.joining(", "));
  }
}
