package dev.ambit.data.read;

import dev.ambit.data.read.RowKinds.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the tables in a grid: runs of rows with numbers, divided by titles and headers. A doubtful
 * row stays in its table, where it draws an error, rather than vanish.
 */
final class BlockFinder {
  private static final int MAX_ASIDE_ROWS = 5;

  private final Grid grid;
  private final RowKinds kinds;
  private final List<Block> blocks = new ArrayList<>();
  private final int[] body;
  private int size;
  private int preamble;

  private BlockFinder(Grid grid, ReadOptions options) {
    this.grid = grid;
    this.kinds = new RowKinds(grid, options);
    this.body = new int[grid.rows()];
  }

  static List<Block> find(Grid grid, ReadOptions options) {
    int first = 0;
    if (options.get("header") instanceof Double line) {
      while (first < grid.rows() && grid.line(first) <= line) {
        first++;
      }
    }
    return new BlockFinder(grid, options).from(first);
  }

  private List<Block> from(int first) {
    preamble = Math.max(0, first - 1);
    long textRows = 0;
    int widest = 0;
    for (int row = first; row < grid.rows(); row++) {
      Kind kind = kinds.of(row);
      textRows += kind == Kind.TEXT ? 1 : 0;
      widest = Math.max(widest, grid.width(row));
      // Each row of text is compared with its neighbours, so it counts as wide as they may be.
      Grid.requireWithinLimit(grid.file, textRows * widest);
      if (kind == Kind.NUMBERS) {
        add(row);
      }
    }
    if (size > 0) {
      close(grid.rows());
    }
    List<Block> tables = new ArrayList<>();
    for (Block block : blocks) {
      if (blocks.size() == 1 || !isAside(block)) {
        tables.add(block);
      }
    }
    return tables.isEmpty() ? blocks : tables;
  }

  private void add(int row) {
    int last = size == 0 ? row - 1 : body[size - 1];
    if (row > last + 1 && startsTable(last, row)) {
      close(row);
    } else {
      for (int between = last + 1; between < row; between++) {
        if (kinds.of(between) == Kind.TEXT && !repeatsHeader(between)) {
          body[size++] = between;
        }
      }
    }
    body[size++] = row;
  }

  private boolean startsTable(int last, int row) {
    boolean afterBlank = false;
    for (int between = last + 1; between < row; between++) {
      Kind kind = kinds.of(between);
      afterBlank |= kind == Kind.BLANK;
      if (kind == Kind.TEXT
          && !kinds.isSurelyData(between, last)
          && (afterBlank || isNewHeader(between, last, row))) {
        return true;
      }
    }
    boolean otherWidth = grid.separator != Grid.SHEET && grid.width(row) != grid.width(last);
    boolean emptyCorner = grid.indent(row) > grid.indent(last) && row + 1 < grid.rows();
    return afterBlank && (otherWidth || (emptyCorner && kinds.of(row + 1) == Kind.NUMBERS));
  }

  /** Words in place of a lone number are a mistake, not a header, unless the width changes too. */
  private boolean isNewHeader(int candidate, int last, int next) {
    int filled = grid.filled(candidate);
    boolean newWidth = filled != grid.filled(last) && filled > 1 && filled >= grid.filled(next);
    boolean underTitle = size == 1 && !isHeaded(last, preamble);
    int model = underTitle ? next : last;
    int numbers = kinds.numbers(model);
    boolean newNames = numbers > 1 && kinds.wordsOverNumbers(candidate, model) == numbers;
    return (newWidth || newNames) && !repeatsHeader(candidate);
  }

  /** Files that were joined end to end repeat their header. */
  private boolean repeatsHeader(int row) {
    return body[0] > preamble
        && grid.texts(row).equals(grid.texts(body[0] - 1))
        && !kinds.isSurelyData(row, body[0]);
  }

  /** Ends the table, after taking the rows without numbers that still belong to it. */
  private void close(int limit) {
    int last = body[size - 1];
    boolean adjacent = true;
    for (int row = last + 1; row < limit; row++) {
      Kind kind = kinds.of(row);
      if (kind != Kind.TEXT) {
        adjacent = false;
      } else if (kinds.isSurelyData(row, last) || (adjacent && continues(row, last, limit))) {
        body[size++] = row;
      } else {
        break;
      }
    }
    blocks.add(new Block(grid, preamble, Arrays.copyOf(body, size)));
    preamble = body[size - 1] + 1;
    size = 0;
  }

  /** Whether a row of words right under a table has its shape, rather than that of a note. */
  private boolean continues(int row, int last, int limit) {
    boolean nextHeader = limit < grid.rows() && isNewHeader(row, last, limit);
    boolean sameWidth = grid.separator == Grid.SHEET || grid.width(row) == grid.width(last);
    String label = kinds.firstText(row);
    return Dates.isDate(kinds.firstText(last))
        ? FormattedNumbers.digitsFrom(label, 0) > 0 && !Words.isProse(label)
        : sameWidth && !nextHeader && !Words.isProse(label);
  }

  /** A few lines such as "Account, 4711" or "Figures for 2024" beside the real table. */
  private boolean isAside(Block block) {
    int[] rows = block.body();
    if (rows.length > MAX_ASIDE_ROWS) {
      return false;
    }
    for (int row : rows) {
      int indent = grid.indent(row);
      boolean keyed = kinds.isWord(row, indent) && !Dates.isDate(grid.text(row, indent));
      if (!keyed || 2 * kinds.numbers(row) > grid.filled(row) - indent) {
        return false;
      }
    }
    return rows.length == 1 || !isHeaded(rows[0], block.preamble());
  }

  private boolean isHeaded(int row, int top) {
    return row > top && kinds.wordsOverNumbers(row - 1, row) > 0;
  }
}
