package dev.ambit.compiler.ambiguity.preference;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.ambiguity.Exactness;
import dev.ambit.compiler.ambiguity.LazyConstraints;
import dev.ambit.compiler.ambiguity.RecoveryTolerances;
import dev.ambit.compiler.ambiguity.Reformulation;
import dev.ambit.compiler.ambiguity.ReformulationContext;
import dev.ambit.compiler.ambiguity.Refusals;
import dev.ambit.compiler.ambiguity.Sites;
import dev.ambit.compiler.ambiguity.Solved;
import dev.ambit.compiler.ambiguity.WorstCaseDistribution;
import dev.ambit.compiler.ambiguity.mixture.MixtureReformulation;
import dev.ambit.compiler.atom.Max;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.model.LossFunction;
import dev.ambit.compiler.model.RandomVariable;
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
import org.jspecify.annotations.Nullable;

/**
 * The worst shortfall is at most t when some mix of the answered lotteries dominates L − t on every
 * hinge. Hinges are rows and the tail's lotteries are columns, and both come on demand.
 */
public final class PreferenceReformulation {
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
  private final Sites sites;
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

  public PreferenceReformulation(
      ReformulationContext context, Term.WorstShortfall shortfall, Sites sites) {
    this.context = context;
    this.program = context.program();
    this.shortfall = shortfall;
    this.sites = sites;
    preferences = shortfall.preferences();
    tail = preferences.tailBounds();
    columns = context.generation().generated(context.key(), "tail lotteries");
    hinges = context.generation().generated(context.key(), "hinges");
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

  /** A form above the worst shortfall. */
  public Affine lower() {
    LossFunction fitting = Consistency.fitting(preferences, context.generation());
    RandomVariable random = context.random();
    HingeWorstCases worstCases = HingeWorstCases.under(random);
    if (worstCases instanceof HingeWorstCases.Unbounded) {
      throw Refusals.unboundedPreferences(random);
    }
    MixtureReformulation extremes =
        worstCases instanceof HingeWorstCases.Listed listed ? listed.extremes() : null;
    Affine losses = null;
    if (worstCases instanceof HingeWorstCases.Pointwise pointwise) {
      extremes = MixtureReformulation.of(pointwise.balls().ball().centre());
      losses = sites.add(random, pointwise.balls().eachSample(context, shortfall.loss()));
    }
    if (extremes == null
        || losses != null
        || context.generation().isEager()
        || needed.length * extremes.centre().size() <= SMALL) {
      Arrays.stream(needed).forEach(hinges::set);
    }
    active = hinges.stream().toArray();
    List<LazyConstraints> pending = new ArrayList<>();
    if (extremes == null) {
      overSet();
    } else {
      overSamples(extremes, losses);
      if (active.length < needed.length) {
        pending.add(new Hinges(extremes.centre()));
      }
    }
    if (!tail.isEmpty()) {
      program.record(ReductionKind.COLUMN_GENERATION);
      pending.add(new Columns());
    }
    Exactness exactness =
        extremes != null || worstCases instanceof HingeWorstCases.Dominated
            ? Exactness.EXACT
            : Exactness.conservative(
                ReductionKind.PREFERENCES,
                "each hinge of the loss function meets its own worst distribution");
    MixtureReformulation listed = extremes;
    Affine bound =
        sites.add(
            random,
            new Reformulation(
                risk,
                solved ->
                    reply(
                        blocks.get(worstBlock(fitting, solved, listed)), fitting, solved.answer()),
                exactness,
                pending));
    if (worstCases instanceof HingeWorstCases.Dominated dominated) {
      return sites.add(
          random,
          Reformulation.exact(
              bound,
              solved ->
                  new WorstCaseDistribution.Distribution(
                      dominated.worst(
                          solved.evaluator().values(shortfall.loss(), dominated.centre())))));
    }
    if (listed == null || blocks.size() == 1) {
      return bound;
    }
    return sites.add(
        random,
        Reformulation.exact(
            bound,
            solved ->
                new WorstCaseDistribution.Distribution(
                    listed
                        .centre()
                        .withWeights(blocks.get(worstBlock(fitting, solved, listed)).weights))));
  }

  /** Each component of a mixture has its own multipliers, since it may have its own worst loss. */
  private void overSamples(MixtureReformulation extremes, @Nullable Affine moved) {
    Samples centre = extremes.centre();
    Affine excess = program.variable(centre.size());
    Affine losses = moved == null ? context.lowering().each(shortfall.loss(), centre) : moved;
    program.atMost(losses.minus(risk), excess);
    List<Affine> values = new ArrayList<>();
    for (int k : active) {
      values.add(
          k == 0
              ? excess
              : Max.PLAIN
                  .lower(program, List.of(excess, Affine.constant(kinks[k])))
                  .plus(-Math.max(0, kinks[k])));
    }
    for (double[] weights : extremes.components()) {
      block(weights, values.stream().map(value -> value.weighted(weights)).toList());
    }
  }

  /** Each hinge meets its own worst distribution, which is exact only if one is worst for all. */
  private void overSet() {
    Terms terms = context.terms();
    Term excess = terms.plus(shortfall.loss(), -1, context.lowering().name(risk, Sign.UNKNOWN, 0));
    List<Affine> means = new ArrayList<>();
    for (int k : active) {
      Term hinge = k == 0 ? excess : terms.max(List.of(excess, terms.number(kinks[k])));
      means.add(
          isWall(k)
              ? overshoot(excess, k)
              : sites
                  .expectation(context.random(), context.key().atHinge(k), hinge)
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
      weights[a] =
          Math.max(weights[a], 0)
              + (pressure > RecoveryTolerances.STANDARD.inactiveShare() * total
                  ? WALL_SLOPE * pressure
                  : 0);
    }
    return new LossFunction(Vectors.select(kinks, active), weights);
  }

  /** The block whose worst loss function gives its distribution the largest shortfall. */
  private int worstBlock(
      LossFunction fitting, Solved solved, @Nullable MixtureReformulation extremes) {
    if (extremes == null || blocks.size() == 1) {
      return 0;
    }
    double[] losses = solved.evaluator().values(shortfall.loss(), extremes.centre());
    return Vectors.argmax(
        blocks.stream()
            .mapToDouble(
                block ->
                    reply(block, fitting, solved.answer())
                        .function()
                        .shortfall(losses, block.weights))
            .toArray());
  }

  /**
   * A function that is flat on gains is only a limit of those that fit, so a trace of one is added.
   */
  private WorstCaseDistribution.Preference reply(
      Block block, LossFunction fitting, PrimalDualPoint answer) {
    LossFunction worst = worst(block, answer);
    double total = Vectors.sum(answer.dualValues(block.rows, 0));
    boolean attained = -worst.value(-1) > RecoveryTolerances.STANDARD.inactiveShare() * total;
    LossFunction member =
        attained
            ? worst
            : worst.plus(
                total > 0
                    ? RecoveryTolerances.STANDARD.lossTrace()
                        * total
                        / Vectors.sum(fitting.weights())
                    : 1,
                fitting);
    return new WorstCaseDistribution.Preference(shortfall, member.normalised(), attained);
  }

  /** The hinges that have no row yet. */
  private final class Hinges implements LazyConstraints {
    private final Samples centre;

    Hinges(Samples centre) {
      this.centre = centre;
    }

    @Override
    public boolean isRestriction() {
      return false;
    }

    @Override
    public boolean addViolated(Solved solved) {
      double t = solved.answer().value(risk);
      double[] excess =
          Arrays.stream(solved.evaluator().values(shortfall.loss(), centre))
              .map(loss -> loss - t)
              .toArray();
      double tolerance =
          RecoveryTolerances.STANDARD.hingeViolation()
              * Vectors.norm(excess, Double.POSITIVE_INFINITY);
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
  private final class Columns implements LazyConstraints {
    @Override
    public boolean isRestriction() {
      return true;
    }

    @Override
    public boolean addViolated(Solved solved) {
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
            .filter(
                m ->
                    !columns.get(m)
                        && Vectors.sum(worst.weights())
                            > RecoveryTolerances.STANDARD.inactiveShare() * heaviest)
            .filter(
                m ->
                    worst.value(tail.get(m).loss() - 1)
                        > (1 + RecoveryTolerances.STANDARD.tie())
                            * Math.max(unit, RecoveryTolerances.STANDARD.flatLoss() * heaviest)
                            * tail.get(m).ceiling())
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
