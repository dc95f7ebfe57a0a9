package dev.ambit.generator;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** Writes numbers as model text, without loss. */
final class Text {
  private Text() {}

  /** Fills each %s with a text, or with a number, vector or matrix as a literal. */
  static String fill(String template, Object... parts) {
    return String.format(Locale.ROOT, template, Arrays.stream(parts).map(Text::literal).toArray());
  }

  private static String literal(Object part) {
    if (part instanceof Double number) {
      return number == Numbers.INF
          ? "inf"
          : Double.toString(number + 0.0).replaceAll("\\.0(?=E|$)", "").replace('E', 'e');
    } else if (part instanceof double[] vector) {
      return Arrays.stream(vector)
          .mapToObj(Text::literal)
          .collect(Collectors.joining(", ", "[", "]"));
    } else if (part instanceof double[][] rows) {
      return Arrays.stream(rows).map(Text::literal).collect(Collectors.joining(", ", "[", "]"));
    }
    return part.toString();
  }
}
