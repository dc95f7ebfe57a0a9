package dev.ambit;

import static dev.ambit.Models.optimal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.solve.Internals;
import dev.ambit.compiler.solve.Result;
import dev.ambit.compiler.solve.Scoring;
import dev.ambit.compiler.term.FrozenTerms;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import dev.ambit.data.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Nothing that is done with a checked model or a solution changes it. */
class ImmutabilityTest {
  private static final String TWO_STAGE =
      """
      param D = [3, 5, 9]
      random d ~ divergence(D, 0.1)
      var order >= 0
      var rush >= 0 depends on d
      minimize order + cvar(3 * rush, 0.5)
      subject to meet: order + rush >= d, limit: E(rush) <= 9
      report w = worst(E(rush))
      """;

  @Test
  void solvingAndScoringAddNoTerm() {
    CheckedModel model = Internals.check(TWO_STAGE, Map.of());
    int before = model.terms().size();
    Result result = Internals.solve(model);
    List<Scoring> folds = new ArrayList<>();
    for (int k = 0; k < 20; k++) {
      Samples rows = Samples.ofPoints(new double[] {k}, new double[] {k + 8});
      folds.add(Scoring.of(result, result.world().orElseThrow(), Map.of(0, rows)));
    }
    Scoring.pooled(folds);
    model.constraints().forEach(result::replies);
    assertEquals(before, model.terms().size());
  }

  @Test
  void frozenTermsRefuseMore() {
    Terms terms = new Terms(term -> Sign.UNKNOWN);
    Term one = terms.number(1);
    FrozenTerms frozen = terms.freeze();
    assertThrows(IllegalStateException.class, () -> terms.number(2));
    assertSame(one, frozen.fork().number(1));
    assertNotSame(frozen.fork().number(2), frozen.fork().number(2));
  }

  /**
   * Each row's rush order is its demand less the order, and cvar at 0.5 of two rows is the larger.
   */
  @Test
  void threadsShareOneSolution() {
    Solution solution = optimal(TWO_STAGE);
    double order = solution.scalar("order");
    IntStream.range(0, 60)
        .parallel()
        .forEach(
            k -> {
              Score score = solution.score("D", Table.of(new double[][] {{1}, {10 + 0.1 * k}}));
              double expected = order + 3 * (10 + 0.1 * k - order);
              assertEquals(expected, Score.pooled(List.of(score, score)).value(), 1e-5);
            });
  }
}
