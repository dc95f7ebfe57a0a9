package dev.ambit.data.read;

import static dev.ambit.data.read.Fixtures.assertRefused;
import static dev.ambit.data.read.Fixtures.read;
import static dev.ambit.data.read.Fixtures.show;
import static dev.ambit.data.read.ReadOptions.DEFAULT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ambit.data.Table;
import dev.ambit.diagnostic.Diagnostic;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "k,a,b / x,1.5,-2 / y,1250,0.04 / z,3,4",
        "k;a;b / x;1,5;-2 / y;1.250;0,04 / z;3;4",
        "k\ta\tb / x\t1,5\t-2 / y\t1 250\t4 % / z\t3\t4",
        "k  a  b /  x  1.5  -2 /  y 1250\t0.04 /  z 3 4 ",
        "k a b / x 1,5 -2 / y 1250 0,04 / z 3 4",
        "| k | a | b | / |---|---|---| / | x | 1.5 | -2 | / | y | 1250 | .04 | / | z | 3 | 4 |",
        "k,a,b / x,$1.50,(2) / y,\"1,250\",4% / z,3.,+4",
        "\"k\", \"a\", \"b\" / \"x\", 1.5, −2 / \"y\", \"1,250.0\", 4e-2 / \"z\", ３, 4",
        "\"a\" \"b\" / \"x\" 1.5 -2 / \"y\" 1250 0.04 / \"z\" 3 4",
        ", a ,b / x,1.5,-2 / y,1250,0.04 / z,3,4",
        "Report, final /  / k,a,b / x,1.5,-2 /  / y,1250,0.04 / ,, / z,3,4 /  / Printed in May",
        "Report,, / k,a,b / x,1.5,-2 / y,1250,0.04 / z,3,4 / Source: us,, / ,,",
        "Account,4711 / Year,2024 /  / k,a,b / x,1.5,-2 / y,1250,0.04 / z,3,4 /  / Rows,3",
        "Account,4711 / k,a,b / x,1.5,-2 / y,1250,0.04 / z,3,4",
        "Figures for 2024 / k a b / x 1.5 -2 / y 1250 0.04 / z 3 4",
        "# made 2024, v2 / k,a,b / x,1.5,-2 / # checked / y,1250,0.04 / z,3,4",
        "# k,a,b / x,1.5,-2 / y,1250,0.04 / z,3,4",
        "# k a b / x 1.5 -2 / y 1250 0.04 / z 3 4",
        "sep=; / k;a;b / x;1.5;-2 / y;1250;0.04 / z;3;4",
        "```csv / k,a,b / x,1.5,-2 / y,1250,0.04 / z,3,4 / ```",
        "k,a,b / ,(kg),EUR / x,1.5,-2 / y,1250,0.04 / z,3,4",
        ",Group, / k,a,b / x,1.5,-2 / y,1250,0.04 / z,3,4",
        "k,a,b / x,1.5,-2 / k,a,b / y,1250,0.04 / z,3,4",
        "k,a,b / x,1.5,-2 / y,1250,0.04 / z,3,4 / Total,1254.5,2.04",
        "k,a,b / x,1.5,-2 / y,1250,0.04 / z,3,4 /  / ,1254.5,2.04",
        ",k,a,b, / ,x,1.5,-2, / ,y,1250,0.04, / ,z,3,4,",
        "k,a,note,b / x,1.5,\"one;\ntwo\",-2 / y,1250,,0.04 / z,3,ok,4",
      })
  void readsAsTheCleanFile(String text) {
    assertEquals("[a, b] [x, y, z] [[1.5, -2.0], [1250.0, 0.04], [3.0, 4.0]]", show(read(text)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          1,2 / 3,4                           => [] [] [[1.0, 2.0], [3.0, 4.0]]
          1 2 / 3 4                           => [] [] [[1.0, 2.0], [3.0, 4.0]]
          100 200 / 300 400                   => [] [] [[100.0, 200.0], [300.0, 400.0]]
          a b / 100 200 / 300 400             => [a, b] [] [[100.0, 200.0], [300.0, 400.0]]
          7                                   => [] [] [[7.0]]
          daily demand / 1.125 / 2.250        => [daily demand] [] [[1.125], [2.25]]
          Sales in 2024 /  / x / 1 / 2 / 3    => [x] [] [[1.0], [2.0], [3.0]]
          x / 62,5 / 2,05                     => [x] [] [[62.5], [2.05]]
          x / 62,5 / 2                        => [x] [] [[62.5], [2.0]]
          x / 1 250 / 999                     => [x] [] [[1250.0], [999.0]]
          x / 5 % / 6 %                       => [x] [] [[0.05], [0.06]]
          x / "1,250.5" / 3                   => [x] [] [[1250.5], [3.0]]
          x / "" / 1 /  / 2                   => [x] [] [[NaN], [1.0], [2.0]]
          Demand in 2024 / x / 1 / 2          => [x] [] [[1.0], [2.0]]
          From,us / d,v / 2024-01,1           => [v] [2024-01] [[1.0]]
          month,v / 12.2023,1 / 01.2024,2     => [v] [12.2023, 01.2024] [[1.0], [2.0]]
          a b / 0 1.5 2 / 1 3 4               => [a, b] [0, 1] [[1.5, 2.0], [3.0, 4.0]]
          d,v / ,- / 2024-01,1                => [v] [2024-01] [[1.0]]
          x / NA / 1 / NA                     => [x] [] [[NaN], [1.0], [NaN]]
          k,v / Store 12,5 / Store 13,6       => [v] [Store 12, Store 13] [[5.0], [6.0]]
          d,v / 1 May 2024,5 / 2 May 2024,6   => [v] [1 May 2024, 2 May 2024] [[5.0], [6.0]]
          d,v / 2024-01, / 2024-02,1 / 2024-03, => [v] [2024-01, 2024-02, 2024-03] [[NaN], [1.0], [NaN]]
          k,v / p, / q,1 / r,                 => [v] [p, q, r] [[NaN], [1.0], [NaN]]
          d,v / 2024Q1,1 / 2024Q2,3 / Mean,2  => [v] [2024Q1, 2024Q2] [[1.0], [3.0]]
          k,v / Poor,1 / Good,3 / Average,2   => [v] [Poor, Good, Average] [[1.0], [3.0], [2.0]]
          k,v / Shell,1 / BP,3 / Total,2      => [v] [Shell, BP, Total] [[1.0], [3.0], [2.0]]
          k,v / 7203,1 / AAPL,3 / MSFT,2      => [v] [7203, AAPL, MSFT] [[1.0], [3.0], [2.0]]
          k,v / 3M,1 / 10Y,3                  => [v] [3M, 10Y] [[1.0], [3.0]]
          date,v / 45292,1 / 45293,2          => [v] [45292, 45293] [[1.0], [2.0]]
          year,v / 1990,1 / 1991,2            => [v] [1990, 1991] [[1.0], [2.0]]
          month,v / 1,1 / 2,2                 => [month, v] [] [[1.0, 1.0], [2.0, 2.0]]
          202401,1 / 202402,2 / 202403,3      => [] [202401, 202402, 202403] [[1.0], [2.0], [3.0]]
          ,0,1 / 0,1.5,2 / 1,3,4              => [0, 1] [0, 1] [[1.5, 2.0], [3.0, 4.0]]
          k,2023,2024 / p,1,2 / q,3,4         => [2023, 2024] [p, q] [[1.0, 2.0], [3.0, 4.0]]
          date,7203 / 2024-01,1 / 2024-02,2   => [7203] [2024-01, 2024-02] [[1.0], [2.0]]
          "x" / "1" 5.5 / "2" 6.5             => [x] [1, 2] [[5.5], [6.5]]
          a,a,,b / 1,2,3,                     => [a, a_2, column_3, b] [] [[1.0, 2.0, 3.0, NaN]]
          a,NA / 1,-inf                       => [a, NA] [] [[1.0, -Infinity]]
          """)
  void findsTheLayout(String text, String expected) {
    assertEquals(expected, show(read(text)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          a,b / 1,2 / 3,oops / 5,6            => 3 => "oops" in column "b" is not a number
          a,b / oops,2 / 3,4                  => 2 => "oops" in column "a"
          a,b / 1,x / 3,y / 5,6               => 2 => "x" in column "b"
          k,v / p,1 / q,oops / r,2 / s,3      => 3 => "oops" in column "v"
          k,v / p,1 / q,2 / r,oops            => 4 => "oops" in column "v"
          k,v / p,oops / q,2 / r,3            => 2 => header = 1
          k,a,b / p,tbd,tbd / q,2,3           => 2 => "tbd"
          d,v / 2024-01,oops / 2024-02,2      => 2 => "oops"
          d,v / 2024-01,1 / 2024-02,oops      => 3 => "oops"
          x / oops / 1 / 2                    => 2 => "oops"
          x / 1 / oops / 2                    => 3 => "oops"
          x / 1 / 2 / oops                    => 4 => "oops"
          1,oops,3.5 / 4,5,6                  => 1 => "oops" in column 2
          a,b / 1,2 kg / 3,4 kg               => 2 => "2 kg"
          a,b / 1.5 kg,2 / 3.5 kg,4           => 2 => "1.5 kg"
          a,b / 1,1e999                       => 2 => "1e999"
          a,b / 1,2 / 3 / 5,6                 => 3 => 1 cell, but the header has 2
          a,b / 1,2 / 3,4 / 5;6               => 4 => 1 cell, but the header has 2
          d,v / 2024-01,1 / 2024-02,2 / 2024- => 4 => 1 cell, but the header has 2
          a,b / 1,2 / 1,234,5                 => 3 => 3 cells, but the header has 2
          a,b / 7,5,2 / 3,5,4                 => 2 => 3 cells, but the header has 2
          a;b / 1.234;2 / 3;4                 => 2 => decimal =
          a,b / "1,234",2 / 3,4               => 2 => decimal =
          a;b / 1,5;2 / 3;4.5                 => 3 => decimal comma
          x / 62,5 / 2,5                      => 2 => decimal =
          k,10,20,30 / p,1.5,2,3              => 1 => header = true
          0,1,2 / 0.5,1.5,2.5                 => 1 => header = true
          d,v / 2024-01,1 / 2024-02,2 / YTD,9 => 4 => labels = true
          a,b / 1,2 / "3,4 / 5,6              => 3 => quote
          a,b / 1,2 / "3"4,4 / 5,6            => 3 => quote
          a,b / 1,2 /  / c,d / 3,4            => 0 => table = 2: lines 5 to 5
          a,b                                 => 0 => no rows of numbers
          ''                                  => 0 => empty
          """)
  void refusesWithPlaceAndCause(String text, int line, String cause) {
    assertRefused(() -> read(text), line, cause);
  }

  @Test
  void optionsSettleWhatIsAmbiguous() {
    assertEquals(1234, read("a;b / 1.234;2", DEFAULT.with("decimal", ",")).get(0, 0));
    assertEquals(1.234, read("a;b / 1.234;2", DEFAULT.with("decimal", ".")).get(0, 0));
    assertEquals("[x] [] [[62.5]]", show(read("x / 62,5", DEFAULT.with("decimal", ","))));
    assertEquals("[] [] [[62.0, 5.0]]", show(read("x / 62,5", DEFAULT.with("separator", ","))));
    assertEquals("[0, 1] [] [[0.5, 2.0]]", show(read("0,1 / 0.5,2", DEFAULT.with("header", true))));
    assertEquals(2, read("0,1 / 0.5,2", DEFAULT.with("header", false)).rows());
    assertEquals("[x] [] [[1.0]]", show(read("x / stone / 1", DEFAULT.with("header", 1))));
    assertEquals("[x] [] [[1.0]]", show(read("9 / top / x / 1", DEFAULT.with("header", 3))));
    assertEquals("[a] [] [[1.0]]", show(read("a,b / 1,2 kg", DEFAULT.with("ignore", "b"))));
    assertEquals("[b] [1] [[2.0]]", show(read("a,b / 1,2", DEFAULT.with("labels", true))));
    assertEquals("[a] [p] [[1.0]]", show(read("a,b / 1,p", DEFAULT.with("labels", "b"))));
    assertEquals(2, read("year,b / 1990,2", DEFAULT.with("labels", false)).columns());
    assertEquals(2, read("1:2 / 3:4", DEFAULT.with("separator", ":")).columns());
    assertRefused(() -> read("a,b / 1,2", DEFAULT.with("ignore", "c")), 0, "\"a\", \"b\"");
  }

  @Test
  void choosesATableByNumberOrTitle() {
    String text = "First / a,b / 1,2 /  / Second / c,d / 3,4";
    assertEquals(List.of("c", "d"), read(text, DEFAULT.with("table", 2)).names());
    assertEquals(List.of("a", "b"), read(text, DEFAULT.with("table", "first")).names());
    assertRefused(() -> read(text, DEFAULT.with("table", 3)), 0, "no such table", "\"Second\"");
  }

  @Test
  void aMissingCellRemembersItsPlace() {
    ReadOptions codes = DEFAULT.with("missing", -1).with("missing", "tbd");
    Table table = read("Title /  / k,a,b / p,1,-1.0 /  / q,tbd,2", codes);
    assertEquals("[a, b] [p, q] [[1.0, NaN], [NaN, 2.0]]", show(table));
    Diagnostic why = table.selectRows(new int[] {1}).whyMissing(0, 0).orElseThrow();
    assertTrue(why.render().startsWith("t.csv:6: error: "), why.render());
    assertTrue(why.message().contains("column \"a\""), why.message());
    assertTrue(table.whyMissing(0, 0).isEmpty());
  }

  @Test
  void aDeclaredCodeIsMissingUnlessTheModelNamesAnother() {
    String text = "Missing values are -999. /  / a,b / -999,1";
    assertEquals(Double.NaN, read(text).get(0, 0));
    assertEquals(-999, read(text, DEFAULT.with("missing", "")).get(0, 0));
  }

  @Test
  void badOptionsSayWhatIsAllowed() {
    for (String name : ReadOptions.NAMES) {
      String message =
          assertThrows(IllegalArgumentException.class, () -> DEFAULT.with(name, Double.NaN))
              .getMessage();
      assertTrue(message.startsWith("`" + name + "` is"), message);
    }
    assertThrows(IllegalArgumentException.class, () -> DEFAULT.with("encoding", "no such"));
    assertThrows(IllegalArgumentException.class, () -> DEFAULT.with("sheet", 1));
    assertEquals(DEFAULT.with("table", 1), DEFAULT.with("table", 1));
  }
}
