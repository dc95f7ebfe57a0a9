package dev.ambit.data.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  private static void assertAsTheJdkReads(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    assertEquals(Double.parseDouble(text), PlainNumbers.parse(bytes, 0, bytes.length, '.'), text);
  }

  @Test
  void roundsCorrectlyAtAnyLength() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 100_000; i++) {
      StringBuilder digits = new StringBuilder();
      random.ints(random.nextInt(1, 23), 0, 10).forEach(digits::append);
      digits.insert(random.nextInt(digits.length() + 1), '.');
      assertAsTheJdkReads(digits + (i % 2 == 0 ? "" : "e" + random.nextInt(-30, 30)));
    }
  }

  @Test
  void roundsCorrectlyNextToATie() {
    SplittableRandom random = new SplittableRandom(2);
    for (int i = 0; i < 20_000; i++) {
      double below = Math.scalb(1 + random.nextDouble(), random.nextInt(-12, 62));
      BigDecimal tie = new BigDecimal(below).add(new BigDecimal(Math.ulp(below) / 2));
      assertAsTheJdkReads(tie.round(new MathContext(19, RoundingMode.FLOOR)).toString());
      assertAsTheJdkReads(tie.round(new MathContext(19, RoundingMode.CEILING)).toString());
    }
    List.of("9007199254740993", "-0.0", "4.9e-324", "1.7976931348623157e308", "1e-999")
        .forEach(NumbersTest::assertAsTheJdkReads);
  }

  @ParameterizedTest
  @ValueSource(strings = {"en-US", "de-DE", "fr-FR", "de-CH", "sv-SE"})
  void readsWhatEachLocaleWrites(String tag) {
    DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(Locale.forLanguageTag(tag));
    char mark = symbols.getDecimalSeparator();
    SplittableRandom random = new SplittableRandom(3);
    for (String pattern : List.of("#,##0.00", "#,##0.00;(#,##0.00)", "#,##0%", "€#,##0.00")) {
      DecimalFormat format = new DecimalFormat(pattern, symbols);
      for (int i = 0; i < 200; i++) {
        BigDecimal value = BigDecimal.valueOf(random.nextInt() >> random.nextInt(24), 2);
        String text = format.format(value);
        assertEquals(value.doubleValue(), FormattedNumbers.parse(text, mark), text);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,23",
        "1,2345",
        "0,123",
        "1.2.3",
        "1e",
        "e5",
        "--1",
        "(-1)",
        "(1",
        "1 2",
        "5%%",
        "0x10",
        "1d",
        "1f",
        "10²",
        ".",
        "-",
        "$",
        "2024-01",
        "1,234 567"
      })
  void readsNothingElseWithAPoint(String text) {
    assertEquals(Double.NaN, FormattedNumbers.parse(text, '.'));
  }
}
