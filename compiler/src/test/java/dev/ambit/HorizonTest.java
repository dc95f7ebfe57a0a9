package dev.ambit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ambit.solver.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Optima at infinity, and finite ones that are only far. A semicolon ends a line. */
class HorizonTest {
  private static Model model(String text) {
    return Ambit.parse(text.replace("; ", "\n"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "var y >= 1; maximize log(y)",
        "var y >= 3; maximize log(log(y))",
        "var y >= 0; maximize log(1 + sqrt(y))",
        "var x[2] >= 0; maximize geo_mean(x); subject to x[1] <= 1",
        "var x[2]; maximize sqrt(x[1]) - x[2]^2; subject to x[1] >= x[2]",
        "var x[2]; var t; maximize sqrt(x[1]); subject to norm(x) <= t",
        "var X[2, 2] psd; maximize logdet(X)",
        "var y integer >= 0; maximize sqrt(y)",
        "var x >= 0; random z ~ empirical([0.1, 0.3]); maximize E(log(1 + x * z))",
        "var x >= 0; random z ~ divergence([0.1, 0.3], 0.1); maximize E(sqrt(1 + x * z))",
        "var x; var t; maximize t; subject to t <= sqrt(x)",
        "var x; var t; maximize t; subject to t^2 <= x"
      })
  void growthWithoutARayIsUnbounded(String text) {
    Solution solution = model(text).solve();
    assertEquals(Status.UNBOUNDED, solution.status());
    assertFalse(solution.runaway().isEmpty());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "var x; minimize exp(x) | 0",
        "var x >= 1; minimize 2 + 1 / x | 2",
        "var x; var y; minimize y; subject to exp(-x) + 3 <= y | 3",
        "var w[2]; minimize logistic(w[1]) + logistic(-w[1]) + logistic(w[2]) | 1.386294361",
        "var x; var y >= 0; minimize quad_over_lin(x, y) + abs(x - 1) | 0",
        "var x >= 0; random z ~ empirical([1, 2]); minimize E(exp(-x * z)) | 0",
        "var x >= 0; random z ~ empirical([0, 2]); minimize entropic(-x * z, 1) | -0.693147181",
        "var w; random z ~ wasserstein([1, 2], 0.1, order = inf); minimize E(logistic(w * z)) | 0"
      })
  void anInfimumThatIsOnlyApproachedSaysSo(String text, double infimum) {
    Solution solution = model(text).solve();
    assertFalse(solution.attained());
    assertEquals(infimum, solution.objective().orElseThrow(), 1e-6);
    assertTrue(solution.notes().toString().contains("not attained"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "var x in [0, 100000]; var y >= 0; maximize 1000 * x + sqrt(y) - 1e-9 * y | 3.5e8",
        "var y >= 0; maximize sqrt(y) - 1e-12 * y | 2.5e11",
        "var y in [0, 1e12]; maximize sqrt(y) | 1e6",
        "var y in [0, 1e20]; maximize log(y) | 46.05170186",
        "var x >= -30; minimize exp(x) | 9.357622969e-14",
        "var x; var y; minimize (x - 1)^2 + 1; subject to exp(x) <= y | 1",
        "var x; var y; minimize y; subject to exp(x) <= y, y >= 2 | 2",
        "var x; var y >= 0; minimize quad_over_lin(x, y) + 1 | 1",
        "var w; minimize logistic(w) + logistic(-w) | 1.386294361"
      })
  void aFarOptimumIsAttained(String text, double optimum) {
    Solution solution = Models.optimal(model(text));
    assertTrue(solution.attained());
    assertEquals(1, solution.objective().orElseThrow() / optimum, 1e-6);
  }
}
