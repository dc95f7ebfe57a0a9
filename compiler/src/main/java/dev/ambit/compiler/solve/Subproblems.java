package dev.ambit.compiler.solve;

import dev.ambit.compiler.Fault;
import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.ambiguity.RowGeneration;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.term.Substitution;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import dev.ambit.solver.Status;
import dev.ambit.syntax.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Evaluates, at fixed decisions, the terms that take a cone program of their own. */
final class Subproblems implements World.Solver {
  private final CheckedModel model;
  private final SolveContext context;
  private @Nullable String failure;
  private final List<String> caveats = new ArrayList<>();

  Subproblems(CheckedModel model, SolveContext context) {
    this.model = model;
    this.context = context.aside();
  }

  /** For a solution that outlives its solve: each use gets the whole time limit. */
  static World lasting(World world, CheckedModel model, SolveContext context) {
    return world.with(
        world.shifts(),
        new World.Solver() {
          @Override
          public double value(Term term, World at) {
            return new Subproblems(model, context.restarted()).value(term, at);
          }

          @Override
          public Optional<double[]> minima(
              Term.Minimum minimum, Map<Term.Local, double[]> outer, Samples samples, World at) {
            return new Subproblems(model, context.restarted()).minima(minimum, outer, samples, at);
          }
        });
  }

  /** The same, but for the worst shortfalls whose loss functions are known. */
  static World.Solver knowing(Map<Term, ToDoubleFunction<World>> known, World.Solver solver) {
    return new World.Solver() {
      @Override
      public double value(Term term, World at) {
        ToDoubleFunction<World> value = known.get(term);
        return value == null ? solver.value(term, at) : value.applyAsDouble(at);
      }

      @Override
      public void poll() {
        solver.poll();
      }

      @Override
      public Optional<double[]> minima(
          Term.Minimum minimum, Map<Term.Local, double[]> outer, Samples samples, World at) {
        return solver.minima(minimum, outer, samples, at);
      }
    };
  }

  @Override
  public void poll() {
    context.poll();
  }

  @Override
  public Optional<double[]> minima(
      Term.Minimum minimum, Map<Term.Local, double[]> outer, Samples samples, World world) {
    return Optional.of(
        new InnerMinimum(model, context.decisive().certified(), minimum, outer, world).at(samples));
  }

  /** Why a value was not found, if that is no fault of the term. */
  Optional<String> failure() {
    return Optional.ofNullable(failure);
  }

  /** Why some of the values given are only upper bounds. */
  List<String> caveats() {
    return caveats;
  }

  /** The value, or NaN if the solver could not find it. Throws {@link Stopped} if time is up. */
  @Override
  public double value(Term term, World world) {
    if (term.hasLocals()) {
      throw new Fault("this cannot be evaluated inside another `min over`", "report it on its own")
          .at(term.site());
    }
    Attempt attempt =
        term instanceof Term.Worst worst
            ? solve(worst.body(), world, model.randomVariables(), context.certified())
            : solve(term, world, known(term, world), context.uncertified());
    caveats.addAll(attempt.compilation().conservative());
    caveats.addAll(attempt.caveats());
    if (attempt.status() == Status.LIMIT || attempt.status() == Status.INACCURATE) {
      failure = "its own solve was inaccurate";
    }
    return attempt.status() == Status.LIMIT || attempt.status() == Status.INACCURATE
        ? Double.NaN
        : attempt.cost();
  }

  /** Finds and certifies the term's largest value over the model's sets. */
  Attempt worst(Term term, World world) {
    return solve(term, world, model.randomVariables(), context);
  }

  private List<RandomVariable> known(Term term, World world) {
    return model.randomVariables().stream()
        .map(
            random ->
                (term.measured() & random.id().bit()) == 0
                    ? random
                    : random.under(world.distributions().apply(random.id().index())))
        .toList();
  }

  private Attempt solve(Term term, World world, List<RandomVariable> randoms, SolveContext in) {
    in.stopped().ifPresent(Stopped::check);
    Terms terms = model.terms().forkAfter(term);
    Map<Term, double[]> given = new HashMap<>();
    Term cost = fixing(terms, withoutNoise(world), randoms, given).apply(term);
    Span site = term.site() == null ? model.objective().span() : term.site();
    Task task = new Task(model.evaluating(terms, cost, site, randoms), given, Task.Goal.OPTIMUM);
    Attempt attempt = in.solve(task, RowGeneration.LAZY);
    Stopped.check(attempt.reason());
    return attempt;
  }

  /** A decision of 1e-19 that stands for 0 would give the program a constant of that size. */
  private double[][] withoutNoise(World world) {
    double[][] values = world.decisions().clone();
    for (int k = 0; k < world.precision().errors().length; k++) {
      double noise = context.tolerances().idleShare() * world.precision().errors()[k];
      if (values[k] != null) {
        values[k] =
            Arrays.stream(values[k]).map(value -> Math.abs(value) < noise ? 0 : value).toArray();
      }
    }
    return values;
  }

  /** Replaces decisions by their numbers. Those that vary by sample are put among the given. */
  static Substitution fixing(
      Terms terms, double[][] values, List<RandomVariable> randoms, Map<Term, double[]> given) {
    return new Substitution(
        terms,
        (term, unused) -> {
          if (!(term instanceof Term.Decision decision)) {
            return term.decided() ? null : term;
          }
          double[] value = values[decision.index()];
          if (value.length == 1) {
            return terms.number(value[0]);
          }
          int[] origins =
              randoms
                  .get(Long.numberOfTrailingZeros(decision.free()))
                  .set()
                  .samples()
                  .orElseThrow()
                  .origins();
          given.put(decision, origins == null ? value : Vectors.select(value, origins));
          return decision;
        });
  }
}
