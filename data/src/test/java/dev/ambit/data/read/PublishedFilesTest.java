package dev.ambit.data.read;

import static dev.ambit.data.read.Fixtures.assertRefused;
import static dev.ambit.data.read.ReadOptions.DEFAULT;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.ambit.data.Table;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Files as their publishers ship them, against tables that were derived from them elsewhere. */
class PublishedFilesTest {
  private static Path file(String name) {
    Path file = Path.of(System.getProperty("ambit.root"), "..", "shared", "data", name);
    assumeTrue(Files.exists(file), "the published data is not beside the checkout");
    return file;
  }

  @Test
  void tenIndustries() {
    Path raw = file("french/10_Industry_Portfolios.csv");
    assertRefused(
        () -> TableReader.read(raw, DEFAULT),
        0,
        "8 tables",
        "table = 2: \"Average Equal Weighted Returns -- Monthly\"");
    Table percent = TableReader.read(raw, DEFAULT.with("table", 1));
    Table derived = TableReader.read(file("french/industry10_monthly.csv"), DEFAULT);
    assertEquals(derived.names(), percent.names());
    assertArrayEquals(
        derived.flat(), Arrays.stream(percent.flat()).map(x -> x / 100).toArray(), 1e-12);
    assertEquals("192607", percent.rowLabels().get(0));
  }

  @Test
  void fortyNineIndustries() {
    Path raw = file("french/49_Industry_Portfolios.csv");
    assertRefused(() -> TableReader.read(raw, DEFAULT), 0, "8 tables");
    for (int table = 1; table <= 8; table++) {
      assertEquals(49, TableReader.read(raw, DEFAULT.with("table", table)).columns());
    }
    Table monthly = TableReader.read(raw, DEFAULT.with("table", 1).with("missing", -99.99));
    assertEquals(1182, monthly.rows());
    int lastGap = monthly.rowLabels().indexOf("196906");
    assertTrue(Arrays.stream(monthly.row(lastGap)).anyMatch(Double::isNaN));
    assertTrue(Arrays.stream(monthly.row(lastGap + 1)).noneMatch(Double::isNaN));
    assertEquals(monthly, TableReader.read(raw, DEFAULT.with("table", 1)));
  }

  @Test
  void diagnoses() {
    Table raw = TableReader.read(file("wdbc/wdbc.data"), DEFAULT);
    Table derived = TableReader.read(file("wdbc/wdbc.csv"), DEFAULT);
    assertEquals(31, raw.columns());
    for (int feature = 0; feature < 30; feature++) {
      assertArrayEquals(derived.column(feature), raw.column(feature + 1));
    }
  }
}
