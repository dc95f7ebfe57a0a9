package dev.ambit.compiler.verify;

import dev.ambit.compiler.Fault;
import dev.ambit.diagnostic.ModelException;
import dev.ambit.solver.SolverException;
import dev.ambit.solver.Status;
import java.util.Locale;
import java.util.Optional;

/** Why a bound cannot be had. It says nothing against the answer. */
final class Obstacle extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Obstacle(String reason) {
    super(reason, null, false, false);
  }

  /** Does the work, and gives what stood in its way, if anything did. */
  static Optional<String> in(Runnable work) {
    try {
      work.run();
      return Optional.empty();
    } catch (Obstacle | Fault | SolverException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    } catch (ModelException e) {
      return Optional.of(e.diagnostics().get(0).message());
    }
  }

  static Obstacle unsolved(String program, Status status) {
    return new Obstacle(program + " ended as " + status.name().toLowerCase(Locale.ROOT));
  }
}
