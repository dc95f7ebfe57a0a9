package dev.ambit.data.read;

import static dev.ambit.data.read.Fixtures.assertRefused;
import static dev.ambit.data.read.Fixtures.read;
import static dev.ambit.data.read.Fixtures.show;
import static dev.ambit.data.read.ReadOptions.DEFAULT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ambit.diagnostic.DataException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormatsTest {
  private static final String TEXT = "größe,b\n1.5,2\n3,4\n";
  private static final String SHOWN = "[größe, b] [] [[1.5, 2.0], [3.0, 4.0]]";

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsMarkedEncodingsWithAnyLineEnd(String encoding) {
    for (String end : List.of("\n", "\r\n", "\r")) {
      byte[] bytes = ("\uFEFF" + TEXT.replace("\n", end)).getBytes(Charset.forName(encoding));
      assertEquals(SHOWN, show(read(bytes, DEFAULT)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "windows-1252"})
  void readsUnmarkedEncodings(String encoding) {
    assertEquals(SHOWN, show(read(TEXT.getBytes(Charset.forName(encoding)), DEFAULT)));
  }

  @Test
  void aDamagedByteDoesNotTurnUtf8IntoACodePage() {
    byte[] bytes = ("Title?\n\n" + TEXT).getBytes(UTF_8);
    bytes[5] = (byte) 0xFF;
    assertEquals(SHOWN, show(read(bytes, DEFAULT)));
  }

  @Test
  void readsANamedCodePage() {
    byte[] bytes = "цена\n1\n".getBytes(Charset.forName("windows-1251"));
    assertEquals(List.of("цена"), read(bytes, DEFAULT.with("encoding", "windows-1251")).names());
  }

  @Test
  void unpacksGzipAndZip() throws IOException {
    byte[] gzip = gzip(TEXT.getBytes(UTF_8));
    assertEquals(SHOWN, show(read(gzip, DEFAULT)));
    assertEquals(SHOWN, show(read(zip(TEXT.getBytes(UTF_8), 1), DEFAULT)));
    assertRefused(() -> read(Arrays.copyOf(gzip, gzip.length - 9), DEFAULT), 0, "cut short");
  }

  @Test
  void refusesWhatUnpacksPastTheLimit() throws IOException {
    byte[] megabyte = new byte[1 << 20];
    int times = TableReader.MAX_BYTES / megabyte.length + 1;
    byte[] member = gzip(megabyte);
    ByteArrayOutputStream members = new ByteArrayOutputStream();
    for (int i = 0; i < times; i++) {
      members.write(member);
    }
    assertRefused(() -> read(members.toByteArray(), DEFAULT), 0, "limit of 256 MB");
    byte[] zip = zip(megabyte, times);
    assertRefused(() -> read(zip, DEFAULT), 0, "limit of 256 MB");
  }

  @Test
  void refusesTooManyCells() {
    byte[] commas = new byte[Grid.MAX_CELLS + 1];
    Arrays.fill(commas, (byte) ',');
    assertRefused(() -> read(commas, DEFAULT.with("separator", ",")), 0, "50 million cells");
    assertRefused(() -> read("1,".repeat(100_000) + "\nx".repeat(100_000)), 0, "50 million cells");
  }

  @Test
  void namesWhatIsNoTable(@TempDir Path folder) {
    byte[] xls = {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0, 0, 0, 0, 0};
    assertRefused(() -> read(xls, DEFAULT), 0, ".xls workbook");
    assertRefused(() -> TableReader.read(folder, DEFAULT), 0, "folder");
    assertRefused(
        () -> TableReader.read(folder.resolve("gone.csv"), DEFAULT), 0, "gone.csv", "no such file");
  }

  @Test
  void readsTheSheetsOfAWorkbook() throws IOException {
    byte[] book = workbook();
    assertRefused(() -> read(book, DEFAULT), 0, "table = 2: sheet \"Prices\"", "table = 3");
    assertEquals(
        "[a, b] [2024-01-31, 2024-02-29] [[1.234, 0.05], [2.5, NaN]]",
        show(read(book, DEFAULT.with("table", 2))));
    assertRefused(() -> read(book, DEFAULT.with("table", "Typos")), 3, "\"Typos\"", "\"oops\"");
  }

  @Test
  void damagedFilesGiveOnlyDiagnostics() throws IOException {
    SplittableRandom random = new SplittableRandom(4);
    int refused = 0;
    for (byte[] whole : List.of(workbook(), gzip(TEXT.getBytes(UTF_8)))) {
      for (int i = 0; i < 150; i++) {
        byte[] damaged = whole.clone();
        damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
        try {
          read(damaged, DEFAULT.with("table", whole.length > 100 ? 2 : 1));
        } catch (DataException e) {
          refused++;
        }
      }
    }
    assertTrue(refused > 100 && refused < 300, refused + " refused");
  }

  private static byte[] workbook() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      book.newWorksheet("Notes").value(0, 0, "Nothing to read here");
      Worksheet prices = book.newWorksheet("Prices");
      prices.value(0, 1, "Prices at the close");
      prices.value(2, 1, "day");
      prices.value(2, 2, "a");
      prices.value(2, 3, "b");
      prices.value(3, 1, LocalDate.of(2024, 1, 31));
      prices.value(4, 1, LocalDate.of(2024, 2, 29));
      prices.range(3, 1, 4, 1).style().format("dd/mm/yyyy").set();
      prices.value(3, 2, 1.234);
      prices.value(4, 2, "2.5");
      prices.value(3, 3, 0.05);
      prices.style(3, 3).format("0.0% \"a day\"").set();
      Worksheet typos = book.newWorksheet("Typos");
      typos.value(0, 0, "x");
      typos.value(1, 0, 1);
      typos.value(2, 0, "oops");
    }
    return bytes.toByteArray();
  }

  private static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(content);
    }
    return bytes.toByteArray();
  }

  private static byte[] zip(byte[] content, int times) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      out.setLevel(1);
      out.putNextEntry(new ZipEntry("t.csv"));
      for (int i = 0; i < times; i++) {
        out.write(content);
      }
    }
    return bytes.toByteArray();
  }
}
