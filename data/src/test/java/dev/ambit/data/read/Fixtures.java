package dev.ambit.data.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ambit.data.Table;
import dev.ambit.diagnostic.DataException;
import java.util.Arrays;
import org.junit.jupiter.api.function.Executable;

/** Reads tables from strings, in which a slash between spaces ends a line. */
final class Fixtures {
  private Fixtures() {}

  static Table read(String text) {
    return read(text, ReadOptions.DEFAULT);
  }

  static Table read(String text, ReadOptions options) {
    return read(text.replace(" / ", "\n").getBytes(UTF_8), options);
  }

  static Table read(byte[] bytes, ReadOptions options) {
    return TableReader.read("t.csv", bytes, options);
  }

  /** Names, labels and numbers on one line. */
  static String show(Table table) {
    return table.names() + " " + table.rowLabels() + " " + Arrays.deepToString(table.toArray());
  }

  static void assertRefused(Executable reading, int line, String... words) {
    DataException refusal = assertThrows(DataException.class, reading);
    for (String word : words) {
      assertTrue(refusal.getMessage().contains(word), refusal.getMessage());
    }
    assertEquals(line, refusal.diagnostics().get(0).line(), refusal.getMessage());
  }
}
