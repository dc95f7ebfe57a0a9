package dev.ambit.data.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ambit.text.Encodings;
import java.nio.charset.Charset;
import java.util.Arrays;

/** Decodes a text file and cuts it into cells. */
final class DelimitedText {
  private final String name;
  private final byte[] bytes;

  /** How often each byte occurs. */
  private final int[] counts = new int[256];

  private DelimitedText(String name, byte[] bytes) {
    this.name = name;
    this.bytes = bytes;
    for (int from = 0; from < bytes.length; from += 256) {
      count(from, Math.min(bytes.length, from + 256));
    }
  }

  /** In short calls, which a JVM that has just started compiles sooner than one long loop. */
  private void count(int from, int to) {
    for (int i = from; i < to; i++) {
      counts[bytes[i] & 0xFF]++;
    }
  }

  static Grid read(String name, byte[] bytes, ReadOptions options) {
    DelimitedText text = new DelimitedText(name, bytes);
    if (!text.isAscii() || options.get("encoding") != null) {
      text = new DelimitedText(name, toUtf8(bytes, options));
    }
    if (text.counts[0] > 0) {
      boolean oldExcel = Encodings.startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0);
      throw TableReader.fault(
          name,
          oldExcel
              ? "this is an .xls workbook, or one with a password"
              : "this is neither an .xlsx workbook nor text, which has no zero bytes",
          "save the table as .csv or .xlsx");
    }
    return text.split(Separators.detect(name, text.bytes, options));
  }

  private boolean isAscii() {
    for (int b = 0x80; b < counts.length; b++) {
      if (counts[b] > 0) {
        return false;
      }
    }
    return counts[0] == 0;
  }

  private static byte[] toUtf8(byte[] bytes, ReadOptions options) {
    Charset charset =
        options.get("encoding") instanceof String given
            ? Charset.forName(given)
            : Encodings.detect(bytes);
    byte[] utf8 = charset.equals(UTF_8) ? bytes : new String(bytes, charset).getBytes(UTF_8);
    boolean marked = Encodings.startsWith(utf8, 0xEF, 0xBB, 0xBF);
    return marked ? Arrays.copyOfRange(utf8, 3, utf8.length) : utf8;
  }

  private Grid split(char separator) {
    int rows = 1 + Math.max(counts['\n'], counts['\r']);
    int cells = separator == ' ' || separator == Grid.ONE_COLUMN ? rows : rows + counts[separator];
    Grid.requireWithinLimit(name, cells);
    if (counts['"'] > 0 && separator != ' ') {
      Grid grid = new Grid(name, "", separator, new byte[bytes.length + 1], cells, rows);
      QuotedText.split(bytes, grid);
      return grid;
    }
    Grid grid = new Grid(name, "", separator, bytes, cells, rows);
    int start = 0;
    for (int line = 1; start < bytes.length; line++) {
      int end = separator == ' ' ? splitAtBlanks(grid, start) : splitLine(grid, start);
      grid.endRow(line, start);
      start = afterLineEnd(bytes, end);
    }
    return grid;
  }

  /** Adds the cells of the line that starts here, and returns its end. */
  private int splitLine(Grid grid, int start) {
    char separator = grid.separator;
    // In a file of numbers, most bytes lie above both the separator and the line ends.
    int highest = Math.max(separator, '\r');
    int at = start;
    for (; at < bytes.length; at++) {
      if (bytes[at] <= highest) {
        if (isLineEnd(bytes[at])) {
          break;
        } else if (bytes[at] == separator) {
          grid.endCell(at);
        }
      }
    }
    grid.endCell(at);
    return at;
  }

  /** The same for runs of spaces and tabs, which quotes may protect. */
  private int splitAtBlanks(Grid grid, int start) {
    boolean inCell = false;
    boolean inQuotes = false;
    int at = start;
    for (; at < bytes.length && !isLineEnd(bytes[at]); at++) {
      boolean blank = !inQuotes && (bytes[at] == ' ' || bytes[at] == '\t');
      if (blank && inCell) {
        grid.endCell(at);
      } else if (bytes[at] == '"') {
        inQuotes = !inCell;
      }
      inCell = !blank;
    }
    if (inCell) {
      grid.endCell(at);
    }
    return at;
  }

  static boolean isLineEnd(byte b) {
    return b <= '\r' && (b == '\n' || b == '\r');
  }

  static int afterLineEnd(byte[] bytes, int end) {
    boolean twoBytes = end + 1 < bytes.length && bytes[end] == '\r' && bytes[end + 1] == '\n';
    return Math.min(bytes.length, end + (twoBytes ? 2 : 1));
  }
}
