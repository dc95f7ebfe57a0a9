package dev.ambit.data.read;

import dev.ambit.text.Excerpts;

/**
 * Where one table lies in a grid.
 *
 * @param preamble the first row that may hold its titles or its header
 * @param body its rows, from the first that holds a number
 */
record Block(Grid grid, int preamble, int[] body) {
  private static final int MAX_TITLE = 70;

  /** The nearest line above the numbers that is one piece of text, or empty. */
  String title() {
    for (int row = body[0] - 1; row >= preamble; row--) {
      int filled = grid.filled(row);
      if (filled > 0 && filled == grid.indent(row) + 1) {
        return grid.text(row, filled - 1);
      }
    }
    return "";
  }

  boolean isCalled(String name) {
    return !name.isEmpty() && (name.equalsIgnoreCase(grid.sheet) || name.equalsIgnoreCase(title()));
  }

  String describe() {
    StringBuilder text = new StringBuilder();
    if (!grid.sheet.isEmpty()) {
      text.append("sheet ").append(Excerpts.quote(grid.sheet)).append(", ");
    }
    String title = title();
    if (!title.isEmpty()) {
      text.append('"').append(Excerpts.shorten(title, MAX_TITLE)).append("\", ");
    }
    text.append(grid.sheet.isEmpty() ? "lines " : "rows ").append(grid.line(body[0]));
    return text.append(" to ").append(grid.line(body[body.length - 1])).toString();
  }
}
