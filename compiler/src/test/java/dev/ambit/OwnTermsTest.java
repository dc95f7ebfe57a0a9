package dev.ambit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ambit.data.Table;
import dev.ambit.diagnostic.ModelException;
import dev.ambit.solver.Status;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models off the beaten path, each with a closed form. A semicolon ends a line. */
class OwnTermsTest {
  private static Model model(String text) {
    return Ambit.parse(text.replace("; ", "\n"));
  }

  private static void assertExact(String text, double expected) {
    Solution solution = Models.optimal(model(text));
    assertTrue(solution.exact());
    assertEquals(1, solution.objective().orElseThrow() / expected, 1e-6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "var x in [0, 1]; minimize x + (min over s, t: s + 2 * t where s + t == 1e12, s <= 3e11, t >= 0) | 1.7e12",
        "var x in [1e-6, 1]; minimize x + (min over s, t: s + 2 * t where s + t == 1e-6, s <= 3e-7, t >= 0) | 2.7e-6",
        "var x in [0, 1]; minimize x + (min over u, v: (u - 1e9)^2 + (v - 5)^2 + abs(u - v - 1e9)) | 4.5",
        "random z ~ empirical(1e9 + [1, 2, 3, 10]); var x in [0, 1]; minimize x + (min over u, v: E(abs(z - u - v)) + v^2) | 2.5",
        "var x in [0, 1]; maximize x - (min over s: s^2 where s == 1e5) | -9999999999",
        "var x >= 0; random q ~ divergence([3e5, 6e5], 0.01); minimize 0.35 * x + cvar(min over a, b: a + 2 * b where a + b == q, a <= x, a >= 0, b >= 0, 0.5) | 810000",
        "var x >= 0; random q ~ empirical([30, 60]); minimize 2 * x + E(min over a: a where a >= q, a <= x) | 165",
        "random q ~ empirical([30, 60]); var x in [1, 2]; minimize x * E(min over a, b, c: a^2 + b^2 + c^2 where a + b + c == q) | 750",
        "random z ~ empirical([1, 2, 6]); var x in [1, 2]; minimize oce(x * z, u -> min over a, b: a + 3 * b where a + b >= u, a <= 1, a >= 0, b >= 0) | 5.333333333"
      })
  void innerMinimaAreSolvedAsPrograms(String text, double expected) {
    assertExact(text, expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "random r ~ empirical([0.02, 0.1]); var go binary; var x >= 0; minimize entropic(-r * x, 1e-7) + 0.01 * go; subject to x <= go | -0.05000000008",
        "random r ~ empirical([0.02, 0.1]); var go binary; var x >= 0; minimize entropic(-r * x, 1e-5) + 2e5 * go; subject to x <= 1e7 * go | -69281.17742",
        "random r ~ divergence_penalty([0.02, 0.1], 0.01); var go binary; var x >= 0; minimize E(-r * x) + 200 * go; subject to x <= 10000 * go | -69.28117742",
        "var n integer in [0, 1e6]; random r ~ empirical([-0.02, 0.1]); minimize entropic(-r * n, 1e-4) | -2425.859716"
      })
  void smallExponentsHideNoWholeSolution(String text, double expected) {
    assertExact(text, expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "var x in [1.5, 3]; minimize (x^2 - 1)^3 | 1.953125",
        "random z ~ wasserstein([1, 2], 0.5); var y; minimize y; subject to (E(z) - 1)^3 <= y | 1",
        "random z ~ moments([1, 2], [[1, 1], [1, 1]]) where abs(z) <= 10; var x; minimize x; subject to z[2] - z[1] <= x | 1",
        "random z ~ delage_ye([1e6, 2], [[0, 0], [0, 1]], 0.1, 2); var x; minimize x; subject to z[1] <= x | 1e6",
        "random z where z >= 1e9 - 10, E(z) == 1e9, E((z - 1e9)^2) <= 4; minimize cvar(z - 1e9, 0.8) | 4",
        "random z where E(z) == 1e6, E(abs(z - 1e6)) <= 1, abs(z - 1e6) <= 10; minimize E(pos(z - 1e6)) | 0.5",
        "random z ~ moments(1e7, 4); var q; minimize E(abs(z - q)) | 2",
        "random z ~ moments(1e7, 4); minimize cvar(z, 0.8) - 1e7 | 4",
        "random z where E(z) == 1e-6, E((z - 1e-6)^2) <= 4e-12; minimize cvar(z, 0.8) | 5e-6",
        "random z[2] where E(z) == [1e6, 0], E((z[1] - 1e6)^2) <= 1e10, E(z[2]^2) <= 1e-4; minimize E(abs(z[1] - 1e6)) / 1e5 + E(abs(z[2])) * 100 | 2",
        "random z[2] where E(z) == [1e6, 0], E(outer(z - [1e6, 0], z - [1e6, 0])) << diag([1e10, 1e-4]); minimize E(abs((z[1] - 1e6) / 1e5 + z[2] * 100)) | 1.414213562",
        "var x; minimize x^2 - 3 * x; subject to x <= 1e20, x >= -1e20 | -2.25",
        "var x[2] >= 0; random r ~ empirical([[0.1, 0], [0, 0.1]]); minimize variance(r @ x) - E(r @ x); subject to sum(x) <= 1e9 | -5e7",
        "var x[2] >= 0; random r ~ divergence([[0.073, 0.131], [-0.009, 0.045], [0.005, 0.117], [0.017, 0.044], [0.003, 0.067]], 0.01, \"hellinger\"); var y; minimize y; subject to variance(r @ x) <= y, sum(x) >= 1e-6 | 1.016135114e-15",
        "random z ~ decision_dependent([[0.02, 0.1], [0.02, -0.05], [0.02, 0.04]], 0.005, order = 2); var x[2] >= 0; minimize -E(z @ x) + 3 * std(z @ x); subject to sum(x) == 1 | -0.004188611699"
      })
  void unitsOffsetsAndDegenerateSetsDoNotMatter(String text, double expected) {
    assertExact(text, expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "var x in [-0.5, 0.5]; minimize (x^2 - 1)^1.5",
        "var x; minimize (abs(x) - 1)^3 + x^2",
        "random z ~ wasserstein([1, 2], 0.1); var y; minimize y; subject to (E(z) - 5)^3 <= y",
        "random z ~ divergence([1, 2, 3], 0.1); var y; minimize y; subject to E(z) + pos(z - E(z)) <= y",
        "random z ~ mixture([1, 2], [3]); minimize cvar(z, 0.5) + abs(z - E(z))",
        "random z ~ moments([1, 1], [[1, 0], [0, 1]]) where E(z[1] * z[2]) >= 1.5; minimize E(z[1])",
        "random z ~ moments(1e6, 1) where E(z) <= 999999; minimize E(z)",
        "random z ~ delage_ye(0, 1, 0.01, 1) where E(z) >= 1; minimize E(z)"
      })
  void whatHasNoExactFormIsRefused(String text) {
    assertThrows(ModelException.class, model(text)::solve);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "random z where 0 <= z <= 5, E(z) == 0; var x; minimize x; subject to z <= x",
        "random z where abs(z) <= 5, E(z^2) <= 0; var x; minimize x; subject to z <= x",
        "random z[2] where 0 <= z <= 2, [[1, E(z[1] * z[2])], [E(z[1] * z[2]), 1]] >> 0; minimize E(sum(z))"
      })
  void aRelaxationIsLabelled(String text) {
    assertFalse(Models.optimal(model(text)).exact());
  }

  @ParameterizedTest
  @CsvSource({"1e-6, 0", "1, 0", "1e9, 0", "1, 1e6"})
  void aProbabilityCountsTiesAndNothingElse(double unit, double shift) {
    Solution solution =
        Models.optimal(
            model(
                    "param U; param S; random z ~ empirical(S + U * [1.3, 2.7, 4.899, 4.9]); var x >= 0; var y >= 0 depends on z; "
                        + "minimize x + 30 * E(y); subject to x + y >= z; report idle = prob(y <= 0); report tight = prob(z >= x)")
                .with("U", unit)
                .with("S", shift));
    assertEquals(1, solution.scalar("idle"), 1e-12);
    assertEquals(0.25, solution.scalar("tight"), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e1, 1e7, 1e9})
  void aBudgetMakesNoTies(double budget) {
    Solution solution =
        Models.optimal(
            model(
                    "param B; random z ~ empirical([1, 2, 3, 4]); var x >= 0; var y >= 0; minimize E(abs(x - z)) + 0.1 * x; subject to x + y == B; report p = prob(z <= x + 0.5)")
                .with("B", budget));
    assertEquals(0.5, solution.scalar("p"), 1e-12);
  }

  @Test
  void aBudgetHidesNoBreach() {
    Solution solution =
        Models.optimal(
            model(
                "param D = [[1, 2], [2, 4], [4, 6]]; random z ~ empirical(D); var y[t in 1..2] >= 0 depends on z[1..t]; var w >= 0 depends on z[1..1]; minimize E(sum(y)); subject to y >= z, y[1] + y[2] + w == 1e9"));
    assertEquals(
        Double.POSITIVE_INFINITY, solution.score("D", Table.of(new double[][] {{4, 100}})).value());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "var x <= 1e9; var y >= 1e9; minimize x; subject to x - y >= 1 | 3",
        "var x <= 1e6; var y >= 1e6; minimize x; subject to x - y >= 1e-3 | 3",
        "var s[3]; minimize s[3]; subject to a: s[1] >= 1.7e9, b: s[2] >= s[1] + 30, c: s[3] >= s[2] + 45, d: s[3] <= 1.7e9 + 70 | 4"
      })
  void aLevelHidesNoConflict(String text, int members) {
    Solution solution = model(text).solve();
    assertEquals(Status.INFEASIBLE, solution.status());
    assertEquals(members, solution.conflict().size());
  }

  /** The best asset earns the level and 2, so a unit more of budget earns that. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1e6})
  void aBudgetKeepsItsPrice(double level) {
    Solution solution =
        Models.optimal(
            model(
                    "param S; random z ~ empirical(S + [[0, 1], [1, 3]]); var x[2] >= 0; maximize E(z @ x); subject to budget: sum(x) == 1")
                .with("S", level));
    assertEquals(level + 2, solution.objective().orElseThrow(), 1e-6);
    assertEquals(level + 2, solution.duals().get("budget").scalar(), 1e-5);
  }

  @Test
  void aRuleThatBreaksItsConstraintsHasNoScore() {
    Solution solution =
        Models.optimal(
            model(
                "param D = [[3, 4], [5, 2], [4, 6]]; random z ~ empirical(D); var y[t in 1..2] >= 0 depends on z[1..t]; minimize E(sum(y)); subject to cover: y >= z"));
    Score seen = solution.score("D", Table.of(new double[][] {{3, 4}, {4, 6}}));
    assertEquals(8.5, seen.value(), 1e-7);
    assertEquals(List.of(), seen.notes());
    Score beyond = solution.score("D", Table.of(new double[][] {{3, 4}, {50, 60}}));
    assertEquals(Double.POSITIVE_INFINITY, beyond.value());
    assertTrue(
        beyond.notes().get(0).contains("cover: y >= z (line 5) on 1 of the rows, first on row 2"),
        beyond.notes().toString());
  }

  @Test
  void aDecisionTakenNowKeepsItsScoreAndGetsANote() {
    Solution solution =
        Models.optimal(
            model(
                "param D = [3, 5]; random z ~ empirical(D); var x; minimize x + E(z); subject to x >= z"));
    Score score = solution.score("D", Table.of(new double[][] {{7}}));
    assertEquals(12, score.value(), 1e-7);
    assertEquals(1, score.notes().size());
  }
}
