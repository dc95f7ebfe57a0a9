package dev.ambit.data.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.SequenceInputStream;
import java.util.List;

/** Cuts text that has quotes into cells, with FastCSV. */
final class QuotedText {
  /** A last line that no text holds. If it does not come back, an open quote has swallowed it. */
  private static final String END = "\0";

  /** Stands for the separator of a file with one column. */
  private static final char UNUSED = '\u001F';

  private QuotedText() {}

  static void split(byte[] bytes, Grid grid) {
    int line = 0;
    try (CsvReader<CsvRecord> records = open(bytes, grid.separator)) {
      for (CsvRecord record : records) {
        List<String> fields = record.getFields();
        if (fields.equals(List.of(END))) {
          return;
        }
        if (record.getStartingLineNumber() > line + 1 && grid.separator == Grid.ONE_COLUMN) {
          grid.appendRow(line + 1, List.of());
        }
        line = (int) record.getStartingLineNumber();
        // In one column, "" is how writers tell a missing value from an empty line.
        boolean missing = grid.separator == Grid.ONE_COLUMN && fields.equals(List.of(""));
        grid.appendRow(line, missing ? List.of("NA") : fields);
      }
    } catch (CsvParseException | IOException e) {
      line++;
    }
    throw TableReader.fault(
        grid.file,
        line,
        "a quote opens here and is not closed at the end of its cell",
        "close it; inside a quoted cell, write a quote as \"\"");
  }

  private static CsvReader<CsvRecord> open(byte[] bytes, char separator) {
    InputStream in =
        new SequenceInputStream(
            new ByteArrayInputStream(bytes),
            new ByteArrayInputStream(("\n" + END).getBytes(UTF_8)));
    return CsvReader.builder()
        .fieldSeparator(separator == Grid.ONE_COLUMN ? UNUSED : separator)
        .skipEmptyLines(separator == Grid.ONE_COLUMN)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .trimWhitespacesAroundQuotes(hasPaddedQuote(bytes))
        .build(
            CsvRecordHandler.builder().maxFields(Grid.MAX_CELLS).build(),
            new InputStreamReader(in, UTF_8));
  }

  /** Only then is FastCSV's lenient parser needed, which is the slower one. */
  private static boolean hasPaddedQuote(byte[] bytes) {
    for (int i = 1; i < bytes.length; i++) {
      if ((bytes[i] == '"' && bytes[i - 1] == ' ') || (bytes[i] == ' ' && bytes[i - 1] == '"')) {
        return true;
      }
    }
    return false;
  }
}
