package dev.ambit.distribution.released;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/** What is true of a build, by subject. In a file, each subject's facts are indented under it. */
final class Facts {
  /** Starts a fact that binds the user and not the build: it may be dropped, but not added. */
  static final String DUTY = "must ";

  private static final String INDENT = "  ";

  private final SortedMap<String, SortedSet<String>> bySubject = new TreeMap<>();

  static Facts read(Path file) throws IOException {
    Facts facts = new Facts();
    String subject = "";
    for (String line : Files.readAllLines(file)) {
      if (line.strip().startsWith("#")) {
        continue;
      }
      if (line.startsWith(INDENT)) {
        facts.add(subject, line.strip());
      } else {
        subject = line;
      }
    }
    if (facts.subjects().isEmpty()) {
      throw new IOException(file + " holds nothing to compare with");
    }
    return facts;
  }

  void write(Path file) throws IOException {
    StringBuilder text = new StringBuilder();
    bySubject.forEach(
        (subject, facts) -> {
          text.append(subject).append('\n');
          facts.forEach(fact -> text.append(INDENT).append(fact).append('\n'));
        });
    Files.writeString(file, text);
  }

  void add(String subject, String fact) {
    bySubject.computeIfAbsent(subject, ignored -> new TreeSet<>()).add(fact);
  }

  /** Drops the facts that the file lists, if there is one. Each must be among these. */
  Facts without(Path corrected) throws IOException {
    Facts wrong = Files.exists(corrected) ? read(corrected) : new Facts();
    if (!wrong.lostIn(this).isEmpty()) {
      throw new IOException(corrected + " corrects what was not recorded: " + wrong.lostIn(this));
    }
    wrong.bySubject.forEach((subject, facts) -> of(subject).removeAll(facts));
    return this;
  }

  Set<String> subjects() {
    return bySubject.keySet();
  }

  Set<String> of(String subject) {
    return bySubject.getOrDefault(subject, new TreeSet<>());
  }

  /** The facts that a later build lacks. It may have any others. */
  List<String> lostIn(Facts later) {
    List<String> lost = new ArrayList<>();
    for (String subject : subjects()) {
      for (String fact : of(subject)) {
        if (!fact.startsWith(DUTY) && !later.of(subject).contains(fact)) {
          lost.add(subject + " lost: " + fact);
        }
      }
    }
    return lost;
  }

  /** The lost facts, and the new duties of those subjects that can have bound a user. */
  List<String> breaksIn(Facts later, Predicate<String> binding) {
    List<String> breaks = lostIn(later);
    for (String subject : subjects().stream().filter(binding).toList()) {
      later.of(subject).stream()
          .filter(fact -> fact.startsWith(DUTY) && !of(subject).contains(fact))
          .forEach(duty -> breaks.add(subject + " gained: " + duty));
    }
    return breaks;
  }
}
