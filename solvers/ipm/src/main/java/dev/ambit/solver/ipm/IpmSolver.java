package dev.ambit.solver.ipm;

import dev.ambit.solver.Cone;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.Solver;
import dev.ambit.solver.SolverOptions;
import dev.ambit.solver.SolverResult;
import dev.ambit.solver.Status;
import dev.ambit.solver.ipm.algebra.Pulse;
import dev.ambit.solver.ipm.kkt.Elimination;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The built-in back end: a primal-dual interior-point method for every cone. An instance keeps the
 * ordering, the symbolic factorisation and the work space for the next program with the same
 * pattern.
 */
public final class IpmSolver implements Solver {
  private final Pulse pulse = new Pulse();
  private @Nullable Analysis last;

  private record Analysis(
      int[] columnStart, int[] rowIndex, List<Cone> cones, PathFollower follower) {
    boolean fits(ConeProgram program) {
      int entries = program.a().nonzeros();
      return Arrays.equals(columnStart, program.a().columnStart())
          && Arrays.equals(rowIndex, 0, entries, program.a().rowIndex(), 0, entries)
          && cones.equals(program.cones());
    }
  }

  @Override
  public String name() {
    return "ipm";
  }

  @Override
  public String description() {
    return "built in: interior-point method, for every cone";
  }

  @Override
  public Set<Cone.Kind> cones() {
    return EnumSet.allOf(Cone.Kind.class);
  }

  @Override
  public SolverResult solve(ConeProgram program, SolverOptions options) {
    try {
      Run run = new Run(program, options, pulse);
      SolverResult result = run.solve(load(program, run.scales));
      // A limit may have cut a factorisation short, and left the work space undefined.
      last = result.status() == Status.LIMIT ? null : last;
      return result;
    } catch (Pulse.Halt halt) {
      return SolverResult.empty(halt.reason, 0);
    } finally {
      pulse.watch(Optional::empty);
    }
  }

  private PathFollower load(ConeProgram program, Scales scales) {
    if (last != null && last.fits(program)) {
      last.follower.embedding.load(program, scales);
      return last.follower;
    }
    // Let the old work space go before the new one is made.
    last = null;
    PathFollower follower = new PathFollower(program, scales, Elimination.SPARSE, pulse);
    last =
        new Analysis(
            program.a().columnStart(),
            program.a().rowIndex(),
            List.copyOf(program.cones()),
            follower);
    return follower;
  }
}
