package dev.ambit.data.read;

import dev.ambit.data.read.RowKinds.Kind;
import dev.ambit.text.Excerpts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;

/** Finds the row of a block that names its columns. */
final class HeaderFinder {
  static final int NONE = -1;

  /** A header's row, or NONE, and the rows of data under it. */
  record Layout(int header, int[] rows) {}

  private final Block block;
  private final Grid grid;
  private final RowKinds kinds;
  private final ReadOptions options;
  private final int first;

  private HeaderFinder(Block block, ReadOptions options) {
    this.block = block;
    this.grid = block.grid();
    this.kinds = new RowKinds(grid, options);
    this.options = options;
    this.first = block.body()[0];
  }

  static Layout find(Block block, ReadOptions options) {
    return new HeaderFinder(block, options).layout();
  }

  private Layout layout() {
    Object given = options.get("header");
    if (given instanceof Double line && grid.line(block.preamble()) == line) {
      if (grid.filled(block.preamble()) == 0) {
        throw grid.fault(block.preamble(), "this line is empty", "give `header` the line of names");
      }
      return under(block.preamble(), true);
    } else if (Boolean.FALSE.equals(given)) {
      return under(NONE, false);
    }
    int header = wordHeader();
    int[] body = block.body();
    if (header == NONE && body.length > 1 && (Boolean.TRUE.equals(given) || isNumberHeader())) {
      return new Layout(first, Arrays.copyOfRange(body, 1, body.length));
    }
    return under(header, false);
  }

  /** The body, and before it the rows that are data although they hold no number. */
  private Layout under(int header, boolean given) {
    int[] rows = new int[first - block.preamble() + block.body().length];
    int size = 0;
    for (int row = header == NONE ? block.preamble() : header + 1; row < first; row++) {
      boolean unlabelled =
          grid.indent(row) > grid.indent(first) && kinds.isWord(first, grid.indent(first));
      if (kinds.of(row) == Kind.TEXT
          && !unlabelled
          && (kinds.isSurelyData(row, first) || (header != NONE && isEarlyData(row, given)))) {
        rows[size++] = row;
      }
    }
    System.arraycopy(block.body(), 0, rows, size, block.body().length);
    return new Layout(header, Arrays.copyOf(rows, size + block.body().length));
  }

  private boolean isEarlyData(int row, boolean headerGiven) {
    if (Dates.isDate(kinds.firstText(first))) {
      return false;
    }
    return kinds.wordsOverNumbers(row, first) == 0 || (!headerGiven && !isUnits(row));
  }

  /** The best of the rows of words that stand together nearest above the numbers. */
  private int wordHeader() {
    List<Integer> fitting = new ArrayList<>();
    int misfit = NONE;
    for (int row = first - 1; row >= block.preamble(); row--) {
      Kind kind = kinds.of(row);
      if (kind == Kind.BLANK && !fitting.isEmpty()) {
        break;
      } else if (kind == Kind.TEXT && coversNumbers(row)) {
        if (fits(row)) {
          fitting.add(0, row);
        } else if (row == first - 1) {
          misfit = row;
        }
      }
    }
    if (fitting.isEmpty()) {
      return isCommentedHeader(first - 1) ? first - 1 : misfit;
    }
    return best(fitting);
  }

  private boolean coversNumbers(int row) {
    int indent = grid.indent(first);
    boolean title = grid.filled(row) <= indent + 1 && grid.filled(first) > indent + 1;
    if (title) {
      // R writes a lone name over numbered rows.
      return grid.separator == ' ' && grid.width(first) == 2 && grid.text(first, 0).equals("1");
    }
    int numbers = kinds.numbers(first);
    int covered = kinds.wordsOverNumbers(row, first);
    boolean shifted = covered == numbers - 1 && grid.width(row) == grid.width(first) - 1;
    return (shifted || (covered > 0 && 2 * covered >= numbers)) && !kinds.isSurelyData(row, first);
  }

  private boolean fits(int row) {
    return grid.separator == Grid.SHEET
        || (grid.filled(row) <= grid.width(first) && grid.width(row) >= grid.filled(first) - 1);
  }

  /** NumPy writes {@code # a,b,c}. */
  private boolean isCommentedHeader(int row) {
    if (row < block.preamble() || !grid.text(row, 0).startsWith("#") || kinds.numbers(row) > 0) {
      return false;
    }
    int names = grid.filled(row) - (grid.text(row, 0).equals("#") ? 1 : 0);
    return names == grid.filled(first);
  }

