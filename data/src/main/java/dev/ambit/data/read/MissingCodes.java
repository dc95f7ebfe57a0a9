package dev.ambit.data.read;

import dev.ambit.data.read.RowKinds.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The numbers that stand for "no value". */
final class MissingCodes {
  private static final int MAX_PREAMBLE = 100;
  private static final int MAX_CODES = 10;

  private MissingCodes() {}

  /** Those of the {@code missing} option, or without it those that the file's titles declare. */
  static double[] of(Grid grid, ReadOptions options) {
    List<Double> codes = new ArrayList<>();
    for (Object given : options.all("missing")) {
      codes.add(given instanceof Double code ? code : FormattedNumbers.parse((String) given, '.'));
    }
    if (codes.isEmpty()) {
      RowKinds kinds = new RowKinds(grid, options);
      int rows = Math.min(grid.rows(), MAX_PREAMBLE);
      for (int row = 0; row < rows && kinds.of(row) != Kind.NUMBERS; row++) {
        addDeclared(String.join(" ", grid.texts(row)), codes);
      }
    }
    double[] values = new double[codes.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = codes.get(i);
    }
    return values;
  }

  /** "Missing data are indicated by -99.99 or -999." Only negative codes of nines are believed. */
  private static void addDeclared(String line, List<Double> codes) {
    if (Words.lower(line).contains("missing")) {
      Matcher code = Pattern.compile("(?<!\\w)-99+(?:\\.9+)?(?!\\.?\\d)").matcher(line);
      while (codes.size() < MAX_CODES && code.find()) {
        codes.add(Double.parseDouble(code.group()));
      }
    }
  }
}
