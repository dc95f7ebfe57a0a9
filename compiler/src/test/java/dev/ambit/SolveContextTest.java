package dev.ambit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ambit.data.Table;
import dev.ambit.diagnostic.ModelException;
import dev.ambit.diagnostic.UsageException;
import dev.ambit.solver.Cone;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.Driver;
import dev.ambit.solver.Fallback;
import dev.ambit.solver.Solver;
import dev.ambit.solver.SolverOptions;
import dev.ambit.solver.SolverResult;
import dev.ambit.solver.Status;
import dev.ambit.solver.StopReason;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Solves on the side get the back end, the tolerance and the deadline of the model's own. */
public class SolveContextTest {
  private static final String SET =
      "param D = [1, 2, 4]\nrandom z ~ divergence(D, 0.1, \"variation\")";
  private static final String REPORTS =
      SET
          + "\nvar x >= 1\nminimize x\nreport a = worst(cvar(x * z, 0.5))\nreport b = worst(E(x * z))";
  private static final String CONFLICT =
      "var x\nvar y\nminimize x\nsubject to a: x >= 2, spare: y <= 5, b: x <= 1";
  private static final String RECOURSE =
      SET + "\nvar y depends on z\nminimize E(y)\nsubject to cover: y >= z";
  private static final List<SolverOptions> CALLS = new ArrayList<>();

  /** A linear back end that notes its calls. Tests find it as a service. */
  public static final class Spy implements Solver {

    @Override
    public String name() {
      return "spy";
    }

    @Override
    public String description() {
      return "notes its calls";
    }

    @Override
    public Set<Cone.Kind> cones() {
      return EnumSet.of(Cone.Kind.ZERO, Cone.Kind.NONNEGATIVE);
    }

    @Override
    public SolverResult solve(ConeProgram program, SolverOptions options) {
      SolverResult result = Driver.on("ipm").solve(program, options);
      CALLS.add(options);
      return result;
    }
  }

  @BeforeEach
  void forget() {
    CALLS.clear();
  }

  private static Model spied(String text) {
    return Ambit.parse(text)
        .withSolver("spy")
        .withOptions(
            SolverOptions.defaults().withTolerance(3e-9).withTimeLimit(Duration.ofHours(1)));
  }

  /** A cancellation is the deadline that a test can place without a clock. */
  private static Model stoppedAfter(int calls, String text) {
    return spied(text)
        .withOptions(SolverOptions.defaults().withCancellation(() -> CALLS.size() >= calls));
  }

  private static void assertCalls(int atLeast) {
    assertTrue(CALLS.size() >= atLeast, CALLS.size() + " calls");
    for (SolverOptions options : CALLS) {
      assertEquals(3e-9, options.tolerance());
      assertTrue(options.timeLimit().orElseThrow().compareTo(Duration.ofHours(1)) < 0);
    }
  }

  @Test
  void reports() {
    assertEquals(7 / 3.0 + 0.05 * 3, Models.optimal(spied(REPORTS)).scalar("b"), 1e-7);
    assertCalls(3);
  }

  @Test
  void conflicts() {
    Solution solution = spied(CONFLICT).solve();
    assertEquals(List.of("a", "b"), solution.conflict().stream().map(Conflict::name).toList());
    assertTrue(solution.conflictIsMinimal());
    assertCalls(4);
  }

  @Test
  void emptiness() {
    assertThrows(
        ModelException.class, () -> spied(SET + " where E(z) == 4\nminimize E(z)").check());
    assertCalls(1);
  }

  @ParameterizedTest
  @CsvSource({"1e-2", "1e-4"})
  void aLooseToleranceDoesNotFillAnEmptySet(double tolerance) {
    Model model =
        Ambit.parse(
            "var x in [0, 1]\nrandom z[2] where z >= 1, sum(z) <= 1.99999\nmaximize x\nsubject to x * z[1] <= 0.1");
    assertThrows(
        ModelException.class,
        model.withOptions(SolverOptions.defaults().withTolerance(tolerance))::solve);
  }

  @Test
  void aSetThatCouldNotBeTestedDoesNotPass() {
    Model model = stoppedAfter(0, SET + " where E(z) == 4\nminimize E(z)");
    assertThrows(UsageException.class, model::check);
    assertThrows(UsageException.class, model::export);
    assertEquals(Status.LIMIT, model.solve().status());
  }

  @Test
  void scores() {
    Score score = Models.optimal(spied(RECOURSE)).score("D", Table.of(new double[][] {{7}, {9}}));
    assertEquals(8, score.value(), 1e-7);
    assertCalls(2);
  }

  @Test
  void certificates() {
    Models.optimal(
        spied(
            SET
                + "\nvar x >= 1\nminimize x + (min over a, b, c: abs(a - x) + abs(b - a) + abs(c - b))"));
    assertCalls(2);
  }

  @Test
  void noReportStartsAfterTheDeadline() {
    Solution solution = Models.optimal(stoppedAfter(2, REPORTS));
    assertEquals(2, CALLS.size());
    assertTrue(Double.isFinite(solution.scalar("a")));
    assertTrue(Double.isNaN(solution.scalar("b")));
    assertEquals(
        List.of("the report b has no value at this solution: the solve was cancelled first"),
        solution.notes());
  }

  @Test
  void aConflictThatIsCutShortSaysSo() {
    Solution solution = stoppedAfter(1, CONFLICT).solve();
    assertEquals(Status.INFEASIBLE, solution.status());
    assertTrue(
        solution.conflict().stream().map(Conflict::name).toList().containsAll(List.of("a", "b")));
    assertFalse(solution.conflictIsMinimal());
    assertEquals(1, CALLS.size());
  }

  @Test
  void aScoreThatIsCutShortIsNotInfeasible() {
    Score score =
        Models.optimal(stoppedAfter(1, RECOURSE)).score("D", Table.of(new double[][] {{7}}));
    assertEquals(Optional.of(StopReason.CANCELLED), score.stopped());
    assertTrue(Double.isNaN(score.value()));
  }

  @Test
  void aPointWithoutACertificateIsNotOptimal() {
    Solution solution =
        stoppedAfter(
                1,
                "var x >= 1\nminimize x + (min over a, b, c: abs(a - x) + abs(b - a) + abs(c - b))")
            .solve();
    assertEquals(Status.LIMIT, solution.status());
    assertTrue(solution.certificate().isEmpty());
  }

  @Test
  void aReportThatNeedsAnotherConeFallsBackAndSaysSo() {
    Solution solution =
        Models.optimal(
            spied(
                "random z ~ divergence([0, 1], 0.04, \"modified_chi2\")\nvar x >= 1\nminimize x\nreport w = worst(E(x * z))"));
    assertEquals(0.5 + 0.5 * Math.sqrt(0.04), solution.scalar("w"), 1e-7);
    assertEquals(
        List.of("built-in back end"), solution.fallbacks().stream().map(Fallback::name).toList());
  }

  @Test
  void onlyASolveThatFellShortHasFallbacks() {
    assertEquals(List.of(), Models.optimal(REPORTS).fallbacks());
    assertTrue(
        Models.optimal("var y in [0, 1e20] maximize log(y)").fallbacks().stream()
            .anyMatch(fallback -> fallback.name().equals("rescaled cones")));
  }
}
