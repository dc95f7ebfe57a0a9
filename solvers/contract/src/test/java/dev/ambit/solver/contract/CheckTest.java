package dev.ambit.solver.contract;

import static dev.ambit.solver.contract.Programs.minimise;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ambit.solver.Cone;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.Driver;
import dev.ambit.solver.Solver;
import dev.ambit.solver.SolverException;
import dev.ambit.solver.SolverOptions;
import dev.ambit.solver.SolverResult;
import dev.ambit.solver.SparseMatrix;
import dev.ambit.solver.StopReason;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The driver's check, against a back end that says whatever the test tells it to. */
final class CheckTest {
  private static final Set<Cone.Kind> ALL = EnumSet.allOf(Cone.Kind.class);

  /** Gives its answer for the program as it stands, and stalls on any restatement of it. */
  private record Scripted(ConeProgram expected, SolverResult answer) implements Solver {
    @Override
    public String name() {
      return "scripted";
    }

    @Override
    public Set<Cone.Kind> cones() {
      return ALL;
    }

    @Override
    public SolverResult solve(ConeProgram program, SolverOptions options) {
      return program.equals(expected) ? answer : SolverResult.empty(StopReason.STALLED, 0);
    }
  }

  private static StopReason verdict(ConeProgram p, StopReason claim, double[] x, double[] y) {
    Solver solver = new Scripted(p, new SolverResult(claim, x, y, 0, 0, 1));
    return Driver.of(solver).solve(p, SolverOptions.defaults()).reason();
  }

  private static double[] of(double... values) {
    return values;
  }

  private static double[] blurred(double[] v, double size, Random random) {
    return Arrays.stream(v).map(e -> e + (random.nextBoolean() ? size : -size)).toArray();
  }

  /** The verdict on a planted optimum with errors, restated in random units. */
  private static StopReason verdictInOtherUnits(long seed, double xError, double yError) {
    return verdictInOtherUnits(seed, xError, yError, 10);
  }

  /** The objective's constant gives the optimum this value, where its terms are about 10. */
  private static StopReason verdictInOtherUnits(
      long seed, double xError, double yError, double value) {
    Random random = new Random(seed);
    Planted planted = Planted.over(ALL, random);
    double factor = Rescaling.unitFactor(random);
    Rescaling units = Rescaling.random(planted.program(), factor, random);
    double[] x = blurred(planted.x(), xError, random);
    double[] y = blurred(planted.y(), yError, random);
    Arrays.setAll(x, j -> x[j] / units.column()[j]);
    Arrays.setAll(y, i -> y[i] * factor / units.row()[i]);
    ConeProgram p = units.program();
    double offset = factor * (value - planted.value());
    return verdict(
        new ConeProgram(p.c(), offset, p.a(), p.b(), p.cones(), p.integers()),
        StopReason.SOLVED,
        x,
        y);
  }

  @Property(tries = 200, seed = "1")
  void errorsAtTheToleranceAreAcceptedInAnyUnits(@ForAll long seed) {
    assertEquals(StopReason.SOLVED, verdictInOtherUnits(seed, 1e-8, 1e-8));
  }

  @Property(tries = 200, seed = "3")
  void theSameErrorsAreRefusedInASmallRemainder(@ForAll long seed) {
    assertEquals(StopReason.FAILED_CHECK, verdictInOtherUnits(seed, 1e-8, 1e-8, 1e-4));
  }

  /** A huge column that binds excuses no row of a small one, nor a huge bound a cost left over. */
  @Test
  void oneLargeNumberExcusesNothingElse() {
    ConeProgram p = minimise(-1, 0).atMost(1, 0, 1e20).atMost(-1, 1, 0).between(1, 0, 5).build();
    double[] y = of(1, 0, 0, 0);
    assertEquals(StopReason.SOLVED, verdict(p, StopReason.SOLVED, of(1e20, 5), y));
    assertEquals(StopReason.FAILED_CHECK, verdict(p, StopReason.SOLVED, of(1e20, 5.001), y));
    assertEquals(StopReason.FAILED_CHECK, verdict(p, StopReason.SOLVED, of(1e20, -0.001), y));
    assertEquals(StopReason.FAILED_CHECK, verdict(p, StopReason.DUAL_INFEASIBLE, of(1, 0), of()));
    ConeProgram far = minimise(-1e-12, 1).between(0, 0, 1e20).between(1, 1, 2).build();
    assertEquals(
        StopReason.FAILED_CHECK, verdict(far, StopReason.SOLVED, of(1, 1), of(0, 0, 1, 0)));
  }

  /** y² ≤ u, written as ‖(u − 1, 2y)‖ ≤ u + 1, with u ≤ 10¹² and no objective. */
  @Test
  void aRotatedConeHoldsOnItsOwnTerms() {
    ConeProgram p =
        minimise(0, 0)
            .in(new Cone.SecondOrder(3), of(-1, 0, 1), of(-1, 0, -1), of(0, -2, 0))
            .atMost(1, 0, 1e12)
            .build();
    assertEquals(StopReason.SOLVED, verdict(p, StopReason.SOLVED, of(1e12, 1e6), new double[4]));
    assertEquals(
        StopReason.FAILED_CHECK, verdict(p, StopReason.SOLVED, of(1e12, 1.01e6), new double[4]));
  }

  @Property(tries = 200, seed = "2")
  void largerErrorsAreCaughtInAnyUnits(@ForAll long seed) {
    assertEquals(StopReason.FAILED_CHECK, verdictInOtherUnits(seed, 1e-2, 0));
    assertEquals(StopReason.FAILED_CHECK, verdictInOtherUnits(seed, 0, 1e-3));
  }

