package dev.ambit.data.read;

import static dev.ambit.data.read.Fixtures.read;
import static dev.ambit.data.read.ReadOptions.DEFAULT;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ambit.data.Table;
import dev.ambit.diagnostic.DataException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ReaderFuzzTest {
  /** A random table, and one of the many ways to save it. */
  private static final class Saved {
    final SplittableRandom random;
    final double[][] values;
    final List<List<String>> cells = new ArrayList<>();
    final String separator;
    final int labels;

    Saved(long seed) {
      random = new SplittableRandom(seed);
      values = new double[random.nextInt(3, 9)][random.nextInt(1, 5)];
      separator = pick(",", ";", "\t", " ", ", ", "|");
      labels = random.nextInt(3);
      boolean comma = !separator.contains(",") && values[0].length > 1 && random.nextBoolean();
      cells.add(row("key", List.of("a", "b", "c", "d").subList(0, values[0].length)));
      for (int r = 0; r < values.length; r++) {
        List<String> row = new ArrayList<>();
        for (int c = 0; c < values[r].length; c++) {
          BigDecimal value = BigDecimal.valueOf(random.nextInt(-99_999, 99_999), 2);
          values[r][c] = value.doubleValue();
          row.add(value.toString().replace('.', comma ? ',' : '.'));
        }
        cells.add(row(labels == 1 ? "item" + r : "2024-01-1" + r, row));
      }
    }

    List<String> row(String label, List<String> numbers) {
      List<String> row = new ArrayList<>(labels == 0 ? List.of() : List.of(label));
      row.addAll(numbers);
      return row;
    }

    String pick(String... choices) {
      return choices[random.nextInt(choices.length)];
    }

    String text() {
      String quote = pick("", "", "\"");
      StringBuilder text = new StringBuilder(pick("", "Prices\n\n", "Closing prices, 2024\n\n"));
      for (List<String> row : cells) {
        text.append(quote).append(String.join(quote + separator + quote, row)).append(quote);
        text.append('\n');
      }
      return (text + pick("", "\n\n", "\nSource: our books\n")).replace("\n", pick("\n", "\r\n"));
    }
  }

  @Property(tries = 600, seed = "5")
  void anySavedFormReadsBack(@ForAll long seed) {
    Saved saved = new Saved(seed);
    String text = saved.text();
    Table table = read(text);
    assertArrayEquals(saved.values, table.toArray(), text);
    assertEquals("a", table.names().get(0), text);
  }

  @Property(tries = 600, seed = "6")
  void aStrayWordIsAlwaysNamed(@ForAll long seed) {
    Saved saved = new Saved(seed);
    List<String> row = saved.cells.get(saved.random.nextInt(1, saved.cells.size()));
    row.set(row.size() - 1 - saved.random.nextInt(saved.values[0].length), "oops");
    String text = saved.text();
    DataException refusal = assertThrows(DataException.class, () -> read(text), text);
    assertTrue(refusal.getMessage().contains("\"oops\""), text + refusal.getMessage());
  }

  @Test
  void anyTextGivesATableOrADiagnostic() {
    String[] pieces =
        "1|2.5|1,234|-|a|b c|2024-01|NA|Total|#|# |\"|,|,|,|;|\t| |\n|\n|\n|\r|%|(|é|2020|0|sep=|---"
            .split("\\|", -1);
    List<ReadOptions> options =
        List.of(
            DEFAULT,
            DEFAULT.with("table", 1),
            DEFAULT.with("header", true),
            DEFAULT.with("header", 2).with("table", 1),
            DEFAULT.with("header", false).with("labels", true),
            DEFAULT.with("separator", "space").with("decimal", ","),
            DEFAULT.with("ignore", 1).with("missing", "a"));
    SplittableRandom random = new SplittableRandom(7);
    int tables = 0;
    for (int i = 0; i < 10_000; i++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(30), 0, pieces.length).forEach(at -> text.append(pieces[at]));
      try {
        Table table = read(text.toString(), options.get(i % options.size()));
        assertTrue(table.rows() > 0 && table.columns() > 0);
        tables++;
      } catch (DataException e) {
        assertEquals("t.csv", e.diagnostics().get(0).file());
      } catch (RuntimeException e) {
        throw new AssertionError(options.get(i % options.size()) + " " + text, e);
      }
    }
    assertTrue(tables > 500, tables + " tables");
  }
}
