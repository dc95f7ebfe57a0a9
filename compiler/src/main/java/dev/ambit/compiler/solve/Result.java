package dev.ambit.compiler.solve;

import dev.ambit.compiler.Fault;
import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.ambiguity.WorstCaseDistribution;
import dev.ambit.compiler.evaluate.Evaluator;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.model.Constraint;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.model.Variable;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.RandomVariableId;
import dev.ambit.compiler.term.Term;
import dev.ambit.diagnostic.ModelException;
import dev.ambit.diagnostic.UsageException;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.Fallback;
import dev.ambit.solver.Status;
import dev.ambit.solver.StopReason;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A solved model, in its own terms. It keeps no cone program. */
public final class Result {
  /** What the solve cost. */
  public record Effort(
      String backEnd, int iterations, int rounds, double solveSeconds, double certifySeconds) {}

  private final CheckedModel model;
  private final SolveContext context;
  private final Supplier<SolveContext> timeLeft;
  private final List<Fallback> fallbacks;
  private final StopReason reason;
  private final double cost;
  private final double bound;
  private final boolean exact;
  private final boolean attained;
  private final Effort effort;
  private final List<String> notes = new ArrayList<>();
  private final Map<String, double[]> duals = new LinkedHashMap<>();
  private final Map<String, double[]> reports = new LinkedHashMap<>();
  private final Map<String, Double> violationShares = new LinkedHashMap<>();
  private final List<String> runaway;
  private final @Nullable World world;
  private final @Nullable Proof proof;
  private final Size size;
  private final Map<RandomVariableId, Term> ruleCosts;
  private @Nullable ConflictSet conflict;

  /** Constraints that cannot all hold. It is minimal if each was shown to be needed. */
  public record ConflictSet(List<Constraint> members, boolean minimal) {}

  /** The class and size of the last program. */
  public record Size(String problemClass, int variables, int rows, int nonzeros) {}

  Result(CheckedModel model, SolveContext context, Attempt attempt, Engine engine, String backEnd) {
    long start = System.nanoTime();
    this.model = model;
    this.context = context;
    ConeProgram cone = attempt.compilation().cone();
    size = new Size(cone.problemClass(), cone.c().length, cone.b().length, cone.a().nonzeros());
    reason = attempt.reason();
    ruleCosts = attempt.compilation().ruleCosts();
    Attempt.Point point = attempt.point();
    cost = point == null ? Double.NaN : attempt.cost();
    bound = cone.integers().length > 0 ? attempt.result().bound() : Double.NaN;
    world = point == null ? null : Subproblems.lasting(point.world(), model, context);
    proof = point == null ? null : point.proof();
    runaway =
        attempt.status() == Status.UNBOUNDED && attempt.result().x().length > 0
            ? attempt.compilation().runaway(attempt.result().x(), context.tolerances())
            : List.of();
    notes.addAll(attempt.compilation().conservative());
    notes.addAll(attempt.caveats());
    exact = notes.isEmpty();
    notes.addAll(model.notes());
    attained = attempt.attained();
    if (!attained) {
      notes.add(
          "the optimum is not attained: the objective only approaches its best value as the decisions grow without end, so their size here is arbitrary; bound them, or charge for their size");
    }
    if (attempt.result().status() == Status.INACCURATE) {
      notes.add(
          "the back end "
              + backEnd
              + " stopped short of its tolerance; units closer to 1, or another --solver, may help");
    }
    if (point != null) {
      read(attempt, point);
    }
    timeLeft = context.suspended();
    fallbacks = context.fallbacks();
    effort =
        new Effort(
            backEnd,
            engine.iterations(),
            engine.rounds(),
            engine.solveSeconds(),
            engine.certifySeconds() + (System.nanoTime() - start) / 1e9);
  }

  private void read(Attempt attempt, Attempt.Point point) {
    Evaluator evaluator = new Evaluator(point.world());
    for (Constraint constraint : model.constraints()) {
      if (constraint.name() != null
          && attempt.result().y().length == attempt.compilation().cone().b().length) {
        duals.put(
            constraint.name(),
            Arrays.stream(attempt.compilation().rates(constraint, point.solved().answer()))
                .map(model.objective()::signed)
                .toArray());
      }
      List<Term> chances =
          constraint.chances().stream()
              .filter(chance -> model.randomVariable(chance.measured()).set().samples().isPresent())
              .toList();
      if (!chances.isEmpty()) {
        double share =
            Vectors.max(
                Arrays.stream(evaluator.value(chances))
                    .map(p -> 1 - p < context.tolerances().probabilityRounding() ? 0 : 1 - p)
                    .toArray());
        violationShares.merge(constraint.label(), share, Math::max);
      }
    }
    for (CheckedModel.Report report : model.reports()) {
      reports.put(report.name(), report(report, point.world()));
    }
    if (proof == null) {
      notes.add("the solve was stopped before this point was certified");
    } else {
      notes.addAll(proof.failures());
      for (Proof.Against against : proof.replies()) {
        if (!against.reply().attained()) {
          notes.add(
              "no member of the set of "
                  + against.random().id().name()
                  + " attains the worst case; the one given comes within the tolerance");
        }
      }
    }
  }

