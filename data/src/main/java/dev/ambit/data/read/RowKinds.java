package dev.ambit.data.read;

import java.util.List;

/** Tells the rows of a grid apart by what they hold. */
record RowKinds(Grid grid, ReadOptions options) {
  private static final int MAX_PROBED_CELLS = 5;

  enum Kind {
    BLANK,
    /** A comment, a source note or a rule. */
    REMARK,
    /** Words only: a title, a header, a note, or data whose numbers are all absent or mistyped. */
    TEXT,
    /** At least one number. */
    NUMBERS
  }

  Kind of(int row) {
    int indent = grid.indent(row);
    if (indent == grid.width(row)) {
      return Kind.BLANK;
    }
    String first = grid.startsWithDigit(row, indent) ? "" : grid.text(row, indent);
    if (!first.isEmpty()
        && (Words.opensRemark(first) || (first.equals("#") && grid.separator == ' '))) {
      return Kind.REMARK;
    }
    for (int column = grid.width(row) - 1; column >= indent; column--) {
      if (grid.isNumber(row, column)) {
        return Kind.NUMBERS;
      }
    }
    boolean comment = first.length() > 1 && first.startsWith("#") && !options.meansMissing(first);
    return comment || Words.isRule(first) ? Kind.REMARK : Kind.TEXT;
  }

  String firstText(int row) {
    return grid.text(row, grid.indent(row));
  }

  /** A cell that is neither a number nor a sign for a missing one. */
  boolean isWord(int row, int column) {
    return !grid.isNumber(row, column) && !options.meansMissing(grid.text(row, column));
  }

  int numbers(int row) {
    int count = 0;
    for (int column = 0; column < grid.width(row); column++) {
      count += grid.isNumber(row, column) ? 1 : 0;
    }
    return count;
  }

  /** How many of the numbers in one row have a word in the same column of another. */
  int wordsOverNumbers(int words, int numbers) {
    int count = 0;
    for (int column = 0; column < Math.min(grid.width(words), grid.width(numbers)); column++) {
      count += grid.isNumber(numbers, column) && isWord(words, column) ? 1 : 0;
    }
    return count;
  }

  /**
   * Whether a row without numbers is data all the same, judging by a neighbour that has some: both
   * start with a date, or it says "no value" where the neighbour has numbers, or its separator is
   * wrong.
   */
  boolean isSurelyData(int row, int neighbour) {
    if (Dates.isDate(firstText(row)) && Dates.isDate(firstText(neighbour))) {
      return grid.separator == Grid.SHEET || grid.width(row) > 1;
    }
    boolean marked = false;
    List<String> texts = grid.texts(row);
    if (texts.size() == 1 && isUndivided(texts.get(0))) {
      return true;
    }
    for (int column = 0; column < texts.size(); column++) {
      marked |= !texts.get(column).isEmpty() && grid.isNumber(neighbour, column);
    }
    return marked && wordsOverNumbers(row, neighbour) == 0;
  }

  /** A row of numbers that was saved with another separator than the rest. */
  private static boolean isUndivided(String text) {
    String[] cells = text.split("[,;|\\s]+", MAX_PROBED_CELLS + 1);
    for (int i = 1; i < Math.min(cells.length, MAX_PROBED_CELLS); i++) {
      if (!FormattedNumbers.isNumber(cells[i])) {
        return false;
      }
    }
    return cells.length > 1 && !Dates.isDate(text) && (cells.length > 2 || !text.contains(" "));
  }
}
