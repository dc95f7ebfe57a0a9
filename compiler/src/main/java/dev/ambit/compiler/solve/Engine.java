package dev.ambit.compiler.solve;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.ambiguity.GenerationState;
import dev.ambit.compiler.ambiguity.Solved;
import dev.ambit.compiler.evaluate.Evaluator;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.model.Variable;
import dev.ambit.compiler.program.PrimalDualPoint;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.program.Scaling;
import dev.ambit.compiler.term.Term;
import dev.ambit.diagnostic.ModelException;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.Driver;
import dev.ambit.solver.Progress;
import dev.ambit.solver.SolverOptions;
import dev.ambit.solver.SolverResult;
import dev.ambit.solver.Status;
import dev.ambit.solver.StopReason;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Solves a task in as many rounds as its rules need, on any back end. */
final class Engine {
  private static final int MOST_ROUNDS = 200;
  private static final int MOST_RETRIES = 2;

  private final Driver driver;
  private final SolverOptions options;
  private final boolean certify;
  private final long start = System.nanoTime();
  private double magnitude;
  private int rounds;
  private int iterations;
  private long solveNanos;
  private long certifyNanos;

  /** The time limit runs from now. */
  Engine(Driver driver, SolverOptions options, boolean certify) {
    this.driver = driver;
    this.options = options;
    this.certify = certify;
  }

  /** For a problem on the side, which the default back end solves at the default tolerance. */
  static Engine aside(SolverOptions options, boolean certify) {
    SolverOptions plain =
        SolverOptions.defaults()
            .withThreads(options.threads())
            .withCancellation(options::cancelled);
    return new Engine(Driver.on(null), plain, certify);
  }

  int rounds() {
    return rounds;
  }

  int iterations() {
    return iterations;
  }

  double solveSeconds() {
    return solveNanos / 1e9;
  }

  double certifySeconds() {
    return certifyNanos / 1e9;
  }

  /** Integers rule out rows on demand, since duals say nothing about other whole solutions. */
  GenerationState newRounds(CheckedModel model, boolean eager, int alternative) {
    boolean integer = model.variables().stream().anyMatch(Variable::integer);
    return new GenerationState(eager || integer, alternative, this::solveAside);
  }

  Attempt solve(Task task) {
    return solve(task, false);
  }

  /** The best of the task's alternative programs. */
  Attempt solve(Task task, boolean eager) {
    GenerationState first = newRounds(task.model(), eager, 0);
    Attempt best = converge(task, first);
    boolean capped = false;
    for (int alternative = 1; alternative < first.alternatives(); alternative++) {
      try {
        Attempt other = converge(task, newRounds(task.model(), eager, alternative));
        capped |= other.status() != Status.INFEASIBLE;
        best = better(best, other);
      } catch (ModelException infinite) {
        // The first alternative compiled, so this one has a cap that nothing bounds.
      }
    }
    if (!capped) {
      best.compilation().dismissCaps();
    }
    return best;
  }

  private static Attempt better(Attempt a, Attempt b) {
    boolean second = b.cost() < a.cost() || (Double.isNaN(a.cost()) && b.point() != null);
    Attempt best = second ? b : a;
    Attempt other = second ? a : b;
    if (other.status() == Status.LIMIT || other.status() == Status.INACCURATE) {
      return best.point() == null
          ? other
          : best.with(
              "the answer is conservative: the program with the other choice of cap was not solved");
    }
    return best;
  }

  private Attempt converge(Task task, GenerationState state) {
    Attempt safe = null;
    Attempt best = null;
    double tolerance = options.tolerance();
    int retries = 0;
    int rescalings = 0;
    for (int round = 1; ; round++) {
      Attempt attempt = round(task, state, tolerance);
      Attempt.Point point = attempt.point();
      if (attempt.status() == Status.LIMIT || round == MOST_ROUNDS) {
        StopReason reason =
            attempt.status() == Status.LIMIT ? attempt.reason() : StopReason.ITERATION_LIMIT;
        return safe == null
            ? attempt.ended(reason)
            : safe.ended(reason)
                .with(
                    "the answer is conservative: it is the last round that was finished, and later rounds could improve it");
      }
      if (point == null) {
        if (widen(attempt, state)
            || (best == null && rescalings++ < MOST_RETRIES && rescale(attempt, state))) {
          continue;
        }
        return best != null ? best : safe == null ? attempt : safe.ended(StopReason.STALLED);
      }
      PrimalDualPoint answer = point.solved().answer();
      if (state.scaling().reviseExponents(answer)
          || refine(state, omission -> !omission.safe() && omission.refine(point.solved()))) {
        continue;
      }
      safe = attempt.status() == Status.OPTIMAL ? attempt : safe;
      if (refine(state, omission -> omission.safe() && omission.refine(point.solved()))) {
        continue;
      }
      Attempt checked = certified(task, attempt, point);
      best = best == null || checked.isSurerThan(best) ? checked : best;
      boolean optimal = checked.status() == Status.OPTIMAL;
      boolean rescaled =
          !checked.isSharp() && state.scaling().reviseUnits(answer, optimal ? Scaling.FAR_OFF : 3);
      // The back end is content and the certificate is not, so the tolerance was too loose.
      boolean tighten = !rescaled && !optimal && attempt.status() == Status.OPTIMAL;
      if (!(rescaled || tighten) || retries++ == MOST_RETRIES) {
        boolean unproved =
            attempt.compilation().cone().integers().length > 0 && !state.omissions().isEmpty();
        return unproved
            ? best.with(
                "the answer is conservative: with integers, a lottery that was not generated might favour another whole solution")
            : best;
      }
      tolerance /= tighten ? 30 : 1;
    }
  }

