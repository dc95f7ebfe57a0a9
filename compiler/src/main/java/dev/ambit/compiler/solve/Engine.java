package dev.ambit.compiler.solve;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.ambiguity.GenerationState;
import dev.ambit.compiler.ambiguity.RowGeneration;
import dev.ambit.compiler.ambiguity.Solved;
import dev.ambit.compiler.evaluate.Evaluator;
import dev.ambit.compiler.evaluate.Precision;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.model.Variable;
import dev.ambit.compiler.normal.VariableUnits;
import dev.ambit.compiler.program.PrimalDualPoint;
import dev.ambit.compiler.program.Scaling;
import dev.ambit.compiler.term.Term;
import dev.ambit.diagnostic.ModelException;
import dev.ambit.solver.Progress;
import dev.ambit.solver.SolverResult;
import dev.ambit.solver.Status;
import dev.ambit.solver.StopReason;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The steps of solving one task, on any back end, and the account of their cost. */
final class Engine {
  private final SolveContext context;
  private final Task task;
  private final VariableUnits units;
  private double magnitude;
  private int rounds;
  private int iterations;
  private long solveNanos;
  private long certifyNanos;

  Engine(SolveContext context, Task task) {
    this.context = context;
    this.task = task;
    units = task.units();
  }

  /** Integers rule out rows on demand, since duals say nothing about other whole solutions. */
  static GenerationState newState(
      SolveContext context, CheckedModel model, RowGeneration generation) {
    boolean integer = model.variables().stream().anyMatch(Variable::integer);
    return new GenerationState(integer ? RowGeneration.EAGER : generation, context::solveAside);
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

  /** The best of the task's alternative programs. */
  Attempt solve(RowGeneration generation) {
    GenerationState first = newState(context, task.model(), generation);
    Attempt best = new SolveLoop(context, this, first).run();
    boolean capped = false;
    for (GenerationState alternative : first.alternatives()) {
      try {
        Attempt other = new SolveLoop(context, this, alternative).run();
        capped |= other.status() != Status.INFEASIBLE;
        best = better(best, other);
      } catch (ModelException infinite) {
        // The first alternative compiled, so this one has a cap that nothing bounds.
      }
    }
    if (!capped) {
      best.compilation().dismissCaps();
    }
    Attempt.Point point = best.point();
    if (point != null && best.result().status() == Status.OPTIMAL) {
      best.compilation().requireDomains(point.solved().answer(), context.tolerances());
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

  /** The program, with the rows and the units that the rounds so far have found. */
  Compilation generate(GenerationState state) {
    Compilation compilation = new Compilation(task, units, state, context);
    magnitude = Math.max(magnitude, compilation.program().objective().magnitude());
    return compilation;
  }

  boolean raiseUnits(Attempt.Point point) {
    return units.raiseTo(point.world().decisions(), Scaling.FAR_OFF * Scaling.FAR_OFF);
  }

  Horizon horizon() {
    return new Horizon(task.model(), context);
  }

  Attempt stopped(StopReason reason) {
    return Attempt.stopped(task.model(), reason);
  }

  Attempt solve(Compilation compilation, double tolerance) {
    long before = System.nanoTime();
    SolverResult result =
        isFar()
            ? new FarSolve(context, units.leastVariation(), tolerance).solve(compilation.cone())
            : context.solve(compilation.cone(), tolerance);
    iterations += result.iterations();
    solveNanos += System.nanoTime() - before;
    if (++rounds > 1) {
      double objective = task.model().objective().signed(result.objective());
      context.show(new Progress(Progress.Stage.ROUND, rounds, objective, Double.NaN));
    }
    return new Attempt(compilation, result, result.reason(), point(compilation, result), List.of());
  }

  private boolean isFar() {
    return units.leastVariation() < context.tolerances().farLevel();
  }

  /** A continuous solve that ran out of time has no point that is known to be feasible. */
  private Attempt.@Nullable Point point(Compilation compilation, SolverResult result) {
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
    double[][] decisions = compilation.decisions(answer, task.given());
    if (isFar()) {
      FarSolve.meetBudgets(model, units, decisions, context.tolerances());
    }
    World world =
        new World(
            decisions,
            index -> Centres.of(model.randomVariables().get(index)),
            index -> Centres.extremes(model.randomVariables().get(index)),
            locals,
            Map.of(),
            new Subproblems(model, context),
            new Precision(errors(decisions), context.tolerances().decision()));
    return new Attempt.Point(new Solved(answer, new Evaluator(world).bind(locals)), world, null);
  }

  /** A solver is right to a share of each decision's unit, or of the spread that it follows. */
  private double[] errors(double[][] decisions) {
    SolveTolerances tolerances = context.tolerances();
    double[] errors = new double[decisions.length];
    for (Variable variable : task.model().variables()) {
      for (Term.Decision decision :
          variable.integer() ? List.<Term.Decision>of() : variable.decisions()) {
        double[] values = decisions[decision.index()];
        double size =
            Math.max(
                units.of(decision),
                Vectors.rootMeanSquare(
                    Vectors.plus(
                        values, -units.origin(decision), Vectors.filled(values.length, 1))));
        errors[decision.index()] =
            tolerances.decision()
                * size
                * Math.max(units.variation(decision), tolerances.leastVariation());
      }
    }
    return errors;
  }

  /** The attempt with its certificate, which may overrule the back end. */
  Attempt check(Attempt attempt, Attempt.Point point) {
    if (!context.certifies()) {
      return attempt;
    }
    long before = System.nanoTime();
    try {
      Proof proof =
          new Certifier(task.model(), attempt, point, context.tolerances())
              .prove(attempt.compilation().magnitude(magnitude, task.model().objective().cost()));
      boolean overruled = attempt.status() == Status.OPTIMAL && !proof.failures().isEmpty();
      return new Attempt(
          attempt.compilation(),
          attempt.result(),
          overruled ? StopReason.FAILED_CHECK : attempt.reason(),
          new Attempt.Point(point.solved(), point.world(), proof),
          attempt.caveats());
    } catch (Stopped stopped) {
      return attempt.ended(stopped.reason());
    } finally {
      certifyNanos += System.nanoTime() - before;
    }
  }
}
