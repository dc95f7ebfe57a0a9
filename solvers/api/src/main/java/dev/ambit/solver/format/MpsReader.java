package dev.ambit.solver.format;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Reads fixed and free MPS. */
final class MpsReader {
  /** The format's stand-in for infinity. */
  private static final double HUGE = 1e30;

  /** The sections of the format and its dialects that change the program. */
  private static final Set<String> SECTIONS =
      Set.of(
          "ROWS",
          "COLUMNS",
          "RHS",
          "RANGES",
          "BOUNDS",
          "OBJSENSE",
          "OBJNAME",
          "QUADOBJ",
          "QMATRIX",
          "QSECTION",
          "QCMATRIX",
          "CSECTION",
          "SOS",
          "SETS",
          "INDICATORS",
          "GENCONS",
          "PWLOBJ",
          "LAZYCONS");

  private static final class Row {
    final char type;
    final Affine form = new Affine();
    double right;
    double range = Double.NaN;

    Row(char type) {
      this.type = type;
    }
  }

  private static final class Column {
    final int index;
    double lower;
    double upper = POSITIVE_INFINITY;
    boolean lowerGiven;
    boolean boundGiven;
    boolean marked;

    Column(int index) {
      this.index = index;
    }

    void setLower(double value) {
      lower = value;
      lowerGiven = true;
    }

    /** By the format's custom a negative upper bound removes the default lower one. */
    void setUpper(double value) {
      upper = value;
      lower = value < 0 && !lowerGiven ? NEGATIVE_INFINITY : lower;
    }

    void set(double low, double high) {
      setLower(low);
      setUpper(high);
    }
  }

  private final Lines lines;
  private final Assembly assembly;
  private final Map<String, Row> rows = new LinkedHashMap<>();
  private final Map<String, Column> columns = new LinkedHashMap<>();
  private final Map<String, String> setNames = new HashMap<>();
  private String section = "";
  private @Nullable String objectiveName;
  private boolean maximize;
  private boolean betweenMarkers;

  MpsReader(Lines lines) {
    this.lines = lines;
    assembly = new Assembly(lines);
  }

  ProgramFile read() throws IOException {
    while (!section.equals("ENDATA")) {
      String line = lines.next("*$");
      if (line == null) {
        throw lines.error("the file ends before ENDATA", "it may have been cut short");
      }
      if (line.charAt(0) > ' ') {
        startSection(Lines.words(line, ""));
      } else if (!Lines.words(line, "").isEmpty()) {
        readUnlessComment(line);
      }
    }
    ProgramFile file = assemble();
    refuseLateSections();
    return file;
  }

  /** Some writers put a quadratic part after ENDATA. Other text there is a remark. */
  private void refuseLateSections() throws IOException {
    for (String line = lines.next("*"); line != null; line = lines.next("*")) {
      List<String> words = Lines.words(line, "");
      if (line.charAt(0) > ' ' && SECTIONS.contains(words.get(0).toUpperCase(Locale.ROOT))) {
        throw lines.error(
            "the section " + Lines.quote(words.get(0)) + " comes after ENDATA",
            "Ambit reads one linear or integer program from MPS");
      }
    }
  }

  /** A name may start with $ too, so a comment starts only where the line could end. */
  private String withoutComment(String line) {
    return switch (section) {
      case "ROWS" -> MpsFields.withoutComment(line, 2, name -> false);
      case "COLUMNS" -> MpsFields.withoutComment(line, 3, rows::containsKey);
      case "RHS", "RANGES" -> MpsFields.withoutComment(line, 2, rows::containsKey);
      case "BOUNDS" -> MpsFields.withoutComment(line, 2, columns::containsKey);
      default -> MpsFields.withoutComment(line, 1, name -> false);
    };
  }

