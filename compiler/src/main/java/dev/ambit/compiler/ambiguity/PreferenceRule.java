package dev.ambit.compiler.ambiguity;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.atom.Max;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.model.AmbiguitySet;
import dev.ambit.compiler.model.Phi;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.PrimalDualPoint;
import dev.ambit.compiler.program.Probe;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.program.ReductionKind;
import dev.ambit.compiler.term.Preferences;
import dev.ambit.compiler.term.Preferences.TailBound;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The worst shortfall is at most t when some mix of the answered lotteries dominates L − t on every
 * hinge. Hinges are rows and the tail's lotteries are columns, and both come on demand.
 */
final class PreferenceRule {
  /** Up to this many hinges times samples, one round with all the hinges is cheapest. */
  private static final int SMALL = 2000;

  private static final int HINGES_PER_ROUND = 6;
  private static final int COLUMNS_PER_ROUND = 3;

  /** A hinge this steep stands for a wall that no loss may pass. */
  private static final double WALL_SLOPE = 1e7;

  /**
   * The rows for one distribution, or for a whole set.
   *
   * @param weights the distribution; empty for a whole set
   * @param mix the multipliers: of each lottery's low, of each high, and of the tail's columns
   * @param rows a probe on each hinge's row
   */
  private record Block(double[] weights, Affine mix, List<Probe> rows) {}

  private final ReformulationContext context;
  private final Program program;
  private final Term.WorstShortfall shortfall;
  private final WorstCases worstCases;
  private final Preferences preferences;
  private final List<TailBound> tail;
  private final BitSet columns;
  private final BitSet hinges;
  private final double[] kinks;
  private final int[] needed;
  private final List<Block> blocks = new ArrayList<>();
  private final Map<Integer, Probe> walls = new HashMap<>();
  private final Affine risk;
  private int[] active = {};

  PreferenceRule(
      ReformulationContext context, Term.WorstShortfall shortfall, WorstCases worstCases) {
    this.context = context;
    this.program = context.program();
    this.shortfall = shortfall;
    this.worstCases = worstCases;
    preferences = shortfall.preferences();
    tail = preferences.tailBounds();
    columns = context.rounds().remembered();
    hinges = context.rounds().remembered();
    double[] answered = Consistency.kinks(preferences);
    kinks =
        DoubleStream.concat(
                Arrays.stream(answered), tail.stream().mapToDouble(bound -> bound.loss() - 1))
            .toArray();
    needed =
        IntStream.concat(
                IntStream.range(0, answered.length), columns.stream().map(m -> answered.length + m))
            .toArray();
    for (int k = 0; k <= HINGES_PER_ROUND; k++) {
      hinges.set(k * (answered.length - 1) / HINGES_PER_ROUND);
    }
    columns.stream().forEach(m -> hinges.set(answered.length + m));
    risk = program.variable(1);
  }

  Affine lower() {
    LossFunction fitting = Consistency.fitting(preferences, context.rounds());
    AmbiguitySet set = context.random().set();
    boolean listed =
        set instanceof AmbiguitySet.Empirical
            || (set instanceof AmbiguitySet.Mixture && context.random().moments().isEmpty());
    Samples centre = listed ? set.samples().orElseThrow() : null;
    if (centre == null || context.rounds().eager() || needed.length * centre.size() <= SMALL) {
      Arrays.stream(needed).forEach(hinges::set);
    }
    active = hinges.stream().toArray();
    if (centre == null) {
      overSet();
    } else {
      overSamples(
          centre,
          set instanceof AmbiguitySet.Mixture mixture
              ? mixture.components()
              : new double[][] {centre.weights()});
      if (active.length < needed.length) {
        context.rounds().omit(new Hinges(centre));
      }
    }
    if (!tail.isEmpty()) {
      program.record(ReductionKind.COLUMN_GENERATION);
      context.rounds().omit(new Columns());
    }
    Affine bound =
        worstCases.record(
            context.random(), new Reformulation(risk, solved -> reply(fitting, solved.answer())));
    if (listed && set instanceof AmbiguitySet.Mixture mixture) {
      return worstCases.record(
          context.random(),
          new Reformulation(bound, solved -> Mixtures.blend(mixture, heaviest(solved.answer()))));
    }
    return bound;
  }

