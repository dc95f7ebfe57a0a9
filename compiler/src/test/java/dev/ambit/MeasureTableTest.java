package dev.ambit;

import dev.ambit.diagnostic.ModelException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/**
 * Generates the table of measures against sets in docs/sets.md, solving and certifying every pair.
 */
class MeasureTableTest {

  private static final List<Map.Entry<String, String>> MEASURES =
      List.of(
          Map.entry("`E`", "E(L)"),
          Map.entry("`cvar`", "cvar(L, 0.8)"),
          Map.entry("`oce`, kinked", "oce(L, z -> max(0.2 * z, z, 3 * z - 0.1))"),
          Map.entry("`expectile`, kinked `shortfall`", "expectile(L, 0.8)"),
          Map.entry("`E(softplus)`", "E(softplus(10 * L))"),
          Map.entry("`variance`", "variance(L)"),
          Map.entry("`std`", "std(L)"),
          Map.entry("`entropic`", "entropic(L, 5)"),
          Map.entry("`evar`", "evar(L, 0.6)"),
          Map.entry("`shortfall`, exp", "shortfall(L, z -> exp(3 * z))"),
          Map.entry("`preferences`", "shortfall(10 * L, preferences([[-2, 3]], [-0.5], [0.5]))"));

  private static String cell(ListedSet set, String measure) {
    Model model = set.portfolio(measure, Models.returns(6, 15, 3));
    try {
      model.check();
    } catch (ModelException refusal) {
      return refusal.diagnostics().get(0).message().startsWith("the worst case is infinite:")
          ? "refused: ∞"
          : "refused";
    }
    Solution solution = Models.optimal(model);
    return (solution.exact() ? "exact " : "conservative ") + solution.problem().problemClass();
  }

  @Test
  void theManualHoldsWhatTheCompilerDoes() throws IOException {
    StringBuilder table =
        new StringBuilder(
            MEASURES.stream()
                .map(Map.Entry::getKey)
                .collect(Collectors.joining(" | ", "| Set | ", " |\n")));
    table.append("| --- ".repeat(MEASURES.size() + 1)).append("|\n");
    for (ListedSet set : ListedSet.ALL) {
      if (set.title().isEmpty()) {
        continue;
      }
      table.append(
          MEASURES.stream()
              .map(measure -> cell(set, measure.getValue()))
              .collect(Collectors.joining(" | ", "| " + set.title() + " | ", " |\n")));
    }
    Generated.require("docs/sets.md", "MeasureTableTest", table.toString());
  }
}
