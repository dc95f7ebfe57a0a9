package dev.ambit.distribution.released;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** A journal that a release wrote resumes, with no task solved again. */
class StoredJournalsTest {
  private static final String ON_NO_CLUSTER = " --spark none";

  /** Figures are read from the journal, so only the rounding of their summaries may differ. */
  private static final double ROUNDING = 1e-12;

  @TempDir Path scratch;

  @TestFactory
  List<DynamicTest> everyJournalResumesWithItsResults() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Release stored : Release.all()) {
      Release copy = stored.copyInto(scratch);
      for (String command : stored.resumptions()) {
        tests.add(dynamicTest(stored + ": " + command, () -> resume(stored, copy, command)));
      }
    }
    return tests;
  }

  private static void resume(Release stored, Release copy, String command) throws IOException {
    Release.Output output = copy.run(command + ON_NO_CLUSTER);
    assertEquals(0, output.code(), command + ": " + output.json());
    assertArrayEquals(
        Files.readAllBytes(stored.journal(command)), Files.readAllBytes(copy.journal(command)));
    ObjectNode printed = (ObjectNode) Release.JSON.readTree(stored.printed(command).toFile());
    // A calibration's last solve is no task, and advice may be reworded.
    printed.remove(List.of("solution", "warnings"));
    assertHolds(printed, output.json(), command + ": $");
  }

  private static void assertHolds(JsonNode released, JsonNode now, String path) {
    assertEquals(released.getNodeType(), now.getNodeType(), path);
    if (released.isObject()) {
      released
          .fieldNames()
          .forEachRemaining(key -> assertHolds(released.get(key), now.path(key), path + "." + key));
    } else if (released.isArray()) {
      assertEquals(released.size(), now.size(), path);
      for (int i = 0; i < released.size(); i++) {
        assertHolds(released.get(i), now.get(i), path + "[" + i + "]");
      }
    } else if (released.isNumber()) {
      double value = released.doubleValue();
      assertEquals(value, now.doubleValue(), ROUNDING * Math.abs(value), path);
    } else {
      assertEquals(released, now, path);
    }
  }

  @Test
  void anApplicationsJournalResumes() throws IOException {
    for (Release stored : Release.all()) {
      Release copy = stored.copyInto(scratch);
      Embedded.backtest(copy, new NoCluster().connect("none"));
      assertEquals(-1, Files.mismatch(stored.file(Embedded.JOURNAL), copy.file(Embedded.JOURNAL)));
    }
  }

  @Test
  void aMissingTaskIsNoticedAndIsSolvedAlone() throws IOException {
    Release copy = Release.all().get(0).copyInto(scratch);
    String command = copy.resumptions().get(0);
    List<String> lines = Files.readAllLines(copy.journal(command));
    String last = lines.get(lines.size() - 1);
    String task = last.substring(0, last.indexOf(' '));
    String kept = String.join("\n", lines.subList(0, lines.size() - 1)) + "\n";
    Files.writeString(copy.journal(command), kept);

    String refusal = copy.run(command + ON_NO_CLUSTER).json().toString();
    assertTrue(refusal.contains(NoCluster.REFUSAL + "[" + task + "]"), refusal);
    assertEquals(0, copy.run(command).code());
    assertTrue(Files.readString(copy.journal(command)).startsWith(kept + task + " "));
  }
}