  /** Each component of a mixture has its own multipliers, since it may have its own worst loss. */
  private void overSamples(Samples centre, double[][] distributions) {
    Affine excess = program.variable(centre.size());
    program.atMost(context.lowering().each(shortfall.loss(), centre).minus(risk), excess);
    List<Affine> values = new ArrayList<>();
    for (int k : active) {
      values.add(
          k == 0
              ? excess
              : Max.PLAIN
                  .lower(program, List.of(excess, Affine.constant(kinks[k])))
                  .plus(-Math.max(0, kinks[k])));
    }
    for (double[] weights : distributions) {
      block(weights, values.stream().map(value -> value.weighted(weights)).toList());
    }
  }

  /** Each hinge meets its own worst distribution, which is exact only if one is worst for all. */
  private void overSet() {
    AmbiguitySet set = context.random().set();
    boolean walled =
        set instanceof AmbiguitySet.Ball ball
            && Double.isInfinite(ball.order())
            && !ball.decisionDependent();
    if (!walled && !(set instanceof AmbiguitySet.Finite) && context.support().isEverything()) {
      throw Refusals.unboundedPreferences(context.random());
    }
    boolean dominated =
        walled || (set instanceof AmbiguitySet.Divergence ball && ball.phi() == Phi.VARIATION);
    if (!dominated || !context.random().moments().isEmpty()) {
      program.conservative(
          ReductionKind.PREFERENCES,
          "each hinge of the loss function meets its own worst distribution");
    }
    Terms terms = context.terms();
    Term excess = terms.plus(shortfall.loss(), -1, context.lowering().name(risk, Sign.UNKNOWN, 0));
    List<Affine> means = new ArrayList<>();
    for (int k : active) {
      Term hinge = k == 0 ? excess : terms.max(List.of(excess, terms.number(kinks[k])));
      means.add(
          isWall(k)
              ? overshoot(excess, k)
              : worstCases
                  .expectation(context.random(), hinge, Map.of())
                  .plus(-Math.max(0, kinks[k])));
    }
    block(new double[0], means);
  }

  /**
   * Past some hinge no answer limits the slope, so no loss may pass it. Saying so directly keeps
   * the program strictly feasible, which sup E pos(…) ≤ 0 is not.
   */
  private boolean isWall(int hinge) {
    return kinks[hinge] >= 0 && Vectors.max(allowances(kinks[hinge])) <= 0;
  }

  private Affine overshoot(Term excess, int hinge) {
    Probe wall = program.probe(1);
    walls.put(hinge, wall);
    return Max.PLAIN.lower(
        program,
        List.of(
            context.lowering().above(excess).plus(-kinks[hinge]).plus(wall.form()), Affine.ZERO));
  }

  private void block(double[] weights, List<Affine> means) {
    int count = 2 * preferences.lotteries().size() + columns.cardinality();
    Block block =
        new Block(
            weights,
            count == 0 ? Affine.ZERO : program.nonnegativeVariable(count),
            program.probes(active.length, 1));
    for (int a = 0; a < active.length; a++) {
      Affine allowed = count == 0 ? Affine.ZERO : block.mix.weighted(allowances(kinks[active[a]]));
      program.atMost(means.get(a).plus(block.rows.get(a).form()), allowed);
    }
    blocks.add(block);
  }

  /** What each multiplier allows on the hinge. */
  private double[] allowances(double kink) {
    return DoubleStream.concat(
            preferences.lotteries().stream()
                .flatMapToDouble(
                    lottery ->
                        DoubleStream.of(
                            LossFunction.expected(kink, lottery, lottery.low()),
                            -LossFunction.expected(kink, lottery, lottery.high()))),
            Arrays.stream(needed)
                .filter(k -> k >= kinks.length - tail.size())
                .mapToDouble(
                    k -> LossFunction.expected(kink, tail.get(k - kinks.length + tail.size()))))
        .toArray();
  }

  /** The duals of a block's rows weight the hinges of its worst loss function. */
  private LossFunction worst(Block block, PrimalDualPoint answer) {
    double[] weights = answer.dualValues(block.rows, 0);
    double total = Vectors.sum(weights);
    for (int a = 0; a < weights.length; a++) {
      Probe wall = walls.get(active[a]);
      double pressure = wall == null ? 0 : answer.dualValue(wall);
      weights[a] = Math.max(weights[a], 0) + (pressure > 1e-6 * total ? WALL_SLOPE * pressure : 0);
    }
    return new LossFunction(Vectors.select(kinks, active), weights);
  }