  /** Group names above the header repeat or leave gaps; units below it look like units. */
  private int best(List<Integer> rows) {
    List<Integer> complete = new ArrayList<>();
    for (int row : rows) {
      if (namesEachNumber(row) && (row == rows.get(0) || !isUnits(row))) {
        complete.add(row);
      }
    }
    if (complete.size() > 1 && !isUnderTitle(complete)) {
      int upper = grid.line(complete.get(complete.size() - 2));
      int lower = complete.get(complete.size() - 1);
      throw grid.fault(
          lower,
          Excerpts.quote(firstName(lower))
              + " is not a number; this line or line "
              + upper
              + " may name the columns",
          "correct it if it is data; otherwise say header = "
              + upper
              + " or header = "
              + grid.line(lower));
    }
    return complete.isEmpty() ? rows.get(0) : complete.get(complete.size() - 1);
  }

  /** Whether the last of these rows is no mistyped data: it lacks a date, or follows a sentence. */
  private boolean isUnderTitle(List<Integer> rows) {
    int lower = rows.get(rows.size() - 1);
    if (Dates.isDate(kinds.firstText(first))) {
      return grid.indent(lower) == grid.indent(first);
    }
    String name = firstName(lower);
    boolean plainName = !Words.isProse(name) && !Words.hasDigit(name);
    return plainName && Words.isProse(kinds.firstText(rows.get(rows.size() - 2)));
  }

  private String firstName(int row) {
    int column = 0;
    while (column < grid.width(first)
        && !(grid.isNumber(first, column) && kinds.isWord(row, column))) {
      column++;
    }
    return grid.text(row, column);
  }

  private boolean namesEachNumber(int row) {
    HashSet<String> names = new HashSet<>();
    for (int column = grid.indent(first); column < grid.width(first); column++) {
      String name = grid.text(row, column);
      boolean corner = column == grid.indent(first);
      if (grid.isNumber(first, column) && ((name.isEmpty() && !corner) || !names.add(name))) {
        return false;
      }
    }
    return true;
  }

  private boolean isUnits(int row) {
    for (int column = 0; column < grid.width(first); column++) {
      if (grid.isNumber(first, column)
          && kinds.isWord(row, column)
          && !Words.isUnit(grid.text(row, column))) {
        return false;
      }
    }
    return true;
  }

  /** Whether the first row names the columns although it holds numbers, such as years. */
  private boolean isNumberHeader() {
    int second = block.body()[1];
    int corner = grid.indent(second);
    String cornerText = grid.text(first, corner);
    boolean labelled = kinds.isWord(second, corner);
    if (cornerText.isEmpty() && (labelled || isCounter(corner))) {
      return true;
    } else if (Dates.isDate(grid.text(second, corner)) && !Words.hasDigit(cornerText)) {
      return true;
    }
    int words = kinds.wordsOverNumbers(first, second);
    boolean years = runs(first, true) && !runs(second, true);
    if (2 * words > kinds.numbers(second) || (years && !grid.isNumber(first, corner))) {
      return true;
    } else if (words == 0 && (years || (runs(first, false) && hasFraction(second)))) {
      throw grid.fault(
          first,
          "this line may name the columns or be the first row of data",
          "say header = true or header = false");
    }
    return false;
  }

  /** The index that pandas writes: 0, 1, 2. */
  private boolean isCounter(int column) {
    int[] body = block.body();
    for (int i = 1; i < Math.min(body.length, 5); i++) {
      if (grid.number(body[i], column, '.') != i - 1) {
        return false;
      }
    }
    return true;
  }

  /** Whether the numbers of a row are years in order, or else count up in equal steps. */
  private boolean runs(int row, boolean years) {
    List<Integer> values = new ArrayList<>();
    for (String text : grid.texts(row)) {
      if (!text.isEmpty()
          && text.length() < 7
          && FormattedNumbers.digitsFrom(text, 0) == text.length()) {
        values.add(Integer.parseInt(text));
      }
    }
    if (values.size() < 2 || values.size() < kinds.numbers(row)) {
      return false;
    }
    int start = values.get(0);
    int step = values.get(1) - start;
    for (int i = 2; i < values.size(); i++) {
      if (values.get(i) - values.get(i - 1) != step) {
        return false;
      }
    }
    return years
        ? start >= 1900 && start <= 2100 && step != 0 && Math.abs(step) <= 10
        : step > 0 && (values.size() > 2 || (start == 0 && step == 1));
  }

  private boolean hasFraction(int row) {
    for (int column = 0; column < grid.width(row); column++) {
      String text = grid.text(row, column);
      if (grid.isNumber(row, column) && (text.contains(".") || text.contains(","))) {
        return true;
      }
    }
    return false;
  }
}
