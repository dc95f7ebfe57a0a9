package dev.ambit;

import static dev.ambit.Models.value;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ambit.compiler.solve.Internals;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Measures that differ only in the names of their variables are one term. */
class EqualMeasuresTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "expectile(L, 0.8)",
        "shortfall(L, z -> exp(z / 4))",
        "shortfall(L, preferences([[-2, 3]], [-0.5], [0.5], coherent = true))",
        "shortfall(L, answers)",
        "(min over t: t where E(pos(L - t)) <= 0.1)",
        "(min over s, t: s + t where E(pos(L - s - 2 * t)) <= 0.1, t <= 1)",
        "(min over s: s where cvar(L - s, 0.5) <= 0)"
      })
  void aMeasureMayBeAddedToItself(String measure) {
    String model =
        "let answers = preferences([[-2, 3]], [-0.5], [0.5])\nrandom L ~ divergence([1, 2, 4, 9], 0.2, \"variation\")\nminimize ";
    // The worst case moves a mass of 0.1 from the least sample to the largest.
    String worst =
        model.replaceAll("divergence.*", "empirical([1, 2, 4, 9], [0.15, 0.25, 0.25, 0.35])");
    assertEquals(2 * value(worst + measure), value(model + measure + " + " + measure), 1e-6);
  }

  @Test
  void anEarlierMentionDoesNotMakeAMeasureTheObjectivesFirst() {
    Solution solution =
        Models.optimal(
            "random z ~ empirical([1, 2])\nsubject to variance(z) <= 9\nminimize E(-z) + variance(z)");
    assertEquals(-1, solution.losses().orElseThrow().centre()[0]);
  }

  @Test
  void manyMinimaThatDifferInAnAtomAreNotComparedInPairs() {
    String model =
        "var x in [0, 1]\nrandom z ~ empirical([1, 2, 4])\nminimize sum(oce(x * z, u -> u + huber(u, a / 1000)) for a in 1..500)";
    assertEquals(0, Internals.check(model, Map.of()).terms().size() / (500 * 30));
  }

  @Test
  void measuresThatDifferStayApart() {
    String model = "random L ~ empirical([1, 2, 4, 9])\nminimize ";
    assertEquals(6.5 + 9, value(model + "cvar(L, 0.5) + cvar(L, 0.75)"), 1e-7);
    assertEquals(
        -2 + 2,
        value(
            model
                + "(min over s, t: s - 2 * t where 0 <= s <= 1, 0 <= t <= 1) + (min over s, t: s - 2 * t where 2 <= s <= 3, -1 <= t <= 0)"),
        1e-7);
  }
}