  /** 1 for the block that the optimum depends on most, and 0 for the others. */
  private double[] heaviest(PrimalDualPoint answer) {
    double[] choice = new double[blocks.size()];
    choice[
            Vectors.argmax(
                blocks.stream()
                    .mapToDouble(block -> Vectors.sum(worst(block, answer).weights()))
                    .toArray())] =
        1;
    return choice;
  }

  /**
   * A function that is flat on gains is only a limit of those that fit, so a trace of one is added.
   */
  private WorstCaseDistribution reply(LossFunction fitting, PrimalDualPoint answer) {
    Block block = blocks.get(Vectors.argmax(heaviest(answer)));
    LossFunction worst = worst(block, answer);
    double total = Vectors.sum(answer.dualValues(block.rows, 0));
    boolean attained = -worst.value(-1) > 1e-6 * total;
    LossFunction member =
        attained
            ? worst
            : worst.plus(total > 0 ? 1e-8 * total / Vectors.sum(fitting.weights()) : 1, fitting);
    return new WorstCaseDistribution.Preference(shortfall, member.normalised(), attained);
  }

  /** The hinges that have no row yet. */
  private final class Hinges implements GenerationState.LazyConstraints {
    private final Samples centre;

    Hinges(Samples centre) {
      this.centre = centre;
    }

    @Override
    public boolean safe() {
      return false;
    }

    @Override
    public boolean refine(Solved solved) {
      double t = solved.answer().value(risk);
      double[] excess =
          Arrays.stream(solved.evaluator().values(shortfall.loss(), centre))
              .map(loss -> loss - t)
              .toArray();
      double tolerance = 1e-9 * Vectors.norm(excess, Double.POSITIVE_INFINITY);
      int[] open = Arrays.stream(needed).filter(k -> !hinges.get(k)).toArray();
      double[] violations = new double[open.length];
      for (Block block : blocks) {
        double[] mix = solved.answer().values(block.mix);
        for (int o = 0; o < open.length; o++) {
          double mean = 0;
          for (int i = 0; i < excess.length; i++) {
            mean += block.weights[i] * LossFunction.hinge(kinks[open[o]], excess[i]);
          }
          violations[o] =
              Math.max(violations[o], mean - Vectors.dot(allowances(kinks[open[o]]), mix));
        }
      }
      // Neighbouring hinges say nearly the same, so only the peaks are added.
      int[] peaks =
          IntStream.range(0, open.length)
              .filter(
                  o ->
                      violations[o] > tolerance
                          && (o == 0 || violations[o] >= violations[o - 1])
                          && (o == open.length - 1 || violations[o] >= violations[o + 1]))
              .boxed()
              .sorted(Comparator.comparingDouble(o -> -violations[o]))
              .limit(HINGES_PER_ROUND)
              .mapToInt(o -> open[o])
              .toArray();
      Arrays.stream(peaks).forEach(hinges::set);
      return peaks.length > 0;
    }

    @Override
    public boolean widen(PrimalDualPoint certificate) {
      Arrays.stream(needed).forEach(hinges::set);
      return true;
    }
  }

  /** The tail's lotteries that have no column yet. */
  private final class Columns implements GenerationState.LazyConstraints {
    @Override
    public boolean safe() {
      return true;
    }

    @Override
    public boolean refine(Solved solved) {
      return widen(solved.answer());
    }

    /** Adds the few M at which the worst loss function passes its ceiling by the largest factor. */
    @Override
    public boolean widen(PrimalDualPoint answer) {
      int before = columns.cardinality();
      double heaviest =
          blocks.stream()
              .mapToDouble(block -> Vectors.sum(worst(block, answer).weights()))
              .max()
              .orElse(0);
      for (Block block : blocks) {
        LossFunction worst = worst(block, answer);
        double unit = -worst.value(-1);
        IntStream.range(0, tail.size())
            .filter(m -> !columns.get(m) && Vectors.sum(worst.weights()) > 1e-6 * heaviest)
            .filter(
                m ->
                    worst.value(tail.get(m).loss() - 1)
                        > (1 + 1e-7) * Math.max(unit, 1e-10 * heaviest) * tail.get(m).ceiling())
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    m -> -worst.value(tail.get(m).loss() - 1) / tail.get(m).ceiling()))
            .limit(COLUMNS_PER_ROUND)
            .forEach(columns::set);
      }
      return columns.cardinality() > before;
    }
  }
}
