package dev.ambit.data;

import dev.ambit.diagnostic.Diagnostic;
import dev.ambit.text.Excerpts;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An immutable table of numbers, with optional column names and row labels. Rows and columns are
 * counted from 0. NaN marks a missing cell.
 */
public final class Table implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int rows;
  private final int columns;
  private final double[] cells;
  private final List<String> names;
  private final List<String> rowLabels;
  private final @Nullable Origin origin;

  /** The file that a table came from, and the line on which each row stood. */
  private record Origin(String file, int[] lines) implements Serializable {}

  private Table(
      int rows,
      int columns,
      double[] cells,
      List<String> names,
      List<String> rowLabels,
      @Nullable Origin origin) {
    if (rows < 0 || columns < 0 || (long) rows * columns != cells.length) {
      throw new IllegalArgumentException(
          cells.length + " numbers do not fill " + rows + " rows of " + columns);
    }
    if (!names.isEmpty() && names.size() != columns) {
      throw new IllegalArgumentException(names.size() + " names for " + columns + " columns");
    }
    if (!rowLabels.isEmpty() && rowLabels.size() != rows) {
      throw new IllegalArgumentException(rowLabels.size() + " labels for " + rows + " rows");
    }
    this.rows = rows;
    this.columns = columns;
    this.cells = cells;
    this.names = List.copyOf(names);
    this.rowLabels = List.copyOf(rowLabels);
    this.origin = origin;
  }

  /** A table of these rows, which must be equally long. */
  public static Table of(double[][] rows) {
    return of(List.of(), rows);
  }

  /** A table of these rows, with a name for each column. */
  public static Table of(List<String> names, double[][] rows) {
    int columns = rows.length == 0 ? names.size() : rows[0].length;
    double[] cells = new double[Math.multiplyExact(rows.length, columns)];
    for (int r = 0; r < rows.length; r++) {
      if (rows[r].length != columns) {
        throw new IllegalArgumentException(
            "row " + (r + 1) + " has " + rows[r].length + " numbers, but row 1 has " + columns);
      }
      System.arraycopy(rows[r], 0, cells, r * columns, columns);
    }
    return new Table(rows.length, columns, cells, names, List.of(), null);
  }

  /** A table of numbers given row after row. Either list may be empty. */
  public static Table ofFlat(
      int rows, int columns, double[] rowMajor, List<String> names, List<String> rowLabels) {
    return new Table(rows, columns, rowMajor.clone(), names, rowLabels, null);
  }

  /** This table with a label for each row. */
  public Table withRowLabels(List<String> labels) {
    return new Table(rows, columns, cells, names, labels, origin);
  }

  /** This table with the file and line of each row, which {@link #whyMissing} reports. */
  public Table withOrigin(String file, int[] lines) {
    if (lines.length != rows) {
      throw new IllegalArgumentException(lines.length + " lines for " + rows + " rows");
    }
    return new Table(rows, columns, cells, names, rowLabels, new Origin(file, lines.clone()));
  }

  /** The number of rows. */
  public int rows() {
    return rows;
  }

  /** The number of columns. */
  public int columns() {
    return columns;
  }

  /** The names of the columns, or an empty list. */
  public List<String> names() {
    return names;
  }

  /** The labels of the rows, or an empty list. */
  public List<String> rowLabels() {
    return rowLabels;
  }

  /** One cell. */
  public double get(int row, int column) {
    return cells[Objects.checkIndex(row, rows) * columns + Objects.checkIndex(column, columns)];
  }

  /** A copy of one row. */
  public double[] row(int row) {
    int start = Objects.checkIndex(row, rows) * columns;
    return Arrays.copyOfRange(cells, start, start + columns);
  }

  /** A copy of one column. */
  public double[] column(int column) {
    Objects.checkIndex(column, columns);
    double[] values = new double[rows];
    for (int r = 0; r < rows; r++) {
      values[r] = cells[r * columns + column];
    }
    return values;
  }

  /** A copy of the first column with this name. */
  public double[] column(String name) {
    int column = names.indexOf(name);
    if (column < 0) {
      throw new IllegalArgumentException("the table has no column named \"" + name + "\"");
    }
    return column(column);
  }

  /** A copy of the rows. */
  public double[][] toArray() {
    double[][] array = new double[rows][];
    Arrays.setAll(array, this::row);
    return array;
  }

  /** A copy of the cells, row after row. */
  public double[] flat() {
    return cells.clone();
  }

  /** These rows, in this order; a row may repeat. */
  public Table selectRows(int[] selected) {
    double[] picked = new double[Math.multiplyExact(selected.length, columns)];
    String[] labels = new String[rowLabels.isEmpty() ? 0 : selected.length];
    int[] lines = new int[selected.length];
    for (int i = 0; i < selected.length; i++) {
      int row = Objects.checkIndex(selected[i], rows);
      System.arraycopy(cells, row * columns, picked, i * columns, columns);
      if (labels.length > 0) {
        labels[i] = rowLabels.get(row);
      }
      lines[i] = origin == null ? 0 : origin.lines[row];
    }
    Origin kept = origin == null ? null : new Origin(origin.file, lines);
    return new Table(selected.length, columns, picked, names, List.of(labels), kept);
  }

  /** The place of a missing cell, as an error; empty if the cell has a value. */
  public Optional<Diagnostic> whyMissing(int row, int column) {
    if (!Double.isNaN(get(row, column))) {
      return Optional.empty();
    }
    String columnName =
        names.isEmpty() ? String.valueOf(column + 1) : Excerpts.quote(names.get(column));
    String rowName = rowLabels.isEmpty() ? "" : " (" + Excerpts.quote(rowLabels.get(row)) + ")";
    String message = "the value in row " + (row + 1) + rowName + ", column " + columnName;
    return Optional.of(
        new Diagnostic(
            origin == null ? "" : origin.file,
            origin == null ? 0 : origin.lines[row],
            0,
            0,
            "",
            message + " is missing",
            "fill it in, or use only complete rows and columns, as in data[a..b, :]"));
  }

  /** Tables are equal if their numbers, names and labels are, wherever they came from. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Table table
        && rows == table.rows
        && columns == table.columns
        && Arrays.equals(cells, table.cells)
        && names.equals(table.names)
        && rowLabels.equals(table.rowLabels);
  }

  @Override
  public int hashCode() {
    return Objects.hash(rows, columns, Arrays.hashCode(cells), names, rowLabels);
  }

  @Override
  public String toString() {
    return "a table of " + rows + " by " + columns;
  }
}
