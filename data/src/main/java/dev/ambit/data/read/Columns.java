package dev.ambit.data.read;

import dev.ambit.data.read.HeaderFinder.Layout;
import dev.ambit.text.Excerpts;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Decides which columns of a table hold numbers and which one labels the rows. */
final class Columns {
  static final int NONE = -1;

  private final Grid grid;
  private final ReadOptions options;
  private final RowKinds kinds;
  private final int[] rows;
  private final List<String> names;
  private final int width;

  /** What a column holds. Counting stops once it is clear that the column is numeric. */
  private record Census(int numbers, int words) {}

  Columns(Grid grid, Layout layout, ReadOptions options) {
    this.grid = grid;
    this.options = options;
    this.kinds = new RowKinds(grid, options);
    this.rows = layout.rows();
    this.names = layout.header() == HeaderFinder.NONE ? List.of() : names(layout.header());
    this.width = checkedWidth();
  }

  private List<String> names(int header) {
    List<String> cells = new ArrayList<>();
    for (String text : grid.texts(header)) {
      String name = text.replace("\r\n", " ").replace('\n', ' ').replace('\r', ' ');
      cells.add(Normalizer.normalize(name, Normalizer.Form.NFC));
    }
    if (cells.get(0).equals("#") && grid.separator == ' ' && cells.size() > 1) {
      cells.remove(0);
    } else if (cells.get(0).length() > 1 && cells.get(0).startsWith("#")) {
      cells.set(0, Words.trim(cells.get(0).substring(1)));
    }
    // R, and pandas when it prints, leave out the header of their row names.
    boolean rowNames = kinds.isWord(rows[0], 0) || countsRows();
    if (grid.separator != Grid.SHEET
        && grid.width(header) == cells.size()
        && cells.size() == grid.filled(rows[0]) - 1
        && cells.size() == grid.width(rows[rows.length - 1]) - 1
        && rowNames) {
      cells.add(0, "");
    }
    while (grid.separator != ' ' && cells.size() < grid.width(header)) {
      cells.add("");
    }
    return cells;
  }

  private boolean countsRows() {
    int start = grid.separator == ' ' && grid.number(rows[0], 0, '.') == 0 ? 0 : 1;
    for (int i = 0; i < rows.length; i++) {
      if (grid.number(rows[i], 0, '.') != start + i) {
        return false;
      }
    }
    return true;
  }

  /** A row of another length has lost or gained a cell somewhere, so its columns are in doubt. */
  private int checkedWidth() {
    int most = names.isEmpty() ? grid.width(rows[0]) : names.size();
    int least = names.isEmpty() ? grid.filled(rows[0]) : most;
    while (least > 0 && !names.isEmpty() && names.get(least - 1).isEmpty()) {
      least--;
    }
    for (int row : rows) {
      if (grid.separator == Grid.SHEET) {
        most = Math.max(most, grid.width(row));
      } else if (grid.width(row) < least || (grid.width(row) > most && grid.filled(row) > most)) {
        String model = names.isEmpty() ? "line " + grid.line(rows[0]) : "the header";
        int cells = grid.width(row);
        throw grid.fault(
            row,
            "this line has "
                + cells
                + (cells == 1 ? " cell" : " cells")
                + ", but "
                + model
                + " has "
                + least,
            raggedHint(row, cells > least));
      }
    }
    Grid.requireWithinLimit(grid.file, (long) most * rows.length);
    return most;
  }

  private String raggedHint(int row, boolean tooLong) {
    String fix =
        tooLong || grid.separator == ' '
            ? "put quotes around a name or number that contains the separator"
            : "keep the separator where a value is absent";
    boolean early = row == rows[0] || (names.isEmpty() && row == rows[1]);
    return early
        ? fix + "; or say where the names are (header = 3, header = false) or give the `separator`"
        : fix;
  }

  boolean hasNames() {
    return !names.isEmpty();
  }

  String name(int column) {
    return column < names.size() ? names.get(column) : "";
  }

  /** The column as the {@code ignore} option would name it. */
  String describe(int column) {
    return name(column).isEmpty() ? String.valueOf(column + 1) : Excerpts.quote(name(column));
  }

