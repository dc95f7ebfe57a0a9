package dev.ambit.solver.format;

import dev.ambit.solver.Cone;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads SDPA's sparse format: minimise c·x subject to Σ xₖFₖ − F₀ ⪰ 0, block by block. */
final class SdpaReader {
  private static final String COMMENTS = "\"*";
  private static final String PUNCTUATION = ",(){}=";

  /** The mixed-integer dialect writes its sections, and their lines, in the form of comments. */
  private static final Pattern SECTION = Pattern.compile("(?i)\\*(INTEGER|RANK1)\\*?");

  private static final Pattern MEMBER = Pattern.compile("\\*\\s*+([-+]?\\d++)([\\s,*]++\\d)?.*");

  private record Block(MatrixBlock matrix, boolean diagonal, int rows) {}

  private final Lines lines;
  private final List<Block> blocks = new ArrayList<>();
  private final Forms rows = new Forms();
  private final Set<Long> seen = new HashSet<>();
  private int variables;
  private boolean amongIntegers;

  SdpaReader(Lines lines) {
    this.lines = lines;
  }

  ProgramFile read() throws IOException {
    variables = count("the number of variables");
    readBlocks(count("the number of blocks"));
    Affine objective = new Affine();
    for (String word : list(variables, "the objective")) {
      objective.add(objective.size(), lines.number(word));
    }
    Assembly assembly = new Assembly(lines);
    assembly.addColumns(variables);
    for (String line = lines.next("\""); line != null; line = lines.next("\"")) {
      if (line.startsWith("*")) {
        readStarred(line, assembly);
      } else {
        readEntry(Lines.words(line, PUNCTUATION));
      }
    }
    for (Block block : blocks) {
      int order = block.matrix().order();
      assembly.require(
          block.diagonal() ? new Cone.Nonnegative(order) : new Cone.Semidefinite(order),
          rows.range(block.matrix().first(), block.rows()));
    }
    return assembly.finish(objective, false, List.of());
  }

  /** A comment, unless it starts a section or names a whole variable in one. */
  private void readStarred(String line, Assembly assembly) {
    Matcher section = SECTION.matcher(line);
    Matcher member = MEMBER.matcher(line);
    if (section.matches()) {
      if (!section.group(1).equalsIgnoreCase("INTEGER")) {
        throw lines.error(
            "the section " + Lines.quote(line) + " is not supported",
            "a limit on the rank is not convex");
      }
      amongIntegers = true;
    } else if (amongIntegers && member.matches()) {
      if (member.group(2) != null) {
        throw lines.error("a line of *INTEGER names one variable");
      }
      assembly.markInteger(lines.integer(member.group(1), 1, variables, "the variable") - 1);
    }
  }

  private int count(String what) throws IOException {
    return lines.integer(list(1, what).get(0), 1, Lines.MAX_DIMENSION, what);
  }

  /** Words that may run over several lines. A remark may follow them, but no further number. */
  private List<String> list(int length, String what) throws IOException {
    List<String> words = new ArrayList<>();
    while (words.size() < length) {
      String line = lines.next("\"");
      if (line == null) {
        throw lines.error("the file ends before " + what + " is complete");
      }
      if (SECTION.matcher(line).matches()) {
        throw lines.error("the section " + Lines.quote(line) + " must follow the objective");
      }
      if (!line.startsWith("*")) {
        words.addAll(Lines.words(line, PUNCTUATION));
      }
    }
    if (words.size() > length && words.get(length).matches("[-+.]*[0-9].*")) {
      throw lines.error(what + " should be " + length + " numbers, but there are more");
    }
    return words.subList(0, length);
  }

  private void readBlocks(int count) throws IOException {
    int first = 0;
    for (String word : list(count, "the list of block sizes")) {
      int size = lines.integer(word, -Lines.MAX_DIMENSION, Lines.MAX_DIMENSION, "a block's size");
      if (size == 0) {
        throw lines.error("a block's size cannot be 0");
      }
      int end = lines.dimension(first + (size < 0 ? -size : MatrixBlock.entries(size)), "rows");
      blocks.add(new Block(new MatrixBlock(first, Math.abs(size)), size <= 1, end - first));
      first = end;
    }
  }

  private void readEntry(List<String> words) {
    if (words.size() < 5 || (words.size() > 5 && COMMENTS.indexOf(words.get(5).charAt(0)) < 0)) {
      throw lines.error("an entry has five numbers: matrix, block, row, column and value");
    }
    int matrix = lines.integer(words.get(0), 0, variables, "the matrix");
    Block block = blocks.get(lines.integer(words.get(1), 1, blocks.size(), "the block") - 1);
    int i = lines.integer(words.get(2), 1, block.matrix().order(), "the row") - 1;
    int j = lines.integer(words.get(3), 1, block.matrix().order(), "the column") - 1;
    double value = lines.number(words.get(4)) * MatrixBlock.scale(i, j);
    if (block.diagonal() && i != j) {
      throw lines.error("the entry is off the diagonal of a diagonal block");
    }
    int row = block.diagonal() ? block.matrix().first() + i : block.matrix().index(i, j);
    if (!seen.add((long) matrix * Lines.MAX_DIMENSION + row)) {
      throw lines.error("the entry is given twice", "list one triangle of each matrix");
    }
    if (matrix == 0) {
      rows.at(row).shift(-value);
    } else {
      rows.at(row).add(matrix - 1, value);
    }
  }
}
