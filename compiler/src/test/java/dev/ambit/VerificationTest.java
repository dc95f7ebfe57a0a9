package dev.ambit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ambit.Verification.Outcome;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.solve.Internals;
import dev.ambit.compiler.solve.SolveContext;
import dev.ambit.compiler.source.Input;
import dev.ambit.compiler.verify.Claim;
import dev.ambit.compiler.verify.Verdict;
import dev.ambit.compiler.verify.Verifier;
import dev.ambit.solver.SolverOptions;
import dev.ambit.solver.Status;
import dev.ambit.solver.StopReason;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Verification can fail: it contradicts answers that were tampered with, and says what it lacks.
 */
class VerificationTest {
  private static final String NEWSVENDOR =
      """
      param U = 1
      param size = 1
      let data = U * [1, 2, 4, 7]
      var x in [0, 9 * U]
      random z ~ %s
      minimize cvar(max(3 * (z - x), x - z), 0.3)
      """;

  static Stream<String> sets() {
    return Stream.of(
        "divergence(data, 0.05 * size)",
        "divergence(data, 0.05 * size, \"hellinger\") where E(z) == 3.5 * U",
        "divergence_penalty(data, 0.1 * size / U, \"j\") where E(z) <= 3.6 * U",
        "mixture(data, size * data + U)",
        "mmd(data, 0.1 * size, 2 * U)",
        "wasserstein(data, 0.3 * size * U)",
        "wasserstein(data, 0.3 * size * U, order = 2) where z >= 0",
        "wasserstein(data, 0.3 * size * U, order = inf)",
        "decision_dependent(data, 0.3 * size * U)",
        "moments(3 * U, 4 * size * U^2)");
  }

  private static CheckedModel check(String text, double unit, double size) {
    return Internals.check(
        text, Map.of("U", new Input.Scalar(unit), "size", new Input.Scalar(size)));
  }

  private static Claim claim(CheckedModel model) {
    return Claim.of(Internals.solve(model)).orElseThrow();
  }

  private static Verdict verify(Claim claim) {
    return Verifier.verify(claim, SolveContext.start(SolverOptions.defaults(), null));
  }

  /** The answer to one model, given out as that of another with the same variables. */
  private static Claim passedOff(CheckedModel solved, CheckedModel other, boolean exact) {
    Claim wrong = claim(solved);
    World world = claim(other).world().with(wrong.world().decisions());
    return new Claim(other, world, wrong.cost(), wrong.least(), exact, List.of(), wrong.reports());
  }

  private static Claim passedOff(String solved, String other) {
    return passedOff(Internals.check(solved, Map.of()), Internals.check(other, Map.of()), true);
  }

  private static void assertContradicted(Claim claim, String words) {
    Verdict verdict = verify(claim);
    assertTrue(verdict.contradictions().toString().contains(words), verdict::toString);
    assertEquals(StopReason.FAILED_CHECK, Verified.of(claim, verdict).overrule(StopReason.SOLVED));
  }

  private static Solution verified(String text, Outcome outcome) {
    Solution solution = Models.optimal(Models.parse(text).withVerification());
    assertEquals(
        outcome, solution.verification().orElseThrow().outcome(), solution.notes()::toString);
    return solution;
  }

  @ParameterizedTest
  @MethodSource("sets")
  void anAnswerForASmallerOrALargerSetIsContradictedInAnyUnits(String set) {
    String text = NEWSVENDOR.formatted(set);
    for (double unit : new double[] {1e-5, 1, 1e6}) {
      CheckedModel model = check(text, unit, 1);
      assertContradicted(passedOff(check(text, unit, 0.9), model, true), "finds a worst case of");
      assertContradicted(passedOff(check(text, unit, 1.1), model, true), "verification finds");
    }
  }

  @Test
  void aConservativeAnswerMayBeLooseButNotUnsafe() {
    String text = NEWSVENDOR.formatted("wasserstein(data, 0.3 * size * U)");
    CheckedModel model = check(text, 1, 1);
    Verdict loose = verify(passedOff(check(text, 1, 2), model, false));
    assertEquals(List.of(), loose.contradictions());
    assertEquals(List.of(), loose.gaps());
    assertContradicted(passedOff(check(text, 1, 0.5), model, false), "finds a worst case of");
  }

  @Test
  void theTrueWorstCaseOfAPoorDecisionIsContradicted() {
    String text = "var x in [0, %s]\nrandom z ~ moments(3, 4)\nminimize E(max(3 * (z - x), x - z))";
    assertContradicted(passedOff(text.formatted(3), text.formatted(9)), "finds a decision with");
  }

  @Test
  void aPoorWholeDecisionIsContradicted() {
    String text =
        """
        random r ~ empirical([0.02, 0.1])
        var go in [0, %s] integer
        var x >= 0
        minimize entropic(-r * x, 0.01) + 200 * go
        subject to x <= 10000 * go
        """;
    assertContradicted(passedOff(text.formatted(0), text.formatted(1)), "a decision with -69.28");
  }