  /** Asks every omission, and says whether any grew. */
  private static boolean refine(
      GenerationState state, Predicate<GenerationState.LazyConstraints> grow) {
    return state.omissions().stream().filter(grow).count() > 0;
  }

  /** A restriction may be to blame for infeasibility, and a relaxation for unboundedness. */
  private static boolean widen(Attempt attempt, GenerationState state) {
    boolean unbounded = attempt.status() == Status.UNBOUNDED;
    PrimalDualPoint certificate =
        attempt
            .compilation()
            .program()
            .farkas(attempt.status() == Status.INFEASIBLE ? attempt.result().y() : new double[0]);
    boolean grew =
        refine(state, omission -> omission.safe() != unbounded && omission.widen(certificate));
    return state.scaling().distrustSmall() || grew;
  }

  /**
   * In the wrong units, x² ≤ u with x ≥ 1e7 looks infeasible to any solver, and a far optimum looks
   * like a ray. So neither verdict stands until the units have been checked.
   */
  private boolean rescale(Attempt attempt, GenerationState state) {
    Program program = attempt.compilation().program();
    double[] none = {};
    if (!state.scaling().matters()) {
      return false;
    }
    if (attempt.status() == Status.UNBOUNDED) {
      double[] ray = attempt.result().x();
      return ray.length > 0
          && state
              .scaling()
              .stretchUnits(
                  program.answer(ray, none),
                  program.farkas(none),
                  Vectors.norm(ray, Double.POSITIVE_INFINITY));
    }
    SolverResult reference = solveAside(program.withoutCurves());
    return reference.status() == Status.OPTIMAL
        && state.scaling().raiseUnits(program.answer(reference.x(), none));
  }

  private SolverResult solveAside(ConeProgram program) {
    return Driver.on(null).solve(program, aside(options, false).options);
  }

  private Attempt round(Task task, GenerationState state, double tolerance) {
    Compilation compilation = new Compilation(task, state);
    magnitude = Math.max(magnitude, compilation.program().objective().magnitude());
    long before = System.nanoTime();
    SolverOptions settings = options.withTolerance(tolerance);
    if (options.timeLimit().isPresent()) {
      Duration left = options.timeLimit().get().minusNanos(before - start);
      settings = settings.withTimeLimit(left.isNegative() ? Duration.ZERO : left);
    }
    SolverResult result = driver.solve(compilation.cone(), settings);
    solveNanos += System.nanoTime() - before;
    iterations += result.iterations();
    if (++rounds > 1) {
      options
          .progress()
          .accept(
              new Progress(
                  Progress.Stage.ROUND,
                  rounds,
                  task.model().objective().signed(result.objective()),
                  Double.NaN));
    }
    return new Attempt(
        compilation, result, result.reason(), point(task, compilation, result), List.of());
  }

  /** A continuous solve that ran out of time has no point that is known to be feasible. */
  private Attempt.@Nullable Point point(Task task, Compilation compilation, SolverResult result) {
    boolean stopped = result.status() == Status.LIMIT && compilation.cone().integers().length == 0;
    boolean found =
        result.status() != Status.INFEASIBLE && result.status() != Status.UNBOUNDED && !stopped;
    if (!found
        || result.x().length != compilation.cone().c().length
        || !Double.isFinite(result.objective())) {
      return null;
    }
    PrimalDualPoint answer = compilation.program().answer(result.x(), result.y());
    Map<Term.Local, double[]> locals = compilation.lowering().locals(answer);
    CheckedModel model = task.model();
    World world =
        new World(
            compilation.decisions(answer, task.given()),
            index -> Centres.of(model.randomVariables().get(index)),
            index -> Centres.of(model.randomVariables().get(index)),
            locals,
            Map.of(),
            new Subproblems(model, options));
    return new Attempt.Point(new Solved(answer, new Evaluator(world).bind(locals)), world, null);
  }

  Attempt certified(Task task, Attempt attempt, Attempt.Point point) {
    if (!certify) {
      return attempt;
    }
    long before = System.nanoTime();
    Proof proof =
        new Certifier(task.model(), attempt, point, options.tolerance())
            .prove(magnitude > 0 ? Math.min(1, magnitude) : 1);
    certifyNanos += System.nanoTime() - before;
    StopReason reason =
        attempt.status() == Status.OPTIMAL && !proof.failures().isEmpty()
            ? StopReason.FAILED_CHECK
            : attempt.reason();
    return new Attempt(
        attempt.compilation(),
        attempt.result(),
        reason,
        new Attempt.Point(point.solved(), point.world(), proof),
        attempt.caveats());
  }
}
