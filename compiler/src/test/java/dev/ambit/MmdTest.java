package dev.ambit;

import static dev.ambit.Models.optimal;
import static dev.ambit.Models.parse;
import static dev.ambit.Models.refusal;
import static dev.ambit.Models.value;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Balls of maximum mean discrepancy, against a closed form and the primal problem. */
class MmdTest {
  /** On two points, moving the mass m is a discrepancy of m·√(2 − 2k). */
  @ParameterizedTest
  @CsvSource({
    "1, 1, 0.1",
    "1e9, 1, 0.1",
    "1e-9, 0.3, 0.2",
    "1, 1e5, 2e-6",
    "1, 1e-3, 1e-5",
    "1, 1, 5"
  })
  void twoPoints(double unit, double bandwidth, double radius) {
    double moved = Math.min(0.5, radius / Math.sqrt(-2 * Math.expm1(-0.5 / bandwidth / bandwidth)));
    Solution solution =
        optimal(
            "random z ~ mmd([0, %s], %s, %s)\nminimize E(z)"
                .formatted(unit, radius, bandwidth * unit));
    assertEquals(0.5 + moved, solution.objective().orElseThrow() / unit, 1e-7);
    assertArrayEquals(
        new double[] {0.5 - moved, 0.5 + moved}, solution.worstCase().get(0).probabilities(), 1e-7);
  }

  /** The samples come first among all the rows, and the points may or may not include them. */
  @ParameterizedTest
  @CsvSource({"1, 0, 0.1", "2, 0, 0.4", "3, 2, 0.3", "4, 5, 0.5"})
  void thePrimalProblemAgrees(long seed, int skipped, double radius) {
    Random random = new Random(seed);
    double[][] rows =
        Stream.generate(() -> random.doubles(2, 0, 3).toArray()).limit(14).toArray(double[][]::new);
    double[][] kernel = new double[14][14];
    for (int i = 0; i < 14; i++) {
      for (int j = 0; j < 14; j++) {
        kernel[i][j] =
            Math.exp(
                -Math.pow(Math.hypot(rows[i][0] - rows[j][0], rows[i][1] - rows[j][1]), 2) / 2);
      }
    }
    String primal =
        """
        param A
        param K
        var q[14] >= 0
        maximize q @ abs(A @ [1, -2])
        subject to sum(q) == 1, sum(q[1..%d]) == 0, quad_form(q - concat(ones(5) / 5, zeros(9)), K) <= %s^2
        """
            .formatted(skipped, radius);
    String dual =
        "param A\nrandom z ~ mmd(A[1..5], %s, 1, points = A[%d..14])\nminimize E(abs(z @ [1, -2]))"
            .formatted(radius, skipped + 1);
    assertEquals(
        value(parse(primal).with("A", rows).with("K", kernel)),
        value(parse(dual).with("A", rows)),
        1e-6);
  }

  @Test
  void aSampleThatIsNoPointCannotOccur() {
    String set = "var x in [0, 20]\nrandom z ~ mmd([0, 1, 10], 1, 1, points = [0, 1])\nminimize ";
    assertEquals(2, value(set + "E(x - log(x - z))"), 1e-7);
    Solution always = optimal(set + "x\nsubject to x >= z\nreport mean = E(z)");
    assertEquals(1, always.scalar("x"), 1e-7);
    assertEquals(11 / 3.0, always.scalar("mean"), 1e-12);
    assertTrue(refusal(set + "x\nvar y depends on z").message().contains("not among"));
  }

  @Test
  void aSupportRemovesPoints() {
    assertEquals(
        3,
        value("random z ~ mmd([0, 1], 5, 1, points = [0, 1, 9, 3]) where z <= 4\nminimize E(z)"),
        1e-7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mmd([0, 1], 0.1, 1, points = [5, 6]) | is empty",
        "mmd([0, 1], 3, 1, points = [5, 6]) where z <= 2 | is empty",
        "mmd([0, 1], 0.01, 1) where E(z) == 0.9 | is empty",
        "mmd([0, 1], 0, 1, points = [0, 2]) | above 0",
        "mmd([0, 1], 0.1, 0) | bandwidth",
        "mmd([0, 1], 0.1, 1, points = [[1, 2]]) | columns",
        "mmd(1..2001, 0.1, 1) | limit of 2,000"
      })
  void refusals(String set, String cause) {
    String message = refusal("random z ~ " + set + "\nminimize E(z)").message();
    assertTrue(message.contains(cause), message);
  }
}