  private void startSection(List<String> all) {
    String name = all.get(0).toUpperCase(Locale.ROOT);
    // OBJNAME's own word may start with $.
    int end = name.equals("OBJNAME") ? Math.min(2, all.size()) : 1;
    while (end < all.size() && !all.get(end).startsWith("$")) {
      end++;
    }
    List<String> words = all.subList(0, end);
    switch (name) {
      case "NAME", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA" -> section = name;
      case "OBJSENSE", "OBJNAME" -> {
        section = name;
        if (words.size() > 1) {
          readData(words.get(1));
        }
      }
      case "MAX", "MAXIMIZE", "MIN", "MINIMIZE" -> readSense(name);
      default ->
          throw lines.error(
              "the section " + Lines.quote(words.get(0)) + " is not supported",
              "Ambit reads linear and integer programs from MPS; data lines start with a space");
    }
    if (words.size() > 2 && !name.equals("NAME")) {
      throw lines.error("unexpected text after " + name, "data lines start with a space");
    }
  }

  private void readUnlessComment(String line) {
    if (!Lines.words(line, "").get(0).equals("$")) {
      readData(withoutComment(line));
    }
  }

  private void readData(String line) {
    switch (section) {
      case "OBJSENSE" -> readSense(line.strip().toUpperCase(Locale.ROOT));
      case "OBJNAME" -> objectiveName = line.strip();
      case "ROWS" -> readRow(line.strip());
      case "COLUMNS" -> readColumn(MpsFields.split(line, rows::containsKey));
      case "RHS" -> readVector(line, (row, word) -> row.right = limit(word));
      case "RANGES" -> readVector(line, (row, word) -> row.range = limit(word));
      case "BOUNDS" -> readBound(MpsFields.split(line, columns::containsKey));
      default -> throw lines.error("a data line comes before ROWS");
    }
  }

  private void readSense(String word) {
    if (!word.matches("(MAX|MIN)(IMI[SZ]E)?")) {
      throw lines.error("the sense is MIN or MAX, not " + Lines.quote(word));
    }
    maximize = word.startsWith("MAX");
  }

  private void readRow(String line) {
    char type = Character.toUpperCase(line.charAt(0));
    if ("NLGE".indexOf(type) < 0 || line.length() < 3 || line.charAt(1) > ' ') {
      throw lines.error("a row is its type (N, L, G or E) and its name");
    }
    String name = line.substring(1).strip();
    if (rows.put(name, new Row(type)) != null) {
      throw lines.error("the row " + Lines.quote(name) + " is declared twice");
    }
    lines.dimension(rows.size(), "rows");
    if (type == 'N' && objectiveName == null) {
      objectiveName = name;
    }
  }

  private void readColumn(List<String> fields) {
    int size = fields.size();
    if (size >= 3 && fields.get(size - 2).equals("'MARKER'")) {
      betweenMarkers = fields.get(size - 1).equals("'INTORG'");
      if (!betweenMarkers && !fields.get(size - 1).equals("'INTEND'")) {
        throw lines.error("a marker is 'INTORG' or 'INTEND'");
      }
      return;
    }
    if (size != 3 && size != 5) {
      throw lines.error("expected a column's name, then one or two pairs of a row and a value");
    }
    Column column =
        columns.computeIfAbsent(fields.get(0), unused -> new Column(assembly.addColumns(1)));
    if (betweenMarkers) {
      column.marked = true;
      assembly.markInteger(column.index);
    }
    for (int k = 1; k < size; k += 2) {
      Affine form = row(fields.get(k)).form;
      if (form.size() > 0 && form.column(form.size() - 1) == column.index) {
        throw lines.error("the column has two values in the row " + Lines.quote(fields.get(k)));
      }
      form.add(column.index, lines.number(fields.get(k + 1)));
    }
  }

  private void readVector(String line, BiConsumer<Row, String> action) {
    List<String> fields = MpsFields.split(line, rows::containsKey);
    if (fields.size() < 2 || fields.size() > 5) {
      throw lines.error("expected a name, then one or two pairs of a row and a value");
    }
    int first = fields.size() % 2;
    if (first == 1) {
      checkOneSet(fields.get(0));
    }
    for (int k = first; k < fields.size(); k += 2) {
      action.accept(row(fields.get(k)), fields.get(k + 1));
    }
  }