  @Test
  void aConstraintThatSeemedSlackIsChecked() {
    String text =
        "var x in [0, 1]\nrandom z ~ moments(1, %s)\nmaximize x\nsubject to cvar(x * z, 0.9) <= 8";
    assertContradicted(passedOff(text.formatted(4), text.formatted(9)), "on line 4 violated by");
  }

  @Test
  void aWrongReportIsContradictedEitherWay() {
    String text = "random z ~ divergence([1, 2, 7], %s)\nreport r = 2 * worst(cvar(z^2, 0.1))";
    assertContradicted(passedOff(text.formatted(0.1), text.formatted(0.11)), "the report r is");
    assertContradicted(passedOff(text.formatted(0.11), text.formatted(0.1)), "the report r is");
  }

  @Test
  void aSearchFindsASupremumThatIsOnlyApproached() {
    String text = "random z ~ wasserstein([-3, -1], %s)\nminimize E(softplus(z))";
    assertContradicted(passedOff(text.formatted(0.1), text.formatted(0.101)), "a worst case of");
  }

  @Test
  void otherPreferencesAreContradicted() {
    String text =
        """
        random z ~ empirical([-2, 0, 3])
        minimize shortfall(z, preferences([[-2.0, 3.0]], [%s], [0.4]))
        """;
    assertContradicted(passedOff(text.formatted(-0.2), text.formatted(-0.3)), "a worst case of");
    assertContradicted(passedOff(text.formatted(-0.3), text.formatted(-0.2)), "no worse case than");
  }

  /** The worst mixes (2, 2) at 1/4 with (2, 0). Leaving the product's mean free would give 4. */
  @Test
  void aProductOfComponentsIsTiedToTheSupport() {
    String text = "random z[2] where 0 <= z <= 2%s\nminimize E(z[1] + z[2])";
    CheckedModel free = Internals.check(text.formatted(""), Map.of());
    Claim loose = claim(free);
    String tied = text.formatted(", [[1, E(z[1] * z[2])], [E(z[1] * z[2]), 1]] >> 0");
    Claim claim =
        new Claim(Internals.check(tied, Map.of()), loose.world(), 4, 4, true, List.of(), Map.of());
    assertContradicted(claim, "no worse case than 2.5");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "var x in [0, 100]\nrandom z ~ divergence([1, 2, 3], 0.1)\nminimize E(pos(z - x))",
        "var x in [0, 1]\nminimize pos(x - 100)",
        "var x in [0, 1]\nminimize pos(x - 100)^2",
        "var x in [0, 1]\nrandom z ~ wasserstein([1, 2, 3], 0.1)\nminimize cvar(x * z, 0.5)",
        "var w\nrandom z ~ divergence([[1, 2], [3, 6]], 0.1)\nminimize E((z[2] - w * z[1])^2)",
        "var x\nrandom z where abs(z) <= 1\nsubject to x >= z"
      })
  void roundingAroundAnObjectiveOfZeroIsNoContradiction(String text) {
    verified(text, Outcome.CONFIRMED);
  }

  @Test
  void maximisingSwapsTheSides() {
    Claim claim = claim(Internals.check("var x in [0, 1]\nmaximize x", Map.of()));
    Verification found =
        Verified.of(claim, new Verdict(-1, -2, List.of(), List.of("open"))).verification();
    assertEquals(new Verification(Outcome.OPEN, OptionalDouble.of(2), OptionalDouble.of(1)), found);
  }

  @Test
  void aSideThatCannotBeHadIsEmptyAndHasANote() {
    Solution solution =
        verified(
            """
            var order >= 0
            random demand ~ wasserstein([3, 5, 6, 10], 0.3)
            var rush >= 0 depends on demand
            minimize E(2 * order + 7 * rush)
            subject to order + rush >= demand
            """,
            Outcome.OPEN);
    assertTrue(solution.verification().orElseThrow().upper().isEmpty());
    assertTrue(solution.notes().toString().contains("a rule for each sample"));

    Solution none = Models.parse("var x >= 1\nsubject to x <= 0").withVerification().solve();
    assertEquals(Status.INFEASIBLE, none.status());
    assertTrue(none.notes().contains("there is no decision to verify"));
  }

  @Test
  void theTimeLimitEndsIt() {
    Claim claim = claim(check(NEWSVENDOR.formatted("divergence(data, size)"), 1, 1));
    SolverOptions late = SolverOptions.defaults().withTimeLimit(Duration.ofNanos(1));
    Verdict verdict = Verifier.verify(claim, SolveContext.start(late, null));
    assertEquals(
        List.of("verification was not finished: the time limit came first"), verdict.gaps());
    assertTrue(Double.isNaN(verdict.upper()));
  }

  @Test
  void itIsOffUnlessAskedForAndTravelsWithTheModel() {
    Model model = Models.parse("param a = 1\nvar x >= a\nminimize x");
    Bundle bundle = model.withVerification().with("a", 1).withSolver("ipm").bundle();
    assertTrue(model.solve().verification().isEmpty());
    assertTrue(bundle.open().solve().verification().isPresent());
    assertNotEquals(
        model.with("a", 1).withSolver("ipm").bundle().fingerprint(), bundle.fingerprint());
  }
}
