package dev.ambit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ambit.Verification.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Verification confirms the right answers: under every set, in any units, and on the cases. */
class VerificationContractTest {
  private static final List<String> MEASURES =
      List.of("0.5 * E(L) + 0.5 * cvar(L, 0.6)", "oce(L, z -> max(0.2 * z, z, 3 * z - 0.1 * U))");

  static Stream<ListedSet> sets() {
    return ListedSet.ALL.stream();
  }

  private static Model portfolio(ListedSet set) {
    int place = ListedSet.ALL.indexOf(set);
    return set.portfolio(MEASURES.get(place % MEASURES.size()), Models.returns(place, 8, 3));
  }

  private static void assertVerified(Model model, double unit) {
    Solution solution = Models.optimal(model.withVerification());
    Verification found = solution.verification().orElseThrow();
    double objective = solution.objective().orElseThrow();
    assertEquals(
        solution.exact() ? Outcome.CONFIRMED : Outcome.SAFE,
        found.outcome(),
        solution.notes()::toString);
    if (solution.exact()) {
      assertEquals(objective, found.upper().orElseThrow(), 1e-5 * unit);
      assertEquals(objective, found.lower().orElseThrow(), 1e-5 * unit);
    } else {
      assertTrue(found.upper().orElseThrow() <= objective + 1e-5 * unit);
      assertTrue(found.lower().isEmpty());
    }
  }

  @ParameterizedTest
  @MethodSource("sets")
  void bothSidesCloseUnderEverySet(ListedSet set) {
    assertVerified(portfolio(set), 1);
  }

  @ParameterizedTest
  @MethodSource("sets")
  void andInOtherUnits(ListedSet set) {
    for (double unit : new double[] {1e-5, 1e6}) {
      assertVerified(portfolio(set).with("U", unit), unit);
    }
  }

  /** The objective is then a plain variable, and no worst case comes from the certificate. */
  @ParameterizedTest
  @MethodSource("sets")
  void andWithTheRiskInAConstraint(ListedSet set) {
    String text = set.portfolio("y", Models.returns(1, 8, 3)).text();
    String limited =
        text.replace("minimize y", "var y\nminimize y") + "subject to cvar(L, 0.6) <= y\n";
    assertVerified(Ambit.parse(limited).with("R", Models.returns(1, 8, 3)), 1);
  }

  @Test
  void theExactConformanceCasesAreConfirmedAndNoCaseIsContradicted() throws IOException {
    List<String> open = new ArrayList<>();
    int exact = 0;
    for (Path file : solvableCases()) {
      Solution solution = Models.optimal(ConformanceTest.model(file).withVerification());
      Verification found = solution.verification().orElseThrow();
      exact += solution.exact() ? 1 : 0;
      if (found.outcome() == Outcome.OPEN) {
        open.add(file.getFileName().toString());
      } else if (solution.exact()) {
        double objective = solution.objective().orElseThrow();
        double within = 1e-4 * Math.max(1, Math.abs(objective));
        assertEquals(objective, found.upper().orElseThrow(), within, file::toString);
        assertEquals(objective, found.lower().orElseThrow(), within, file::toString);
      }
    }
    assertTrue(exact > 100);
    // Convex preferences under an ambiguous set are a documented limit.
    assertEquals(List.of("preferences_in_a_ball.dro"), open);
  }

  private static List<Path> solvableCases() throws IOException {
    List<Path> cases = new ArrayList<>();
    for (Path folder :
        List.of(Models.DATA.getParent(), Models.ROOT.resolveSibling("shared/conformance/real"))) {
      try (Stream<Path> files = Files.isDirectory(folder) ? Files.walk(folder) : Stream.empty()) {
        for (Path file : files.filter(f -> f.toString().endsWith(".dro")).sorted().toList()) {
          if (!file.startsWith(Models.DATA)
              && Files.readAllLines(file).stream()
                  .noneMatch(
                      line -> line.startsWith("# expect status") || line.startsWith("# or "))) {
            cases.add(file);
          }
        }
      }
    }
    return cases;
  }
}