  /** The column that labels the rows, or NONE. */
  int labels() {
    Object given = options.get("labels");
    if (given != null && !(given instanceof Boolean)) {
      return find(given, "labels");
    }
    int leading = 0;
    while (leading < width - 1 && (isVacant(leading) || ignored().contains(leading))) {
      leading++;
    }
    if (given != null) {
      return given.equals(true) ? leading : NONE;
    }
    return leading < width - 1 && holdsLabels(leading) ? leading : NONE;
  }

  private boolean holdsLabels(int column) {
    if (hasNames() && (name(column).isEmpty() || name(column).equals("Unnamed: 0"))) {
      return true;
    }
    Census census = census(column);
    if (census.words > census.numbers) {
      return !holdsQuantities(column, true);
    }
    double[] values = new double[rows.length];
    int count = 0;
    for (int row : rows) {
      values[count] = grid.number(row, column, '.');
      count += Double.isNaN(values[count]) ? 0 : 1;
    }
    return count > 0 && Dates.areDates(name(column), Arrays.copyOf(values, count));
  }

  /**
   * The columns of the table. One that mixes numbers and words is among them, to draw its error.
   */
  int[] numeric(int labels) {
    List<Integer> ignored = ignored();
    int[] numeric = new int[width];
    int size = 0;
    for (int column = 0; column < width; column++) {
      if (column != labels && !ignored.contains(column) && !isVacant(column) && !isText(column)) {
        numeric[size++] = column;
      }
    }
    return Arrays.copyOf(numeric, size);
  }

  private boolean isText(int column) {
    Census census = census(column);
    return census.words > 9L * census.numbers && !holdsQuantities(column, false);
  }

  private Census census(int column) {
    int numbers = 0;
    int words = 0;
    for (int i = 0; i < rows.length && (words > 0 || numbers < 100); i++) {
      if (grid.isNumber(rows[i], column)) {
        numbers++;
      } else if (!options.meansMissing(grid.text(rows[i], column))) {
        words++;
      }
    }
    return new Census(numbers, words);
  }

  /**
   * Whether most of a column's first words are like {@code 1.5 kg}: numbers in a form that cannot
   * be read. As labels, whole ones such as {@code 10Y} are fine.
   */
  private boolean holdsQuantities(int column, boolean asLabels) {
    int words = 0;
    int quantities = 0;
    for (int i = 0; i < rows.length && words < 20; i++) {
      if (kinds.isWord(rows[i], column)) {
        words++;
        quantities += isQuantity(grid.text(rows[i], column), asLabels) ? 1 : 0;
      }
    }
    return 2 * quantities > words;
  }

  private static boolean isQuantity(String text, boolean asLabel) {
    if (text.length() > 40 || !Words.hasDigit(text) || Dates.isDate(text)) {
      return false;
    }
    String number = asLabel ? "\\d+[.,]\\d+" : "[\\d.,' ]*\\d(?:[eE][-+]?\\d+)?";
    return text.matches(
        "(?:[<>~≈=']+ ?|[A-Z]{3} |\\p{L}{1,2}\\p{Sc} ?)?-?"
            + number
            + "(?: ?[\\p{L}°%*/²³]{1,6})?");
  }

  private boolean isVacant(int column) {
    for (int row : rows) {
      if (!grid.isEmpty(row, column)) {
        return false;
      }
    }
    return name(column).isEmpty();
  }

  private List<Integer> ignored() {
    List<Integer> columns = new ArrayList<>();
    for (Object column : options.all("ignore")) {
      columns.add(find(column, "ignore"));
    }
    return columns;
  }

  private int find(Object wanted, String option) {
    int column = wanted instanceof Double number ? number.intValue() - 1 : names.indexOf(wanted);
    if (column >= 0 && column < width) {
      return column;
    }
    List<String> known = new ArrayList<>();
    for (int i = 0; i < Math.min(width, 12); i++) {
      known.add(describe(i));
    }
    throw TableReader.fault(
        grid.file,
        "`" + option + "` names a column that the file does not have",
        "its columns are " + String.join(", ", known) + (width > known.size() ? ", ..." : ""));
  }
}
