package dev.ambit.data.read;

import dev.ambit.data.Table;
import dev.ambit.data.read.HeaderFinder.Layout;
import dev.ambit.diagnostic.DataException;
import dev.ambit.text.Excerpts;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads the numbers of one block. */
final class TableBuilder {
  private static final String DECIMAL_HINT = "give the decimal mark: decimal = \".\" or \",\"";

  private final Grid grid;
  private final ReadOptions options;
  private final int[] rows;
  private final Columns columns;
  private final int labels;
  private final int[] numeric;
  private final double[] missingCodes;

  private TableBuilder(Block block, ReadOptions options) {
    Layout layout = HeaderFinder.find(block, options);
    this.grid = block.grid();
    this.options = options;
    this.rows = Footers.without(grid, layout.rows(), options);
    this.columns = new Columns(grid, new Layout(layout.header(), rows), options);
    this.labels = columns.labels();
    this.numeric = columns.numeric(labels);
    this.missingCodes = MissingCodes.of(grid, options);
  }

  static Table build(Block block, ReadOptions options) {
    return new TableBuilder(block, options).table();
  }

  private Table table() {
    if (numeric.length == 0) {
      throw grid.fault(
          rows[0],
          "the table that starts here has no column of numbers",
          "name what divides its columns, as in separator = \";\", or say labels = false");
    }
    char decimal = options.decimal() != 0 ? options.decimal() : decimalMark();
    double[] cells = new double[rows.length * numeric.length];
    int[] lines = new int[rows.length];
    List<String> rowLabels = new ArrayList<>();
    for (int i = 0; i < rows.length; i++) {
      readRow(rows[i], decimal, cells, i * numeric.length);
      lines[i] = grid.line(rows[i]);
      if (labels != Columns.NONE) {
        rowLabels.add(Normalizer.normalize(grid.text(rows[i], labels), Normalizer.Form.NFC));
      }
    }
    return Table.ofFlat(rows.length, numeric.length, cells, names(), rowLabels)
        .withOrigin(grid.file, lines);
  }

  private void readRow(int row, char decimal, double[] cells, int offset) {
    grid.plainNumbers(row, numeric, decimal, cells, offset);
    for (int j = 0; j < numeric.length; j++) {
      if (Double.isNaN(cells[offset + j])) {
        cells[offset + j] = formattedOrMissing(row, numeric[j], decimal);
      }
    }
    for (double code : missingCodes) {
      for (int at = offset; at < offset + numeric.length; at++) {
        cells[at] = cells[at] == code ? Double.NaN : cells[at];
      }
    }
  }

  private double formattedOrMissing(int row, int column, char decimal) {
    String text = grid.text(row, column);
    double value = FormattedNumbers.parse(text, decimal);
    if (Double.isNaN(value) && !options.meansMissing(text)) {
      throw notANumber(row, column, decimal);
    }
    return value;
  }

  /**
   * The mark that the first telling cell shows; {@code 1,234} tells nothing. If no cell tells, a
   * point is a decimal point, except among semicolons, which go with decimal commas.
   */
  private char decimalMark() {
    if (!grid.mayHoldCommas()) {
      return '.';
    }
    DataException doubt = null;
    for (int row : rows) {
      for (int column : numeric) {
        double point = grid.number(row, column, '.');
        double comma = grid.number(row, column, ',');
        if (Double.isNaN(point) != Double.isNaN(comma)) {
          return Double.isNaN(comma) ? '.' : ',';
        } else if (doubt == null
            && !Double.isNaN(point)
            && point != comma
            && (grid.separator == ';' || Math.abs(point) > Math.abs(comma))) {
          String message = " may have decimals or thousands, and no other cell tells which";
          doubt = grid.fault(row, cell(row, column) + message, DECIMAL_HINT);
        }
      }
    }
    if (doubt != null) {
      throw doubt;
    }
    return '.';
  }

  private DataException notANumber(int row, int column, char decimal) {
    if (grid.isNumber(row, column)) {
      String mark = decimal == '.' ? "point" : "comma";
      String source = options.decimal() == 0 ? "an earlier cell has" : "`decimal` asks for";
      return grid.fault(
          row,
          cell(row, column) + " is not a number with a decimal " + mark + ", which " + source,
          "use one decimal mark throughout the table");
    }
    String hint =
        "correct the cell; or say missing = "
            + Excerpts.quote(grid.text(row, column))
            + " if it means no value, or ignore = "
            + columns.describe(column)
            + " to leave the column out";
    if (row == rows[0] && !columns.hasNames()) {
      hint += ", or header = " + grid.line(row) + " if this line names the columns";
    } else if (row == rows[0]) {
      hint += "; header = LINE names the header and skips rows of text under it";
    }
    return grid.fault(row, cell(row, column) + " is not a number", hint);
  }

  private String cell(int row, int column) {
    return Excerpts.quote(grid.text(row, column)) + " in column " + columns.describe(column);
  }

  /** The names, made distinct so that none can stand for the wrong column. */
  private List<String> names() {
    List<String> names = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (int column : columns.hasNames() ? numeric : new int[0]) {
      String name = columns.name(column).isEmpty() ? "column" : columns.name(column);
      boolean numbered = columns.name(column).isEmpty();
      while (numbered || !taken.add(name)) {
        name += "_" + (column + 1);
        numbered = false;
      }
      names.add(name);
    }
    return names;
  }
}
