package dev.ambit.solver.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ambit.solver.Cone;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.Driver;
import dev.ambit.solver.Fallback;
import dev.ambit.solver.Solver;
import dev.ambit.solver.SolverOptions;
import dev.ambit.solver.SolverResult;
import dev.ambit.solver.StopReason;
import dev.ambit.solver.ipm.IpmSolver;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The driver's fallbacks, against a back end that fails when the test tells it to. */
final class FallbackTest {
  /** Its optimum is (2, 1.5), and (2, 1) in whole numbers. */
  private static Programs program() {
    return Programs.minimise(-3, -2).between(0, 0, 2).between(1, 0, 2).atMost(2, 2, 7);
  }

  private final List<String> heard = new ArrayList<>();
  private final List<Double> tolerances = new ArrayList<>();
  private final SolverOptions options =
      SolverOptions.defaults()
          .withFallbacks(fallback -> heard.add(fallback.name()))
          .withTimeLimit(Duration.ofHours(1));

  /** Gives these reasons without a point on its first calls, and is ipm from then on. */
  private class Failing implements Solver {
    private final StopReason[] failures;

    Failing(StopReason... failures) {
      this.failures = failures;
    }

    @Override
    public String name() {
      return "failing";
    }

    @Override
    public Set<Cone.Kind> cones() {
      return Set.of(Cone.Kind.NONNEGATIVE);
    }

    @Override
    public SolverResult solve(ConeProgram program, SolverOptions given) {
      int call = tolerances.size();
      tolerances.add(given.tolerance());
      return call < failures.length
          ? SolverResult.empty(failures[call], 1)
          : new IpmSolver().solve(program, given);
    }
  }

  private double optimum(Programs program, StopReason... failures) {
    SolverResult result = Driver.of(new Failing(failures)).solve(program.build(), options);
    assertEquals(StopReason.SOLVED, result.reason());
    return result.objective();
  }

  @Test
  void anOrdinarySolveAnnouncesNothing() {
    assertEquals(-9, optimum(program()), 1e-6);
    assertEquals(-8, optimum(program().whole(0, 1)), 1e-6);
    assertEquals(List.of(), heard);
  }

  @Test
  void aFalseClaimIsSoughtAgainToATighterTolerance() {
    assertEquals(-9, optimum(program(), StopReason.SOLVED), 1e-6);
    assertEquals(List.of("tighter tolerance"), heard);
    assertEquals(List.of(1e-8, 1e-10), tolerances);
  }

  @Test
  void aSecondFalseClaimIsSoughtAgainInOtherUnits() {
    assertEquals(-9, optimum(program(), StopReason.SOLVED, StopReason.PRIMAL_INFEASIBLE), 1e-6);
    assertEquals(List.of("tighter tolerance", "other units"), heard);
    assertEquals(List.of(1e-8, 1e-10, 1e-10), tolerances);
  }

  @Test
  void aStallGoesStraightToOtherUnits() {
    assertEquals(-9, optimum(program(), StopReason.STALLED), 1e-6);
    assertEquals(List.of("other units"), heard);
    assertEquals(List.of(1e-8, 1e-8), tolerances);
  }

  @Test
  void aRelaxationThatFailsKeepsItsParentsBound() {
    assertEquals(-8, optimum(program().whole(0, 1), StopReason.STALLED, StopReason.STALLED), 1e-6);
    assertEquals(List.of("other units", "parent bound"), heard);
  }

  @Test
  void aFallbackThatCancellationPreventsIsNotAnnounced() {
    SolverOptions cancelled = options.withCancellation(() -> !tolerances.isEmpty());
    Driver driver = Driver.of(new Failing(StopReason.SOLVED));
    assertEquals(
        StopReason.CANCELLED, driver.solve(program().whole(0, 1).build(), cancelled).reason());
    assertEquals(List.of(), heard);
  }

  @Test
  void theListenerReachesEverySolveOfARescaledSearch() {
    Solver announcing =
        new Failing() {
          @Override
          public boolean prefersScaled() {
            return true;
          }

          @Override
          public SolverResult solve(ConeProgram program, SolverOptions given) {
            given.fallbacks().accept(new Fallback("own", "the back end says so"));
            return super.solve(program, given);
          }
        };
    Driver.of(announcing).solve(program().whole(0, 1).build(), options);
    assertTrue(tolerances.size() > 2);
    assertEquals(Collections.nCopies(tolerances.size(), "own"), heard);
  }
}
