package dev.ambit;

import static dev.ambit.Models.optimal;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The adversary's distribution, against closed forms and against a plain solve under it. */
class WorstCaseTest {
  private static double mean(WorstCase worst, int column) {
    double[] p = worst.probabilities();
    double sum = 0;
    for (int i = 0; i < p.length; i++) {
      sum += p[i] * worst.points().get(i, column);
    }
    return sum;
  }

  @Test
  void aKlPenaltyTiltsExponentially() {
    WorstCase worst =
        optimal("random z ~ divergence_penalty([0, 1, 3], 0.5)\nminimize E(z)").worstCase().get(0);
    double total = 1 + Math.exp(0.5) + Math.exp(1.5);
    assertArrayEquals(
        new double[] {1 / total, Math.exp(0.5) / total, Math.exp(1.5) / total},
        worst.probabilities(),
        1e-4);
  }

  @Test
  void scarfsWorstCaseHasTwoPointsAroundTheOrder() {
    Solution solution =
        optimal("var q\nrandom d ~ moments(100, 900)\nminimize E(2 * q - 5 * min(q, d))");
    double q = solution.scalar("q");
    double reach = Math.hypot(30, q - 100);
    double[] points = solution.worstCase().get(0).points().column(0);
    Arrays.sort(points);
    assertEquals(q - reach, points[0], 0.1);
    assertEquals(q + reach, points[points.length - 1], 0.1);
  }

  @Test
  void aSupportAloneGivesItsWorstPoint() {
    WorstCase worst =
        optimal("random u[2] where norm(u) <= 1\nminimize u @ [3, 4]").worstCase().get(0);
    assertEquals(WorstCase.Kind.POINT, worst.kind());
    assertArrayEquals(new double[] {0.6, 0.8}, worst.points().row(0), 1e-6);
    assertEquals(List.of("u[1]", "u[2]"), worst.points().names());
  }

  @Test
  void aSupremumThatIsOnlyApproachedSaysSo() {
    Solution solution = optimal("random z where z >= 0, E(z) == 1\nminimize E(pos(z - 3))");
    assertFalse(solution.worstCase().get(0).attained());
    assertEquals(1, mean(solution.worstCase().get(0), 0), 1e-6);
    assertEquals(1, solution.certificate().orElseThrow().attained(), 1e-5);
    assertTrue(solution.notes().get(0).contains("attains"));
  }

  @Test
  void aDecisionDependentBallMovesTheLoss() {
    WorstCase worst =
        optimal("random z ~ decision_dependent([1, 2, 6], 0.5, order = 2)\nminimize E(2 * z)")
            .worstCase()
            .get(0);
    assertEquals(WorstCase.Kind.LOSS_DISTRIBUTION, worst.kind());
    assertArrayEquals(new double[] {3, 5, 13}, worst.points().column(0), 1e-9);
  }

  @Test
  void aCappedLossStaysBelowItsCap() {
    WorstCase worst =
        optimal("random z ~ decision_dependent([1, 2, 6], 1) where z <= 6.5\nminimize E(z)")
            .worstCase()
            .get(0);
    assertEquals(4, mean(worst, 0), 1e-7);
    assertTrue(Arrays.stream(worst.points().column(0)).allMatch(loss -> loss <= 6.5));
  }

  /** The answer l(2.5) + l(−1.5) ≤ 0 binds, and l is convex through (−1, −1) and (0, 0). */
  @Test
  void preferencesGiveTheWorstLossFunction() {
    Solution solution =
        optimal(
            "random z ~ empirical([-1, 1])\nminimize shortfall(z, preferences([[-2, 3]], [-0.5], [0.5]))");
    WorstCase worst = solution.worstCase().get(0);
    assertEquals(WorstCase.Kind.LOSS_FUNCTION, worst.kind());
    double[] z = worst.points().column("z");
    double[] loss = worst.points().column("loss");
    assertEquals(-1, loss[Arrays.binarySearch(z, -1)], 1e-9);
    for (int k = 2; k < z.length; k++) {
      assertTrue(
          (loss[k] - loss[k - 1]) / (z[k] - z[k - 1])
              >= (loss[k - 1] - loss[k - 2]) / (z[k - 1] - z[k - 2]) - 1e-6);
    }
  }

  /** Its duals are 0, so they cannot be what gives it. */
  @Test
  void aSlackConstraintHasAWorstCaseToo() {
    Solution solution =
        optimal(
            "var x in [1, 2]\nrandom z ~ wasserstein([1, 3], 0.5, order = 2)\nminimize x\nsubject to slack: E(x * z) <= 100");
    assertEquals(2.5, mean(solution.worstCase("slack").get(0), 0), 1e-6);
  }

  @Test
  void theLossIsComparedAtTheCentreAndInTheWorstCase() {
    LossComparison losses =
        optimal("random z ~ wasserstein([1, 3], 0.5, order = inf)\nminimize entropic(-2 * z, 0.1)")
            .losses()
            .orElseThrow();
    assertArrayEquals(new double[] {-2, -6}, losses.centre(), 0);
    assertArrayEquals(new double[] {-1, -5}, losses.worst(), 1e-9);
  }
}
