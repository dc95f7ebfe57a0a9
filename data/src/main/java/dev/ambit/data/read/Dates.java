package dev.ambit.data.read;

import java.util.Set;

/**
 * Recognises dates and times. Labels keep their spelling, so day and month need no telling apart.
 */
final class Dates {
  /** The first three letters of the months in the larger languages of western Europe. */
  private static final Set<String> MONTHS =
      Words.set(
          "jan feb mar apr may jun jul aug sep oct nov dec mär mrz mai okt dez fév avr jui aoû déc"
              + " ene abr ago dic gen mag giu lug set ott fev out mei mrt");

  private static final Set<String> PARTS =
      Words.set("t z q w m h am pm utc gmt st nd rd th de of mon tue wed thu fri sat sun 年 月 日");

  private static final Set<String> DATE_NAMES =
      Words.set("date dates datetime timestamp datum fecha dato 日期 日付 дата");

  private static final Set<String> PERIOD_NAMES =
      Words.set("year month week day quarter period yyyymm yyyymmdd jahr monat année mois año mes");

  private Dates() {}

  /** A date in any usual spelling but a bare number. */
  static boolean isDate(String text) {
    int numbers = 0;
    boolean anchored = text.contains(":");
    int at = 0;
    while (at < text.length()) {
      int digits = FormattedNumbers.digitsFrom(text, at);
      int letters = lettersFrom(text, at);
      if (digits > 0) {
        numbers++;
        anchored |= digits == 4 || digits == 8;
      } else if (letters > 0) {
        String word = Words.lower(text.substring(at, at + letters));
        if (letters >= 3 && letters <= 10 && MONTHS.contains(word.substring(0, 3))) {
          numbers++;
          anchored = true;
        } else if (!PARTS.contains(word) && !word.endsWith("day")) {
          return false;
        }
      }
      at += Math.max(1, digits + letters);
    }
    return (numbers >= 3 || (numbers == 2 && anchored))
        && Words.hasDigit(text)
        && !FormattedNumbers.isNumber(text);
  }

  private static int lettersFrom(String text, int from) {
    int at = from;
    while (at < text.length() && Character.isLetter(text.charAt(at))) {
      at++;
    }
    return at - from;
  }

  /**
   * Whether a column of numbers holds dates. Its name may say so; or say "month" or the like over
   * years or spreadsheet day counts; or the numbers run in order as yyyymm or yyyymmdd.
   */
  static boolean areDates(String name, double[] values) {
    String lower = Words.lower(name).replace('_', ' ');
    String lastWord = lower.substring(lower.lastIndexOf(' ') + 1);
    if (DATE_NAMES.contains(lastWord)) {
      return true;
    }
    boolean large = true;
    boolean monthDotYear = true;
    boolean calendar = true;
    boolean rising = true;
    boolean falling = true;
    for (int i = 0; i < values.length; i++) {
      large &= values[i] >= 1000;
      monthDotYear &= isYearMonth(Math.rint(values[i] % 1 * 1e4) * 100 + Math.floor(values[i]));
      calendar &= isYearMonth(values[i]) || isYearMonthDay(values[i]);
      rising &= i == 0 || values[i] >= values[i - 1];
      falling &= i == 0 || values[i] <= values[i - 1];
    }
    boolean ordered = rising != falling;
    return PERIOD_NAMES.contains(lower)
        ? monthDotYear || (large && (rising || falling || calendar || lower.equals("year")))
        : calendar && ordered && values.length >= 3;
  }

  private static boolean isYearMonth(double value) {
    double month = value % 100;
    return value == Math.rint(value)
        && value > 180_000
        && value < 220_000
        && month >= 1
        && month <= 12;
  }

  private static boolean isYearMonthDay(double value) {
    double day = value % 100;
    return value == Math.rint(value) && day >= 1 && day <= 31 && isYearMonth((value - day) / 100);
  }
}
