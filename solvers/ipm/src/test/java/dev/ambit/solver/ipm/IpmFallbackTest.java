package dev.ambit.solver.ipm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.SolverOptions;
import dev.ambit.solver.Status;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The method announces each second attempt, and nothing else. */
class IpmFallbackTest {
  private static final ScenarioPrograms PROGRAMS = new ScenarioPrograms(300, 7, 4);

  /** Rounding ends progress before this tolerance, so every path stalls. */
  private static final double UNREACHABLE = 1e-30;

  private final IpmSolver solver = new IpmSolver();

  private List<String> fallbacks(ConeProgram program, double tolerance) {
    List<String> names = new ArrayList<>();
    solver.solve(
        program,
        SolverOptions.defaults().withTolerance(tolerance).withFallbacks(f -> names.add(f.name())));
    return names;
  }

  @Test
  void ordinaryProgramsNeedNone() {
    for (ConeProgram program :
        List.of(
            PROGRAMS.cvar(), PROGRAMS.entropic(10), PROGRAMS.meanSquare(), PROGRAMS.cubicNorm())) {
      assertEquals(List.of(), fallbacks(program, 1e-8));
    }
  }

  @Test
  void certificatesNeedNone() {
    for (int mix = 1; mix <= 63; mix++) {
      for (Status status : List.of(Status.INFEASIBLE, Status.UNBOUNDED)) {
        assertEquals(List.of(), fallbacks(new RandomProgram(mix, mix, status, 6).program(), 1e-8));
      }
    }
  }

  @Test
  void aStallTriesEachInTurn() {
    assertEquals(
        List.of("other regularisation", "cautious steps", "dense pivoting"),
        fallbacks(PROGRAMS.entropic(10), UNREACHABLE).stream().distinct().toList());
  }

  @Test
  void aKeptWorkSpaceReportsToEachSolvesOwnListener() {
    ConeProgram degenerate = new RandomProgram(341, 23, Status.OPTIMAL, 6).program();
    List<String> first = List.copyOf(fallbacks(degenerate, 1e-8));
    assertTrue(first.contains("other regularisation"));
    assertEquals(first, fallbacks(degenerate, 1e-8));
  }
}