  private void readBound(List<String> fields) {
    String type = fields.get(0).toUpperCase(Locale.ROOT);
    int size = fields.size();
    boolean valued = !List.of("FR", "MI", "PL", "BV").contains(type);
    if (size < (valued ? 3 : 2) || size > 4) {
      throw lines.error("expected a bound's type, a name, a column and a value");
    }
    boolean named = size == 4 || (size == 3 && !valued && columns.containsKey(fields.get(2)));
    if (named) {
      checkOneSet(fields.get(1));
    }
    String name = fields.get(named ? 2 : 1);
    Column column = columns.get(name);
    if (column == null) {
      throw lines.error("the column " + Lines.quote(name) + " is not in COLUMNS");
    }
    applyBound(column, type, valued ? limit(fields.get(size - 1)) : 0);
  }

  private void applyBound(Column column, String type, double value) {
    column.boundGiven = true;
    switch (type) {
      case "LO", "LI" -> column.setLower(value);
      case "UP", "UI" -> column.setUpper(value);
      case "FX" -> column.set(value, value);
      case "FR" -> column.set(NEGATIVE_INFINITY, POSITIVE_INFINITY);
      case "MI" -> column.setLower(NEGATIVE_INFINITY);
      case "PL" -> column.setUpper(POSITIVE_INFINITY);
      case "BV" -> column.set(0, 1);
      default ->
          throw lines.error(
              "the bound type " + Lines.quote(type) + " is not supported",
              "the types are LO, UP, FX, FR, MI, PL, BV, LI and UI");
    }
    if (type.equals("BV") || type.equals("LI") || type.equals("UI")) {
      assembly.markInteger(column.index);
    }
  }

  private void checkOneSet(String name) {
    if (!setNames.computeIfAbsent(section, unused -> name).equals(name)) {
      throw lines.error(section + " has a second set, " + Lines.quote(name), "keep one of them");
    }
  }

  private Row row(String name) {
    Row row = rows.get(name);
    if (row == null) {
      throw lines.error("the row " + Lines.quote(name) + " is not in ROWS");
    }
    return row;
  }

  private double limit(String word) {
    if (word.length() <= "+infinity".length() && word.matches("(?i)[-+]?inf(inity)?")) {
      return word.startsWith("-") ? NEGATIVE_INFINITY : POSITIVE_INFINITY;
    }
    double value = lines.number(word);
    return Math.abs(value) >= HUGE ? value * POSITIVE_INFINITY : value;
  }

  private ProgramFile assemble() {
    Row cost = objectiveName == null ? new Row('N') : row(objectiveName);
    if (cost.type != 'N') {
      throw lines.error("OBJNAME must name a row of type N");
    }
    rows.values().stream().filter(row -> row.type != 'N').forEach(this::constrain);
    for (Column column : columns.values()) {
      // A marked column without any bound is binary, as in the original format.
      double upper = column.marked && !column.boundGiven ? 1 : column.upper;
      between(Affine.of(column.index), column.lower, upper);
    }
    return assembly.finish(cost.form.shift(-cost.right), maximize, List.copyOf(columns.keySet()));
  }

  private void constrain(Row row) {
    double unranged = row.type == 'E' ? 0 : POSITIVE_INFINITY;
    double width = Double.isNaN(row.range) ? unranged : Math.abs(row.range);
    boolean endless = width == POSITIVE_INFINITY;
    if (row.type == 'L' || (row.type == 'E' && row.range < 0)) {
      between(row.form, endless ? NEGATIVE_INFINITY : row.right - width, row.right);
    } else {
      between(row.form, row.right, endless ? POSITIVE_INFINITY : row.right + width);
    }
  }

  private void between(Affine form, double lower, double upper) {
    if (lower == POSITIVE_INFINITY || upper == NEGATIVE_INFINITY) {
      throw lines.error("a lower limit is plus infinity, or an upper limit is minus infinity");
    }
    if (lower == upper) {
      assembly.requireZero(form.times(-1).shift(upper));
      return;
    }
    if (upper < POSITIVE_INFINITY) {
      assembly.requireNonnegative(form.times(-1).shift(upper));
    }
    if (lower > NEGATIVE_INFINITY) {
      assembly.requireNonnegative(form.shift(-lower));
    }
  }
}
