package dev.ambit.data.read;

import dev.ambit.data.Table;
import dev.ambit.diagnostic.DataException;
import dev.ambit.diagnostic.Diagnostic;
import dev.ambit.text.Encodings;
import dev.ambit.text.Excerpts;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table of numbers from text, .xlsx, gzip or zip. The bytes become a {@link Grid} of cells,
 * {@link BlockFinder} finds the tables in it, and {@link TableBuilder} reads the chosen one.
 */
public final class TableReader {
  /** The largest file, before and after unpacking. */
  public static final int MAX_BYTES = 256 << 20;

  private static final int MAX_LISTED = 20;

  private TableReader() {}

  /**
   * The table in a file.
   *
   * @throws DataException if the file cannot be read, is malformed or is ambiguous
   */
  public static Table read(Path file, ReadOptions options) {
    String name = file.toString();
    try (InputStream in = Files.newInputStream(file)) {
      if (Files.size(file) > MAX_BYTES) {
        throw tooLarge(name, "is");
      }
      return read(name, in.readNBytes(MAX_BYTES + 1), options);
    } catch (NoSuchFileException e) {
      throw fault(name, "there is no such file", null);
    } catch (IOException e) {
      throw fault(name, Files.isDirectory(file) ? "this is a folder" : "cannot be read", null);
    } catch (OutOfMemoryError e) {
      throw outOfMemory(name);
    }
  }

  /**
   * The table in a file's bytes. The name is used in messages only.
   *
   * @throws DataException if the bytes are malformed or ambiguous
   */
  public static Table read(String fileName, byte[] bytes, ReadOptions options) {
    if (bytes.length > MAX_BYTES) {
      throw tooLarge(fileName, "is");
    }
    try {
      return TableBuilder.build(
          choose(fileName, grids(fileName, bytes, options), options), options);
    } catch (OutOfMemoryError e) {
      throw outOfMemory(fileName);
    }
  }

  private static List<Grid> grids(String name, byte[] bytes, ReadOptions options) {
    byte[] content = Encodings.startsWith(bytes, 0x1F, 0x8B) ? Gzip.unpack(name, bytes) : bytes;
    return Encodings.startsWith(content, 'P', 'K', 3, 4)
        ? Zip.read(name, content, options)
        : List.of(DelimitedText.read(name, content, options));
  }

  private record Numbered(int number, Block block) {}

  private static Block choose(String name, List<Grid> grids, ReadOptions options) {
    List<Numbered> tables = number(grids, options);
    if (tables.isEmpty()) {
      throw noNumbers(name, grids);
    }
    Object wanted = options.get("table");
    List<Numbered> matches = new ArrayList<>();
    for (Numbered table : tables) {
      if (wanted == null
          || (wanted instanceof Double number && number == table.number)
          || (wanted instanceof String title && table.block.isCalled(title))) {
        matches.add(table);
      }
    }
    if (matches.size() == 1) {
      return matches.get(0).block;
    }
    String count = tables.size() == 1 ? "one table" : tables.size() + " tables";
    String prefix = matches.isEmpty() ? "there is no such table; " : "";
    throw fault(
        name,
        prefix + "the file holds " + count + ":" + listing(tables),
        "choose one, as in read(..., table = " + tables.get(0).number + ")");
  }

  /** Tables go by the number of their sheet, unless some sheet holds several. */
  private static List<Numbered> number(List<Grid> grids, ReadOptions options) {
    List<Numbered> bySheet = new ArrayList<>();
    List<Numbered> inTurn = new ArrayList<>();
    boolean onePerSheet = true;
    for (int sheet = 0; sheet < grids.size(); sheet++) {
      List<Block> blocks = BlockFinder.find(grids.get(sheet), options);
      onePerSheet &= blocks.size() <= 1;
      for (Block block : blocks) {
        bySheet.add(new Numbered(sheet + 1, block));
        inTurn.add(new Numbered(inTurn.size() + 1, block));
      }
    }
    return onePerSheet ? bySheet : inTurn;
  }

  private static String listing(List<Numbered> tables) {
    StringBuilder text = new StringBuilder();
    for (Numbered table : tables.subList(0, Math.min(MAX_LISTED, tables.size()))) {
      text.append("\n    table = ")
          .append(table.number)
          .append(": ")
          .append(table.block.describe());
    }
    return tables.size() > MAX_LISTED ? text + "\n    ..." : text.toString();
  }

  private static DataException noNumbers(String name, List<Grid> grids) {
    for (Grid grid : grids) {
      for (int row = grid.rows() - 1; row >= 0; row--) {
        if (grid.filled(row) > 0) {
          String last = Excerpts.quote(grid.text(row, grid.filled(row) - 1));
          return fault(
              name,
              "the file holds no rows of numbers; its last cell is " + last,
              "if it does hold some, name what divides its columns, as in separator = \";\"");
        }
      }
    }
    return fault(name, "the file is empty", null);
  }

  static DataException tooLarge(String name, String verb) {
    return fault(
        name,
        "the file " + verb + " larger than the limit of " + (MAX_BYTES >> 20) + " MB",
        "keep only the rows and columns that the model uses");
  }

  private static DataException outOfMemory(String name) {
    return fault(
        name,
        "there is not enough memory to read this file",
        "give Java more with -Xmx, or keep only the rows and columns that the model uses");
  }

  static DataException fault(String name, String message, @Nullable String hint) {
    return new DataException(Diagnostic.of(name, message, hint));
  }

  static DataException fault(String name, int line, String message, @Nullable String hint) {
    return new DataException(new Diagnostic(name, line, 0, 0, "", message, hint));
  }
}
