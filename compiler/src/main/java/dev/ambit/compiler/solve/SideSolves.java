package dev.ambit.compiler.solve;

import dev.ambit.compiler.ambiguity.RowGeneration;
import dev.ambit.compiler.ambiguity.WorstCaseDistribution;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.term.Term;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.SolverResult;
import dev.ambit.solver.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a check from outside the solve loop may ask of a request, within its time limit. */
public final class SideSolves {
  /**
   * The answer to a nominal model.
   *
   * @param status how the solve ended
   * @param bound no decision costs less, if the status is optimal
   * @param decisions the values by index; empty if there is no point
   */
  public record Nominal(Status status, double bound, Optional<double[][]> decisions) {}

  private final CheckedModel model;
  private final SolveContext context;

  public SideSolves(CheckedModel model, SolveContext context) {
    this.model = model;
    this.context = context.aside();
  }

  /** Does the work, and says why it ended early if it did. */
  public Optional<String> untilStopped(Runnable work) {
    try {
      work.run();
      return Optional.empty();
    } catch (Stopped stopped) {
      return Optional.of(String.valueOf(stopped.getMessage()));
    }
  }

  /** Ends the work if time is up or the request was cancelled. */
  public void poll() {
    context.stopped().ifPresent(Stopped::check);
  }

  /** The share of the objective's terms by which the certificate may miss. */
  public double certificateTolerance() {
    return context.tolerances().certificate();
  }

  /** The share of its terms by which the certificate lets a constraint be missed. */
  public double violationTolerance() {
    return context.tolerances().violation();
  }

  public SolverResult solve(ConeProgram program) {
    poll();
    SolverResult result = context.solveAside(program);
    Stopped.check(result.reason());
    return result;
  }

  /**
   * Solves a model that measures no set of more than one distribution.
   *
   * @param given the values by sample of later decisions that are taken already
   */
  public Nominal minimise(CheckedModel nominal, Map<Term, double[]> given) {
    requireNominal(nominal);
    poll();
    Attempt attempt =
        context.solve(new Task(nominal, given, Task.Goal.OPTIMUM), RowGeneration.LAZY);
    Stopped.check(attempt.reason());
    boolean integer = attempt.compilation().cone().integers().length > 0;
    return new Nominal(
        attempt.status(),
        integer ? attempt.result().bound() : attempt.cost(),
        Optional.ofNullable(attempt.point()).map(point -> point.world().decisions()));
  }

  private static void requireNominal(CheckedModel nominal) {
    List<Term> roots = new ArrayList<>(List.of(nominal.objective().cost()));
    nominal.constraints().forEach(constraint -> roots.addAll(constraint.terms()));
    long mentioned =
        roots.stream().mapToLong(root -> root.free() | root.measured()).reduce(0, (a, b) -> a | b);
    for (RandomVariable random : nominal.randomVariables()) {
      if (random.ambiguous() && (mentioned & random.id().bit()) != 0) {
        throw new IllegalArgumentException(random.id().name() + " has no one distribution");
      }
    }
  }

  /** The world, with the terms that take a solve of their own held to this time limit. */
  public World timed(World world) {
    return world.with(Map.of(), new Subproblems(model, context));
  }

  /** Whether the value that a report gives for this worst case is meant only as a bound. */
  public boolean isConservative(Term.Worst worst, World world) {
    Subproblems subproblems = new Subproblems(model, context);
    subproblems.value(worst, world);
    return !subproblems.caveats().isEmpty();
  }

  /** Whether the reply meets the definition of the set. */
  public boolean isMember(RandomVariable random, WorstCaseDistribution reply) {
    return Membership.failure(random, reply, context.tolerances()).isEmpty();
  }

  /** Whether the distribution meets the definition of the set, with every condition. */
  public boolean isMember(RandomVariable random, Samples distribution) {
    return isMember(random, new WorstCaseDistribution.Distribution(distribution));
  }
}
