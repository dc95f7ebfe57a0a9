package dev.ambit.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ambit.Ambit;
import dev.ambit.Model;
import dev.ambit.data.Table;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A classifier on separable rows has no minimiser, so it has no decision to score. */
class UnattainedTest {
  private static final Model CLASSIFIER =
      Ambit.parse(
          "param margins\nrandom m ~ empirical(margins)\nvar w\nminimize E(logistic(w * m))");

  @Test
  void aSeparableFoldIsAFailure() {
    Solves solves = new Solves("margins");
    Table mixed = Table.of(new double[][] {{1}, {2}, {-1}});
    assertTrue(solves.score(CLASSIFIER, mixed, mixed, "mixed").isPresent());
    assertTrue(
        solves.score(CLASSIFIER, mixed.selectRows(new int[] {0, 1}), mixed, "separable").isEmpty());
    assertEquals(
        List.of(Failure.Cause.UNATTAINED),
        solves.tally().failures().stream().map(Failure::cause).toList());
  }
}
