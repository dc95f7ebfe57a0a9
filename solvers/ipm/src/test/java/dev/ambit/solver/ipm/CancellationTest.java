package dev.ambit.solver.ipm;

import static dev.ambit.solver.ipm.ProgramBuilder.constant;
import static dev.ambit.solver.ipm.ProgramBuilder.variable;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ambit.solver.Cone;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.SolverOptions;
import dev.ambit.solver.SolverResult;
import dev.ambit.solver.StopReason;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The limits are polled inside an iteration, and a stop there ends the solve at once. */
class CancellationTest {
  /** Three random columns to a row fill the factors, first sparsely and then densely. */
  private static ConeProgram filling(int columns) {
    Random random = new Random(1);
    ProgramBuilder builder = new ProgramBuilder();
    for (int j = 0; j < columns; j++) {
      builder.nonnegative(variable(builder.column(-1)), constant(1).plus(-1, j));
    }
    for (int i = 0; i < 2 * columns; i++) {
      ProgramBuilder.Form row = constant(1);
      random.ints(0, columns).distinct().limit(3).forEach(j -> row.plus(-1, j));
      builder.nonnegative(row);
    }
    return builder.build();
  }

  /** The largest eigenvalue of a random matrix. */
  private static ConeProgram eigenvalue(int order) {
    Random random = new Random(2);
    ProgramBuilder builder = new ProgramBuilder();
    int t = builder.column(1);
    ProgramBuilder.Form[] entries = new ProgramBuilder.Form[order * (order + 1) / 2];
    for (int j = 0, k = 0; j < order; j++) {
      for (int i = j; i < order; i++) {
        entries[k++] = i == j ? variable(t) : constant(random.nextGaussian());
      }
    }
    builder.add(new Cone.Semidefinite(order), entries);
    return builder.build();
  }

  static Stream<ConeProgram> longIterations() {
    return Stream.of(filling(2000), eigenvalue(150), new ScenarioPrograms(3000, 300, 5).cvar());
  }

  /** Cancels at the given poll, and counts the polls. */
  private static SolverResult cancelAt(
      int poll, IpmSolver solver, ConeProgram program, int threads, AtomicInteger polls) {
    SolverOptions options =
        SolverOptions.defaults()
            .withThreads(threads)
            .withCancellation(() -> polls.incrementAndGet() >= poll);
    return solver.solve(program, options);
  }

  @ParameterizedTest(name = "program {index}")
  @MethodSource("longIterations")
  void theFirstIterationStopsAtAnyPoll(ConeProgram program) {
    for (int poll : new int[] {1, 2, 5, 12, 20}) {
      AtomicInteger polls = new AtomicInteger();
      SolverResult result = cancelAt(poll, new IpmSolver(), program, 1, polls);
      assertEquals(StopReason.CANCELLED, result.reason());
      assertEquals(0, result.iterations());
      assertEquals(poll, polls.get());
    }
  }

  @Test
  void aSolverThatWasStoppedAmongItsThreadsSolvesAsANewOneDoes() {
    ConeProgram program = new ScenarioPrograms(2000, 120, 5).cvar();
    SolverResult fresh = Answers.optimum(program);
    IpmSolver solver = new IpmSolver();
    for (int poll = 2; poll < 12; poll += 3) {
      SolverResult stopped = cancelAt(poll, solver, program, 3, new AtomicInteger());
      assertEquals(StopReason.CANCELLED, stopped.reason());
      assertTrue(stopped.iterations() < fresh.iterations());
    }
    assertArrayEquals(fresh.x(), solver.solve(program, SolverOptions.defaults()).x());
  }
}
