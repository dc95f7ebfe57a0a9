package dev.ambit.compiler.ambiguity.preference;

import dev.ambit.compiler.Fault;
import dev.ambit.compiler.Words;
import dev.ambit.compiler.ambiguity.GenerationState;
import dev.ambit.compiler.model.LossFunction;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.program.Scaling;
import dev.ambit.compiler.term.Preferences;
import dev.ambit.solver.SolverResult;
import dev.ambit.solver.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds a loss function that fits stated preferences, or lotteries that contradict each other. */
final class Consistency {
  /** A tail bound that allows steeper slopes than this holds for the function found. */
  private static final double STEEP = 1e9;

  private final Preferences preferences;
  private final GenerationState generation;
  private final List<Preferences.TailBound> tail;
  private final double[] kinks;

  private Consistency(Preferences preferences, GenerationState generation) {
    this.preferences = preferences;
    this.generation = generation;
    tail = preferences.tailBounds().stream().filter(bound -> bound.steepest() < STEEP).toList();
    double[] answered = kinks(preferences);
    double last = answered[answered.length - 1];
    kinks =
        DoubleStream.concat(
                Arrays.stream(answered),
                tail.stream().mapToDouble(bound -> bound.loss() - 1).filter(y -> y < last))
            .toArray();
  }

  /** −∞, −1, 0 and every outcome of the lotteries measured from their bounds, rising. */
  static double[] kinks(Preferences preferences) {
    DoubleStream outcomes =
        preferences.lotteries().stream()
            .flatMapToDouble(
                lottery ->
                    Arrays.stream(lottery.payoffs())
                        .flatMap(
                            payoff ->
                                DoubleStream.of(lottery.low() - payoff, lottery.high() - payoff)));
    return DoubleStream.concat(
            DoubleStream.of(Double.NEGATIVE_INFINITY, -1, 0), outcomes.map(y -> y + 0.0))
        .sorted()
        .distinct()
        .toArray();
  }

  static LossFunction fitting(Preferences preferences, GenerationState generation) {
    return generation.fitting(preferences, () -> new Consistency(preferences, generation).find());
  }

  private LossFunction find() {
    List<Integer> members =
        new ArrayList<>(IntStream.rangeClosed(0, preferences.lotteries().size()).boxed().toList());
    Optional<LossFunction> found = fit(members);
    if (found.isPresent()) {
      return found.get();
    }
    for (Integer member : List.copyOf(members)) {
      if (fit(members.stream().filter(other -> !other.equals(member)).toList()).isEmpty()) {
        members.remove(member);
      }
    }
    List<String> names =
        members.stream()
            .map(
                k ->
                    k == preferences.lotteries().size()
                        ? "the tail's lotteries"
                        : "lottery " + (k + 1))
            .toList();
    throw new Fault(
            "no convex, rising loss function fits the answers on "
                + Words.list(names)
                + (names.size() > 1 ? ": they contradict each other" : ""),
            "widen those intervals; a certainty equivalent lies between the worst payoff and the mean")
        .at(preferences.site());
  }

  /** A function that fits these lotteries, where the one past the last stands for the tail. */
  private Optional<LossFunction> fit(List<Integer> members) {
    Program program = new Program(preferences.site(), new Scaling(false));
    Affine weights = program.nonnegativeVariable(kinks.length);
    program.zero(mean(weights, y -> LossFunction.hinge(y, -1)).plus(1));
    for (int k : members) {
      if (k == preferences.lotteries().size()) {
        tail.forEach(
            bound ->
                program.atMost(
                    mean(
                        weights, y -> LossFunction.hinge(y, bound.loss() - 1) / (bound.loss() - 1)),
                    Affine.constant(bound.steepest())));
        continue;
      }
      Preferences.Lottery lottery = preferences.lotteries().get(k);
      program.atMost(
          mean(weights, y -> LossFunction.expected(y, lottery, lottery.low())), Affine.ZERO);
      program.nonnegative(mean(weights, y -> LossFunction.expected(y, lottery, lottery.high())));
    }
    program.minimize(mean(weights, y -> 1));
    SolverResult result = generation.solve(program.assemble());
    if (result.status() == Status.INFEASIBLE) {
      return Optional.empty();
    }
    double[] found =
        result.x().length == 0
            ? new double[kinks.length]
            : Arrays.stream(result.x()).map(w -> Math.max(w, 0)).toArray();
    return Optional.of(new LossFunction(kinks, found));
  }

  private Affine mean(Affine weights, DoubleUnaryOperator ofHinge) {
    return weights.weighted(Arrays.stream(kinks).map(ofHinge).toArray());
  }
}