  /** A report that fails costs the user that report, never the solve. */
  private double[] report(CheckedModel.Report report, World at) {
    Subproblems subproblems = new Subproblems(model, context);
    String failure = "it is infinite or undefined there";
    double[] values = Vectors.filled(report.elements().size(), Double.NaN);
    try {
      values = new Evaluator(at.with(Map.of(), subproblems)).value(report.elements());
    } catch (Fault | ModelException | Stopped e) {
      failure =
          e instanceof ModelException refusal
              ? refusal.diagnostics().get(0).message()
              : String.valueOf(e.getMessage());
    }
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      notes.add(
          "the report "
              + report.name()
              + " has no value at this solution: "
              + subproblems.failure().orElse(failure));
    }
    if (!subproblems.caveats().isEmpty()) {
      notes.add(
          "the report "
              + report.name()
              + " is only a bound, since "
              + subproblems.caveats().get(0));
    }
    return values;
  }

  public CheckedModel model() {
    return model;
  }

  /** For a later request, which gets the whole time limit. */
  SolveContext newContext() {
    return context.restarted();
  }

  public List<Fallback> fallbacks() {
    return fallbacks;
  }

  public StopReason reason() {
    return reason;
  }

  /** The cost found, or NaN. */
  public double cost() {
    return cost;
  }

  /** The proved bound on the cost of a model with integers, or NaN. */
  public double bound() {
    return bound;
  }

  public boolean exact() {
    return exact;
  }

  public boolean attained() {
    return attained;
  }

  public Effort effort() {
    return effort;
  }

  public Size size() {
    return size;
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  public Map<String, double[]> duals() {
    return duals;
  }

  public Map<String, double[]> reports() {
    return reports;
  }

  public Map<String, Double> violationShares() {
    return violationShares;
  }

  public List<String> runaway() {
    return runaway;
  }

  public Optional<Proof> proof() {
    return Optional.ofNullable(proof);
  }

  /** A later decision's rule at the solution. */
  public Policy policy(Variable variable, Variable.Recourse recourse, World solved) {
    RandomVariableId random = recourse.random();
    return new Policy(
        variable, recourse, model.randomVariable(random.bit()), solved, ruleCosts.get(random));
  }

  /** The decisions and the sets' centres, if there is a solution. */
  public Optional<World> world() {
    return Optional.ofNullable(world);
  }

  /** For an infeasible model; found when first asked for, in the time that the solve left. */
  public synchronized ConflictSet conflict() {
    if (conflict == null) {
      conflict =
          reason.status() == Status.INFEASIBLE
              ? new Conflicts(model, timeLeft.get()).find()
              : new ConflictSet(List.of(), true);
    }
    return conflict;
  }

  /** The replies to the constraint's tightest row, by a solve with the decisions fixed. */
  public List<Proof.Against> replies(Constraint constraint) {
    if (world == null) {
      return List.of();
    }
    Subproblems subproblems = new Subproblems(model, newContext());
    Attempt tightest = null;
    for (Constraint.Row row : constraint.rows()) {
      Term term = row.condition().term();
      if (row.condition().kind() != Condition.Kind.SEMIDEFINITE
          && (term.free() | term.measured()) != 0) {
        Attempt attempt;
        try {
          attempt = subproblems.worst(term, world);
        } catch (Stopped stopped) {
          throw new UsageException(
              "the worst case of " + constraint.label() + " was not found: " + stopped.getMessage(),
              "allow more time");
        }
        tightest = tightest == null || attempt.cost() > tightest.cost() ? attempt : tightest;
      }
    }
    return Optional.ofNullable(tightest)
        .map(Attempt::point)
        .map(Attempt.Point::proof)
        .map(Proof::replies)
        .orElse(List.of());
  }

  /** One-column distributions of the outcome; the centre's is null if the set has no samples. */
  public record Outcomes(@Nullable Samples centre, Samples worst) {}

  /** The outcome of the objective's first measure, at the centre and in the worst case. */
  public Optional<Outcomes> outcomes() {
    List<Term> measures = Measures.in(model.objective().cost());
    if (world == null || proof == null || measures.isEmpty()) {
      return Optional.empty();
    }
    RandomVariable random = model.randomVariable(measures.get(0).measured());
    Samples centre = random.set().samples().isEmpty() ? null : Centres.of(random);
    Samples worst = centre;
    for (Proof.Against against : proof.replies()) {
      if (against.random().id().equals(random.id())
          && against.reply() instanceof WorstCaseDistribution.Losses losses) {
        return Optional.of(new Outcomes(losses.centre(), losses.losses()));
      } else if (against.random().id().equals(random.id())
          && against.reply() instanceof WorstCaseDistribution.Distribution distribution) {
        worst = distribution.points();
      }
    }
    Evaluator evaluator = new Evaluator(world).bind(world.starts());
    UnaryOperator<Samples> outcome =
        samples ->
            new Samples(
                new double[][] {evaluator.values(Measures.loss(measures.get(0)), samples)},
                samples.weights());
    return worst == null
        ? Optional.empty()
        : Optional.of(
            new Outcomes(centre == null ? null : outcome.apply(centre), outcome.apply(worst)));
  }
}