  @Test
  void eachConditionOfOptimalityCanFailAlone() {
    ConeProgram p = minimise(1, 0).between(0, 1, 3).between(1, 0, 1).build();
    double[] y = of(1, 0, 0, 0);
    assertEquals(StopReason.SOLVED, verdict(p, StopReason.SOLVED, of(1, 1), y));
    for (double[][] wrong :
        new double[][][] {
          {of(1, 1.0001), y},
          {of(1.0001, 1), y},
          {of(3, 1), of(0, -1, 0, 0)},
          {of(1, 0), of(1, 0, 0.001, 0)},
          {of(Double.NaN, 1), y},
          {of(1), y}
        }) {
      assertEquals(StopReason.FAILED_CHECK, verdict(p, StopReason.SOLVED, wrong[0], wrong[1]));
    }
  }

  @Test
  void aHugePointDoesNotHideAContradiction() {
    ConeProgram p = minimise(0, 0).atMost(-1, 1, -1).atMost(1, -1, 0).build();
    assertEquals(StopReason.FAILED_CHECK, verdict(p, StopReason.SOLVED, of(1e9, 1e9), of(0, 0)));
    assertEquals(
        StopReason.PRIMAL_INFEASIBLE, verdict(p, StopReason.PRIMAL_INFEASIBLE, of(), of(1, 1)));
  }

  /** x ≥ 10¹⁰ is feasible, although y = 1 leaves a residual of only 10⁻¹⁰. */
  @Test
  void certificatesThatRestOnSmallUnitsAreRefused() {
    ConeProgram far = minimise(1).atMost(-1e-10, -1).build();
    assertEquals(StopReason.FAILED_CHECK, verdict(far, StopReason.PRIMAL_INFEASIBLE, of(), of(1)));
    ConeProgram bounded = minimise(-1).atMost(1e-10, 1).build();
    assertEquals(
        StopReason.FAILED_CHECK, verdict(bounded, StopReason.DUAL_INFEASIBLE, of(1), of()));
  }

  /** t ≥ ‖(x, 1e-17·x + 2)‖ is bounded, and t ≥ x ≥ 1 is too, however loose a bound on x is. */
  @Test
  void aStrayEntryOrALooseBoundDoesNotBlindTheCheck() {
    ConeProgram stray =
        minimise(0, 1)
            .in(new Cone.SecondOrder(3), of(0, -1, 0), of(-1, 0, 0), of(-1e-17, 0, 2))
            .build();
    assertEquals(
        StopReason.FAILED_CHECK, verdict(stray, StopReason.DUAL_INFEASIBLE, of(0, -1), of()));
    assertEquals(StopReason.FAILED_CHECK, verdict(stray, StopReason.SOLVED, of(0, 0), of(1, 0, 0)));
    ConeProgram loose = minimise(0, 1).between(0, 1, 1e12).atMost(1, -1, 0).build();
    assertEquals(StopReason.SOLVED, verdict(loose, StopReason.SOLVED, of(1, 1), of(1, 0, 1)));
    assertEquals(
        StopReason.FAILED_CHECK, verdict(loose, StopReason.SOLVED, of(0.999, 1), of(1, 0, 1)));
  }

  /** The mean of zᵢ ≥ max(0, 1 − x) over 50,000 scenarios, with x ≤ 1, is 0. */
  @Test
  void anOptimumOfZeroOverManyScenariosIsAccepted() {
    int n = 50_000;
    int[] start = IntStream.rangeClosed(0, n + 1).map(j -> j == 0 ? 0 : n - 1 + 2 * j).toArray();
    int[] rows = new int[3 * n + 1];
    Arrays.setAll(rows, p -> p <= n ? p : (p - n - 1) / 2 + 1 + (p - n - 1) % 2 * n);
    double[] values = new double[rows.length];
    Arrays.setAll(values, p -> p == 0 ? 1 : -1);
    double[] b = new double[2 * n + 1];
    Arrays.setAll(b, i -> i == 0 ? 1 : i <= n ? -1 : 0);
    double[] c = new double[n + 1];
    Arrays.fill(c, 1, n + 1, 1.0 / n);
    SparseMatrix a = new SparseMatrix(b.length, c.length, start, rows, values);
    ConeProgram p =
        new ConeProgram(c, 0, a, b, List.of(new Cone.Nonnegative(b.length)), new int[0]);
    double[] x = new double[n + 1];
    x[0] = 1;
    double[] y = new double[b.length];
    Arrays.setAll(y, i -> i == 0 ? 0.5 : 0.5 / n);
    Random random = new Random(3);
    assertEquals(
        StopReason.SOLVED,
        verdict(p, StopReason.SOLVED, blurred(x, 1e-8, random), blurred(y, 1e-11, random)));
    x[7] = -1e-4;
    assertEquals(StopReason.FAILED_CHECK, verdict(p, StopReason.SOLVED, x, y));
  }

  @Test
  void malformedProgramsAreRefusedBeforeAnyBackEndSeesThem() {
    for (Programs bad :
        List.of(
            minimise(Double.NaN).atMost(1, 1),
            minimise(1).atMost(Double.POSITIVE_INFINITY, 1),
            minimise(1).atMost(1, Double.NaN),
            minimise(1).in(new Cone.Nonnegative(2), of(1, 1)),
            minimise(1).in(new Cone.Power(1), of(1, 1), of(1, 1), of(1, 1)),
            minimise(1).atMost(1, 1).whole(1))) {
      SolverException e =
          assertThrows(
              SolverException.class, () -> verdict(bad.build(), StopReason.SOLVED, of(), of()));
      assertTrue(e.getMessage().matches(".*(malformed|not a number).*"), e.getMessage());
    }
  }
}
