package dev.ambit.data.read;

import java.util.Locale;
import java.util.Set;

/** What the text in a cell says, when it is not a number. */
final class Words {
  private static final Set<String> MISSING =
      set(
          "na n/a n.a. n.a <na> nan -nan null none nil missing - -- – — . .. : ? #n/a #na #nv"
              + " #div/0! #value! #ref! #num! #name? #null!");

  private static final Set<String> UNITS =
      set(
          "% $ € £ ¥ usd eur gbp chf jpy cny dkk sek nok bp bps pct percent unit units pcs count"
              + " kg g mg t lb m km cm mm m2 m3 m² m³ l ml s ms sec min h hours days years kw mw"
              + " kwh mwh °c °f °");

  private static final Set<String> SUMS =
      set("total totals totale totaal totalt sum summe suma somme gesamt subtotal 合计 合計 итого");

  private static final Set<String> STATISTICS =
      set("mean average avg median std stdev sd min max minimum maximum count mittelwert moyenne");

  private Words() {}

  static Set<String> set(String words) {
    return Set.of(words.split(" ", -1));
  }

  /** The text without blanks, no-break spaces or byte-order marks at its ends. */
  static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isBlank(text.charAt(from))) {
      from++;
    }
    while (from < to && isBlank(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isBlank(char c) {
    return c <= ' ' || (c >= 0x80 && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B));
  }

  static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }

  static boolean isMissing(String text) {
    return text.isEmpty() || (text.length() <= 7 && MISSING.contains(lower(text)));
  }

  /** {@code kg}, {@code EUR/MWh}, {@code (per cent)} or {@code in millions}. */
  static boolean isUnit(String text) {
    String lower = lower(text);
    int slash = lower.indexOf('/');
    return (lower.startsWith("(") && lower.endsWith(")"))
        || (lower.startsWith("[") && lower.endsWith("]"))
        || lower.startsWith("in ")
        || UNITS.contains(slash < 0 ? lower : lower.substring(0, slash));
  }

  static boolean isSum(String label) {
    for (String word : lower(label).replace(':', ' ').split(" ", -1)) {
      if (SUMS.contains(word)) {
        return true;
      }
    }
    return false;
  }

  static boolean isStatistic(String label) {
    return STATISTICS.contains(trim(lower(label).replace(':', ' ')));
  }

  /** The opening of a line that is never data, whatever follows it. */
  static boolean opensRemark(String text) {
    String lower = lower(text);
    return lower.startsWith("# ")
        || lower.startsWith("//")
        || lower.startsWith("```")
        || lower.startsWith("sep=")
        || lower.startsWith("source:")
        || lower.startsWith("note:")
        || lower.startsWith("notes:")
        || lower.startsWith("©");
  }

  /** Prose, as opposed to a label or a mistyped number. */
  static boolean isProse(String text) {
    return text.contains(": ") || text.startsWith("*") || text.split(" ", 3).length == 3;
  }

  /** {@code -----} or {@code :---:}, under a header. */
  static boolean isRule(String text) {
    return text.length() >= 3
        && text.replace("-", "").replace("=", "").replace(":", "").replace("+", "").isEmpty();
  }

  static boolean hasDigit(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isDigit(text.charAt(i))) {
        return true;
      }
    }
    return false;
  }
}
