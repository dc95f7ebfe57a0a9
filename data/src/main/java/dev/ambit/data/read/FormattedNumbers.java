package dev.ambit.data.read;

import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Reads numbers as spreadsheets show them: {@code (1,234.50)}, {@code 12,5 %}, {@code $5}. */
final class FormattedNumbers {
  private static final int MAX_LENGTH = 400;

  private FormattedNumbers() {}

  static boolean isNumber(String text) {
    return !Double.isNaN(parse(text, '.')) || !Double.isNaN(parse(text, ','));
  }

  /** The number in a trimmed cell, or NaN. */
  static double parse(String cell, char decimal) {
    if (cell.isEmpty() || cell.length() > MAX_LENGTH) {
      return Double.NaN;
    }
    byte[] bytes = cell.getBytes(StandardCharsets.ISO_8859_1);
    double plain = PlainNumbers.parse(bytes, 0, bytes.length, decimal);
    return Double.isNaN(plain) ? framed(toAscii(cell), decimal) : plain;
  }

  /** A number among signs, brackets, and one percent or currency sign. */
  private static double framed(String text, char decimal) {
    int from = 0;
    int to = text.length();
    while (from < to && "+-($ ".indexOf(text.charAt(from)) >= 0) {
      from++;
    }
    while (from < to && "-)$% ".indexOf(text.charAt(to - 1)) >= 0) {
      to--;
    }
    String frame = (text.substring(0, from) + "#" + text.substring(to)).replace(" ", "");
    String bare = frame.replace("$", "").replace("%", "");
    if (frame.length() - bare.length() > 1) {
      return Double.NaN;
    }
    double size = unsigned(text.substring(from, to), decimal, frame.contains("%"));
    return switch (bare) {
      case "#", "+#" -> size;
      case "-#", "#-", "(#)" -> -size;
      default -> Double.NaN;
    };
  }

  private static String toAscii(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] = chars[i] < 0x80 ? chars[i] : toAscii(chars[i]);
    }
    return new String(chars);
  }

  private static char toAscii(char c) {
    if (c >= '！' && c <= '～') {
      return (char) (c - '！' + '!');
    }
    return switch (Character.getType(c)) {
      case Character.DECIMAL_DIGIT_NUMBER -> (char) ('0' + Character.digit(c, 10));
      case Character.CURRENCY_SYMBOL -> c == '¢' ? c : '$';
      case Character.DASH_PUNCTUATION -> '-';
      case Character.SPACE_SEPARATOR -> ' ';
      default -> c == '−' ? '-' : c == '’' ? '\'' : c;
    };
  }

  private static double unsigned(String text, char decimal, boolean percent) {
    String lower = text.toLowerCase(Locale.ROOT);
    if (lower.equals("inf") || lower.equals("infinity") || lower.equals("∞")) {
      return Double.POSITIVE_INFINITY;
    }
    String plain = ungrouped(lower.replace("d+", "e+").replace("d-", "e-"), decimal);
    // Moving the exponent keeps 1.1% the same double as 0.011, which a division would not.
    boolean shifted = percent && plain.indexOf('e') < 0;
    byte[] bytes = (shifted ? plain + "e-2" : plain).getBytes(StandardCharsets.ISO_8859_1);
    double value = PlainNumbers.parse(bytes, 0, bytes.length, decimal);
    return percent && !shifted ? value / 100 : value;
  }

  /** The text without its thousands separators, if they stand where such separators do. */
  private static String ungrouped(String text, char decimal) {
    int head = digitsFrom(text, 0);
    if (head == 0 || head > 3 || head == text.length() || text.charAt(0) == '0') {
      return text;
    }
    char separator = text.charAt(head);
    if (separator == decimal || ".,' ".indexOf(separator) < 0) {
      return text;
    }
    StringBuilder digits = new StringBuilder(text.substring(0, head));
    int at = head;
    int group = 0;
    while (at < text.length() && text.charAt(at) == separator) {
      group = digitsFrom(text, at + 1);
      // Groups of two are the Indian way: 12,34,567.
      if (group != 3 && !(group == 2 && separator == ',')) {
        return text;
      }
      digits.append(text, at + 1, at + 1 + group);
      at += 1 + group;
    }
    return group == 3 ? digits + text.substring(at) : text;
  }

  static int digitsFrom(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at - from;
  }
}
