package dev.ambit.solver.ipm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.SolverResult;
import dev.ambit.solver.Status;
import dev.ambit.solver.ipm.algebra.Vectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each try runs all 63 mixes of cones, in units from 1e-6 to 1e6. */
class RandomProgramTest {
  private static final int MIXES = 63;
  private static final double DECADES = 6;
  private static final double TOLERANCE = 1e-6;

  @Property(tries = 20, seed = "1", shrinking = ShrinkingMode.OFF)
  void findsTheKnownOptimum(@ForAll @IntRange(max = 1_000_000) int seed) {
    for (int mix = 1; mix <= MIXES; mix++) {
      assertSolves(64L * seed + mix, mix);
    }
  }

  /**
   * These are so degenerate that they need the pivoted factorisation, or drift along a free line.
   */
  @ParameterizedTest
  @ValueSource(ints = {341, 457, 468, 593, 1436, 1552, 1661, 3921, 4089, 5801})
  void solvesDegeneratePrograms(int seed) {
    assertSolves(seed, 1 + seed / 4 % MIXES);
  }

  private static void assertSolves(long seed, int mix) {
    RandomProgram random = new RandomProgram(seed, mix, Status.OPTIMAL, DECADES);
    ConeProgram program = random.program();
    SolverResult result = Answers.solve(program);
    String where = "seed " + seed + ", mix " + mix;
    assertEquals(Status.OPTIMAL, result.status(), where);
    assertEquals(0, random.objectiveError(result.objective()), TOLERANCE, where);
    assertEquals(0, random.objectiveError(result.bound()), TOLERANCE, where);
    assertEquals(0, random.dualResidual(result.y()), 10 * TOLERANCE, where);
    assertTrue(Answers.inCones(program.cones(), random.slack(result.x()), false, TOLERANCE), where);
    assertTrue(Answers.inCones(program.cones(), random.duals(result.y()), true, 1e-12), where);
  }

  @Property(tries = 10, seed = "2", shrinking = ShrinkingMode.OFF)
  void provesInfeasibility(@ForAll @IntRange(max = 1_000_000) int seed) {
    for (int mix = 1; mix <= MIXES; mix++) {
      RandomProgram random = new RandomProgram(64L * seed + mix, mix, Status.INFEASIBLE, DECADES);
      ConeProgram program = random.program();
      SolverResult result = Answers.solve(program);
      assertEquals(Status.INFEASIBLE, result.status(), "mix " + mix);
      assertEquals(-1, Vectors.dot(program.b(), result.y()), 1e-9);
      assertEquals(0, random.certificateResidual(result.y()), TOLERANCE, "mix " + mix);
      assertTrue(Answers.inCones(program.cones(), result.y(), true, 1e-12), "mix " + mix);
    }
  }

  @Property(tries = 10, seed = "3", shrinking = ShrinkingMode.OFF)
  void findsRays(@ForAll @IntRange(max = 1_000_000) int seed) {
    for (int mix = 1; mix <= MIXES; mix++) {
      RandomProgram random = new RandomProgram(64L * seed + mix, mix, Status.UNBOUNDED, DECADES);
      ConeProgram program = random.program();
      SolverResult result = Answers.solve(program);
      assertEquals(Status.UNBOUNDED, result.status(), "mix " + mix);
      assertEquals(-1, Vectors.dot(program.c(), result.x()), 1e-9);
      double[] slack = random.raySlack(result.x());
      assertTrue(Answers.inCones(program.cones(), slack, false, TOLERANCE), "mix " + mix);
    }
  }
}
