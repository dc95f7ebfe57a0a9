package dev.ambit.data.read;

import dev.ambit.text.Excerpts;
import java.util.Arrays;

/** Takes totals and other summaries off the end of a table. */
final class Footers {
  private static final int MAX_ROWS = 8;

  private Footers() {}

  static int[] without(Grid grid, int[] rows, ReadOptions options) {
    int column = grid.indent(rows[0]);
    int size = rows.length;
    if (options.get("labels") != null) {
      return rows;
    } else if (!isDated(grid, rows, column)) {
      return size > 2 && isSumRow(grid, rows, column) ? Arrays.copyOf(rows, size - 1) : rows;
    }
    while (size > Math.max(1, rows.length - MAX_ROWS)) {
      String label = grid.text(rows[size - 1], column);
      if (Words.isSum(label) || Words.isStatistic(label)) {
        size--;
      } else if (Words.hasDigit(label)) {
        break;
      } else if (isSumRow(grid, Arrays.copyOf(rows, size), column)) {
        size--;
      } else {
        throw grid.fault(
            rows[size - 1],
            "this row is labelled " + Excerpts.quote(label) + " where the others have dates",
            "remove it if it is a summary, or keep it with labels = true");
      }
    }
    return Arrays.copyOf(rows, size);
  }

  private static boolean isDated(Grid grid, int[] rows, int column) {
    return Dates.isDate(grid.text(rows[0], column))
        && Dates.isDate(grid.text(rows[(rows.length - 1) / 2], column));
  }

  /** A row called "Total" that sums some column, or one without a label that sums them all. */
  private static boolean isSumRow(Grid grid, int[] rows, int labels) {
    int last = rows[rows.length - 1];
    String label = grid.text(last, labels);
    if (!label.isEmpty() && !Words.isSum(label)) {
      return false;
    }
    int numbers = 0;
    int sums = 0;
    for (int column = labels + 1; column < grid.width(last); column++) {
      if (grid.isNumber(last, column)) {
        numbers++;
        double tolerance = label.isEmpty() ? 1e-9 : 1e-2;
        boolean matches =
            sumsUp(grid, rows, column, '.', tolerance)
                || sumsUp(grid, rows, column, ',', tolerance);
        sums += matches ? 1 : 0;
      }
    }
    boolean othersLabelled = !grid.isNumber(rows[0], labels);
    return sums > 0 && (!label.isEmpty() || (othersLabelled && sums == numbers));
  }

  /** The tolerance allows for the rounding of the numbers that were saved. */
  private static boolean sumsUp(Grid grid, int[] rows, int column, char decimal, double tolerance) {
    double sum = 0;
    double size = 0;
    for (int i = 0; i < rows.length - 1; i++) {
      double value = grid.number(rows[i], column, decimal);
      sum += Double.isNaN(value) ? 0 : value;
      size += Double.isNaN(value) ? 0 : Math.abs(value);
    }
    double total = grid.number(rows[rows.length - 1], column, decimal);
    return size > 0 && Math.abs(total - sum) <= tolerance * size;
  }
}
