package dev.ambit.data.read;

import java.nio.charset.StandardCharsets;

/** Reads numbers such as {@code -1.5e3} straight from bytes, correctly rounded. */
final class PlainNumbers {
  /** The powers of ten that a double holds exactly. */
  private static final double[] POWERS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  /** As many decimal digits as always fit in 64 unsigned bits. */
  private static final int MAX_DIGITS = 19;

  private PlainNumbers() {}

  /** The number between two offsets, blanks aside; NaN if it is anything else, or too large. */
  static double parse(byte[] bytes, int start, int end, char decimal) {
    int from = start;
    int to = end;
    while (from < to && bytes[from] == ' ') {
      from++;
    }
    while (from < to && bytes[to - 1] == ' ') {
      to--;
    }
    if (from == to) {
      return Double.NaN;
    }
    boolean negative = bytes[from] == '-';
    double size = unsigned(bytes, negative || bytes[from] == '+' ? from + 1 : from, to, decimal);
    return negative ? -size : size;
  }

  private static double unsigned(byte[] bytes, int from, int to, char decimal) {
    long digits = 0;
    int mark = -1;
    int at = from;
    for (; at < to; at++) {
      int digit = bytes[at] - '0';
      if (digit >= 0 && digit <= 9) {
        digits = 10 * digits + digit;

      } else if (bytes[at] == decimal && mark < 0) {
        mark = at;
      } else {
        break;
      }
    }
    int exponent = at == to ? 0 : exponent(bytes, at, to);
    if (at - from == (mark < 0 ? 0 : 1) || exponent == Integer.MIN_VALUE) {
      return Double.NaN;
    }
    int scale = exponent - (mark < 0 ? 0 : at - mark - 1);
    boolean fits = at - from <= MAX_DIGITS || significantDigits(bytes, from, at) <= MAX_DIGITS;
    double value = fits ? scaled(digits, scale) : Double.NaN;
    return Double.isNaN(value) ? slowly(bytes, from, to, decimal) : value;
  }

  private static int significantDigits(byte[] bytes, int from, int to) {
    int count = 0;
    for (int at = from; at < to; at++) {
      count += bytes[at] > '0' || (count > 0 && bytes[at] == '0') ? 1 : 0;
    }
    return count;
  }

  /** The value of {@code e-12}, or MIN_VALUE if the bytes are something else. */
  private static int exponent(byte[] bytes, int from, int to) {
    if ((bytes[from] | 0x20) != 'e' || from + 1 == to) {
      return Integer.MIN_VALUE;
    }
    boolean negative = bytes[from + 1] == '-';
    int first = negative || bytes[from + 1] == '+' ? from + 2 : from + 1;
    if (first == to || to - first > 8) {
      return Integer.MIN_VALUE;
    }
    int exponent = 0;
    for (int at = first; at < to; at++) {
      if (bytes[at] < '0' || bytes[at] > '9') {
        return Integer.MIN_VALUE;
      }
      exponent = 10 * exponent + bytes[at] - '0';
    }
    return negative ? -exponent : exponent;
  }

  /** digits × 10^scale, or NaN where these few operations cannot promise the nearest double. */
  private static double scaled(long digits, int scale) {
    if (scale <= -POWERS.length || scale >= POWERS.length) {
      return Double.NaN;
    } else if (digits >>> 53 == 0) {
      // Both operands are exact, so the one rounding is the right one.
      return scale < 0 ? (double) digits / POWERS[-scale] : (double) digits * POWERS[scale];
    }
    return scale > 0 ? Double.NaN : longQuotient(digits, POWERS[-scale]);
  }

  /**
   * Divides the top 53 bits, and corrects by the remainder, which fma gives exactly. The correction
   * is good to a few ulps of itself, so the sum is right if a far wider interval rounds alike.
   */
  private static double longQuotient(long digits, double power) {
    double high = (double) (digits >>> 11) * 2048;
    double quotient = high / power;
    double correction = (Math.fma(-quotient, power, high) + (double) (digits & 2047)) / power;
    double value = quotient + correction * (1 - 1e-12);
    return value == quotient + correction * (1 + 1e-12) ? value : Double.NaN;
  }

  private static double slowly(byte[] bytes, int from, int to, char decimal) {
    String text = new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
    double value = Double.parseDouble(text.replace(decimal, '.'));
    return Double.isInfinite(value) ? Double.NaN : value;
  }
}
