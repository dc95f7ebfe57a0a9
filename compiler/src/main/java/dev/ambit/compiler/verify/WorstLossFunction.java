package dev.ambit.compiler.verify;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.model.LossFunction;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.solve.SideSolves;
import dev.ambit.compiler.term.Preferences;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The worst shortfall over the loss functions that fit some preferences. The functions are the
 * variables of a linear program, as weights on hinges. Each round finds the one with the largest E
 * l(L − t), and raises t to its shortfall (Dinkelbach's method).
 */
record WorstLossFunction(RandomVariable random, Preferences preferences, SideSolves solves)
    implements Oracle {
  private static final int MOST_ROUNDS = 100;

  /**
   * The least size of a hinge, as a share of the largest. Any positive sizes give the same root.
   */
  private static final double LEAST_SIZE = 1e-3;

  @Override
  public Reply worst(FixedLoss loss) {
    if (random.ambiguous()) {
      throw new Obstacle(
          "the worst loss function and the worst distribution are not sought together");
    }
    Samples samples = random.set().samples().orElseThrow();
    double[] losses = loss.at(samples);
    double spread = Vectors.max(losses) + Vectors.max(Vectors.scaled(losses, -1));
    // By Jensen's inequality no shortfall is below the mean.
    double t = Vectors.dot(losses, samples.weights());
    if (spread <= VerifyTolerances.STANDARD.root() * Math.abs(t)) {
      return new Reply(Vectors.max(losses), true, Optional.empty());
    }
    Optional<Member> worst = Optional.empty();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double[] excesses = Vectors.plus(losses, -1, Vectors.filled(losses.length, t));
      Member found = new Member.Shortfall(samples, steepest(excesses, samples.weights()));
      double next = found.value(losses);
      worst = next > t || worst.isEmpty() ? Optional.of(found) : worst;
      if (next - t <= VerifyTolerances.STANDARD.root() * spread) {
        return new Reply(Math.max(t, next), true, worst);
      }
      t = next;
    }
    throw new Obstacle("the search for the worst loss function did not end");
  }

  /**
   * Between the losses that the answers mention, moving a kink changes the answers linearly and the
   * objective convexly, so kinks at those losses are enough.
   */
  private double[] kinks(double largest) {
    DoubleStream.Builder kinks =
        DoubleStream.builder().add(Double.NEGATIVE_INFINITY).add(-1).add(0);
    for (Preferences.Lottery lottery : preferences.lotteries()) {
      for (double payoff : lottery.payoffs()) {
        kinks.add(lottery.low() - payoff).add(lottery.high() - payoff);
      }
    }
    double[] mentioned = kinks.build().toArray();
    double last = Math.max(largest, Vectors.max(mentioned)) + 1;
    DoubleStream tail =
        preferences.tailBounds().stream()
            .mapToDouble(Preferences.TailBound::loss)
            .filter(loss -> loss <= last * preferences.tailGrid())
            .map(loss -> loss - 1);
    return DoubleStream.concat(Arrays.stream(mentioned), tail).distinct().toArray();
  }

  /**
   * The fitting function with the largest mean at the excesses, for the size of its hinges there.
   */
  private LossFunction steepest(double[] excesses, double[] probabilities) {
    double[] kinks = kinks(Vectors.max(excesses));
    double[] means = new double[kinks.length];
    double[] sizes = new double[kinks.length];
    for (int k = 0; k < kinks.length; k++) {
      double kink = kinks[k];
      double[] hinges = Arrays.stream(excesses).map(z -> LossFunction.hinge(kink, z)).toArray();
      means[k] = Vectors.dot(hinges, probabilities);
      sizes[k] = Vectors.powerMean(hinges, probabilities, 1);
    }
    // A hinge that no loss reaches has a size too, or its weight could grow without end.
    double least = LEAST_SIZE * PrimalProgram.unit(sizes);
    Arrays.setAll(sizes, k -> Math.max(sizes[k], least));
    double[] scales = Arrays.stream(sizes).map(size -> 1 / size).toArray();
    PrimalProgram primal = new PrimalProgram(preferences.site());
    Program program = primal.program();
    Affine weights = program.nonnegativeVariable(kinks.length).times(scales);
    program.zero(PrimalProgram.total(weights, sizes).plus(-1));
    Consumer<DoubleUnaryOperator> atMostZero =
        mean -> {
          double[] row = Arrays.stream(kinks).map(mean).toArray();
          double[] scaled = new double[row.length];
          Arrays.setAll(scaled, k -> row[k] * scales[k]);
          program.nonnegative(
              PrimalProgram.total(weights, row).times(-1 / PrimalProgram.unit(scaled)));
        };
    for (Preferences.Lottery lottery : preferences.lotteries()) {
      atMostZero.accept(kink -> LossFunction.expected(kink, lottery, lottery.low()));
      atMostZero.accept(kink -> -LossFunction.expected(kink, lottery, lottery.high()));
    }
    for (Preferences.TailBound bound : preferences.tailBounds()) {
      atMostZero.accept(kink -> LossFunction.expected(kink, bound));
    }
    PrimalProgram.Maximum maximum = primal.maximum(PrimalProgram.total(weights, means), 1, solves);
    double[] found = maximum.point().values(weights);

    // Beside a wall that no loss passes, the rounding in the other weights would set the shortfall.
    double negligible = VerifyTolerances.STANDARD.negligible();
    boolean wall =
        IntStream.range(0, kinks.length)
            .noneMatch(k -> kinks[k] < 0 && found[k] * sizes[k] > negligible);
    Arrays.setAll(found, k -> found[k] * sizes[k] > (wall ? negligible : 0) ? found[k] : 0);
    return new LossFunction(kinks, found);
  }
}
