package dev.ambit.solver.format;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Splits a data line of MPS. Fixed columns matter only where a name holds a space. */
final class MpsFields {
  private static final int[] FIELD_START = {1, 4, 14, 24, 39, 49};
  private static final int[] FIELD_END = {3, 12, 22, 36, 47, 61};

  private MpsFields() {}

  /**
   * The fields that are not blank. They are cut at the fixed columns if the line keeps to them and
   * its third field then names a known row or column, and at white space otherwise.
   */
  static List<String> split(String line, Predicate<String> known) {
    if (!keepsToColumns(line) || !known.test(field(line, 2))) {
      return Lines.words(line, "");
    }
    List<String> fields = new ArrayList<>();
    for (int k = 0; k < FIELD_START.length; k++) {
      String field = field(line, k);
      if (field.contains(" ") && (k == 3 || k == 5)) {
        return Lines.words(line, "");
      }
      if (!field.isEmpty()) {
        fields.add(field);
      }
    }
    return field(line, 3).isEmpty() && field(line, 0).isEmpty() ? Lines.words(line, "") : fields;
  }

  /** The line up to a word that starts with $, is no known name, and follows the least words. */
  static String withoutComment(String line, int leastWords, Predicate<String> known) {
    if (line.indexOf('$') < 0) {
      return line;
    }
    int at = 0;
    int count = 0;
    for (String word : Lines.words(line, "")) {
      at = line.indexOf(word, at);
      if (count++ >= leastWords && word.startsWith("$") && !known.test(word)) {
        return line.substring(0, at).stripTrailing();
      }
      at += word.length();
    }
    return line;
  }

  private static boolean keepsToColumns(String line) {
    for (int k = 0; k < FIELD_START.length; k++) {
      int gapEnd = Math.min(FIELD_START[k], line.length());
      for (int i = k == 0 ? 0 : FIELD_END[k - 1]; i < gapEnd; i++) {
        if (line.charAt(i) != ' ') {
          return false;
        }
      }
    }
    return line.length() <= FIELD_END[FIELD_END.length - 1] && line.indexOf('\t') < 0;
  }

  private static String field(String line, int k) {
    int end = Math.min(FIELD_END[k], line.length());
    return line.substring(Math.min(FIELD_START[k], end), end).strip();
  }
}
