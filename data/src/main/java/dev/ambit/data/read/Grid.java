package dev.ambit.data.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ambit.diagnostic.DataException;
import dev.ambit.text.Excerpts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a text file or a sheet, as ranges of one UTF-8 array with a byte between neighbours.
 * For unquoted text that array is the file itself, and a number never becomes a string. Cells
 * beyond the end of a row read as empty.
 */
final class Grid {
  static final int MAX_CELLS = 50_000_000;

  /** Longer cells are cut; no name, label or formatted number is this long. */
  private static final int MAX_TEXT = 1000;

  /** In place of a separator: the cells come from a workbook. */
  static final char SHEET = 0;

  /** In place of a separator: each line is one cell. */
  static final char ONE_COLUMN = '\n';

  final String file;
  final String sheet;
  final char separator;

  private byte[] bytes;
  private int appended;
  private int[] cellEnds;
  private int cells;
  private int[] rowStarts;
  private int[] firstCells;
  private int[] lines;
  private int rows;

  Grid(String file, String sheet, char separator, byte[] bytes, int cellRoom, int rowRoom) {
    this.file = file;
    this.sheet = sheet;
    this.separator = separator;
    this.bytes = bytes;
    this.cellEnds = new int[cellRoom + 1];
    this.rowStarts = new int[rowRoom + 2];
    this.firstCells = new int[rowRoom + 2];
    this.lines = new int[rowRoom + 2];
  }

  void endCell(int end) {
    if (cells == cellEnds.length) {
      requireWithinLimit(file, cells);
      cellEnds = Arrays.copyOf(cellEnds, Math.min(MAX_CELLS + 1, cells + cells / 2 + 1));
    }
    cellEnds[cells++] = end;
  }

  void endRow(int line, int start) {
    if (rows + 1 == lines.length) {
      requireWithinLimit(file, rows);
      rowStarts = Arrays.copyOf(rowStarts, 2 * lines.length);
      firstCells = Arrays.copyOf(firstCells, 2 * lines.length);
      lines = Arrays.copyOf(lines, 2 * lines.length);
    }
    rowStarts[rows] = start;
    lines[rows] = line;
    firstCells[++rows] = cells;
  }

  static void requireWithinLimit(String file, long cells) {
    if (cells > MAX_CELLS) {
      throw TableReader.fault(
          file,
          "the file has more than the limit of 50 million cells",
          "keep only the rows and columns that the model uses");
    }
  }

  /** Adds a row by copying its text into this grid's own array. */
  void appendRow(int line, List<String> texts) {
    int start = appended;
    for (String text : texts) {
      byte[] encoded = text.getBytes(UTF_8);
      if (appended + encoded.length >= bytes.length) {
        if (appended + encoded.length > TableReader.MAX_BYTES) {
          throw TableReader.tooLarge(file, "holds text");
        }
        bytes = Arrays.copyOf(bytes, appended + appended / 2 + encoded.length + 1);
      }
      System.arraycopy(encoded, 0, bytes, appended, encoded.length);
      appended += encoded.length;
      endCell(appended++);
    }
    endRow(line, start);
  }

  /** Unquoted cells between commas hold none. */
  boolean mayHoldCommas() {
    return separator != ',' || appended > 0;
  }

  int rows() {
    return rows;
  }

  int line(int row) {
    return lines[row];
  }

  /** The number of cells in a row, empty ones included. */
  int width(int row) {
    return firstCells[row + 1] - firstCells[row];
  }

  /** The number of cells up to the last one that is not empty. */
  int filled(int row) {
    int filled = width(row);
    while (filled > 0 && isEmpty(row, filled - 1)) {
      filled--;
    }
    return filled;
  }

  /** The column of a row's first cell that is not empty, or its width. */
  int indent(int row) {
    int column = 0;
    while (column < width(row) && isEmpty(row, column)) {
      column++;
    }
    return column;
  }

  boolean isEmpty(int row, int column) {
    if (column >= width(row) || start(row, column) == end(row, column)) {
      return true;
    }
    return bytes[end(row, column) - 1] <= '"' && text(row, column).isEmpty();
  }

  /** Whether a cell that is not empty starts with a digit, without making a string of it. */
  boolean startsWithDigit(int row, int column) {
    byte first = bytes[start(row, column)];
    return first >= '0' && first <= '9';
  }

  String text(int row, int column) {
    if (column >= width(row)) {
      return "";
    }
    int start = start(row, column);
    int length = end(row, column) - start;
    String text = Words.trim(new String(bytes, start, Math.min(length, MAX_TEXT), UTF_8));
    if (length > MAX_TEXT) {
      return text + "...";
    }
    boolean quoted =
        separator == ' ' && text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
    return quoted ? Words.trim(text.substring(1, text.length() - 1)) : text;
  }

  /** The cells of a row up to the last one that is not empty. */
  List<String> texts(int row) {
    int filled = filled(row);
    List<String> texts = new ArrayList<>(filled);
    for (int column = 0; column < filled; column++) {
      texts.add(text(row, column));
    }
    return texts;
  }

  /** The number in a cell, read with this decimal mark, or NaN. */
  double number(int row, int column, char decimal) {
    if (column >= width(row)) {
      return Double.NaN;
    }
    double plain = PlainNumbers.parse(bytes, start(row, column), end(row, column), decimal);
    return Double.isNaN(plain) ? FormattedNumbers.parse(text(row, column), decimal) : plain;
  }

  /** Reads these columns of a row into an array. Only plain numbers: the rest become NaN. */
  void plainNumbers(int row, int[] columns, char decimal, double[] values, int offset) {
    int first = firstCells[row];
    int width = width(row);
    for (int j = 0; j < columns.length; j++) {
      int cell = first + columns[j];
      if (columns[j] < width) {
        int start = cell == first ? rowStarts[row] : cellEnds[cell - 1] + 1;
        values[offset + j] = PlainNumbers.parse(bytes, start, cellEnds[cell], decimal);
      } else {
        values[offset + j] = Double.NaN;
      }
    }
  }

  /** Whether a cell is a number with either decimal mark. */
  boolean isNumber(int row, int column) {
    return !Double.isNaN(number(row, column, '.')) || !Double.isNaN(number(row, column, ','));
  }

  private int start(int row, int column) {
    return column == 0 ? rowStarts[row] : end(row, column - 1) + 1;
  }

  private int end(int row, int column) {
    return cellEnds[firstCells[row] + column];
  }

  DataException fault(int row, String message, @Nullable String hint) {
    String place = sheet.isEmpty() ? "" : "on sheet " + Excerpts.quote(sheet) + ", ";
    return TableReader.fault(file, line(row), place + message, hint);
  }
}
