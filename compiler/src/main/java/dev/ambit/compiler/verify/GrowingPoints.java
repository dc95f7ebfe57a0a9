package dev.ambit.compiler.verify;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.PrimalDualPoint;
import dev.ambit.compiler.program.Probe;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.solve.SideSolves;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The adversary's program over weights on a growing set of points. Its duals price every other
 * point, and {@link Pricing} searches for those that would gain. The optimum plus what each origin
 * could still gain is the Lagrangian bound, as far as the search finds the highest points.
 */
final class GrowingPoints {
  private static final VerifyTolerances TOLERANCES = VerifyTolerances.STANDARD;
  private static final int MOST_ROUNDS = 60;

  private final Region region;
  private final Term loss;
  private final Terms terms;
  private final SideSolves solves;
  private final Samples origins;
  private final double[] levels;
  private final Pricing pricing;
  private final List<double[]> points = new ArrayList<>();
  private final List<Integer> from = new ArrayList<>();

  /**
   * The program's optimum and its prices, in the units of the loss.
   *
   * @param weighted the points with their weights
   * @param value the mean loss
   * @param mass the price of each origin's mass
   * @param transport the price of the whole radius
   * @param moments the price of the mean of each function in the conditions
   */
  private record Optimum(
      Samples weighted, double value, double[] mass, double transport, Map<Term, Double> moments) {}

  GrowingPoints(Region region, Term loss, Terms terms, SideSolves solves) {
    this.region = region;
    this.loss = loss;
    this.terms = terms;
    this.solves = solves;
    origins = region.origins();
    levels = FixedLoss.values(loss, origins);
    pricing = new Pricing(region, loss, terms, solves::poll);
  }

  /** Starts from the origins and the points of the seeds. */
  Reply worst(List<Samples> seeds) {
    if (region.moments().isPresent()) {
      throw new Obstacle("on a set of moments, no member is sought for this loss");
    }
    add(origins, a -> true);
    seeds.forEach(seed -> add(seed, a -> true));
    if (!region.random().moments().isEmpty() || region.ball().isEmpty()) {
      pricing.neighbours().forEach(near -> add(near, a -> true));
    }
    if (points.isEmpty()) {
      throw new Obstacle("no point of the support was found to start a search from");
    }
    double bound = Double.POSITIVE_INFINITY;
    for (int round = 1; ; round++) {
      Optimum optimum = solve();
      Samples found = pricing.highest(candidates -> gains(candidates, optimum), optimum.weighted);
      double[] gains = gains(found, optimum);
      double[] best = new double[origins.size()];
      for (int a = 0; a < gains.length; a++) {
        best[found.origin(a)] = Math.max(best[found.origin(a)], gains[a]);
      }
      double left = Vectors.dot(best, origins.weights());
      double margin = TOLERANCES.priceMargin() * optimum.transport;
      bound = Math.min(bound, optimum.value + margin + left);
      double size =
          Vectors.powerMean(
              FixedLoss.values(loss, optimum.weighted), optimum.weighted.weights(), 1);
      if (left <= TOLERANCES.negligible() * size || round == MOST_ROUNDS) {
        return new Reply(
            bound,
            false,
            Optional.of(optimum.weighted)
                .filter(member -> solves.isMember(region.random(), member))
                .map(Member.Atoms::new));
      }
      add(found, a -> gains[a] > TOLERANCES.negligible() * size);
    }
  }

  private void add(Samples more, IntPredicate chosen) {
    boolean[] allowed = pricing.allowed(more);
    double[] values = FixedLoss.values(loss, more);
    for (int a = 0; a < more.size(); a++) {
      if (allowed[a] && Double.isFinite(values[a]) && chosen.test(a)) {
        points.add(more.point(a));
        from.add(more.origin(a));
      }
    }
  }

  /** The loss above that at the origin, so that a small radius keeps its digits. */
  private double[] rises(Samples at) {
    double[] values = FixedLoss.values(loss, at);
    return IntStream.range(0, at.size())
        .mapToDouble(a -> values[a] - level(at.origin(a)))
        .toArray();
  }

  private double level(int origin) {
    return Double.isFinite(levels[origin]) ? levels[origin] : 0;
  }

  /** The share of the radius that a unit of mass spends to get to each point. */
  private double[] costs(Samples at) {
    return region
        .ball()
        .filter(ball -> Double.isFinite(ball.order()))
        .map(
            ball ->
                Arrays.stream(pricing.radii(at, ball))
                    .map(d -> Math.pow(d, ball.order()))
                    .toArray())
        .orElseGet(() -> new double[at.size()]);
  }

  private double[] gains(Samples at, Optimum prices) {
    double[] gains =
        Vectors.plus(rises(at), -(1 + TOLERANCES.priceMargin()) * prices.transport, costs(at));
    prices.moments.forEach((g, price) -> Vectors.addTo(gains, -price, FixedLoss.values(g, at)));
    Arrays.setAll(gains, a -> gains[a] - prices.mass[at.origin(a)]);
    return gains;
  }

  private Optimum solve() {
    int n = points.size();
    Samples all =
        new Samples(
            Samples.ofPoints(points.toArray(double[][]::new)).columns(),
            new double[n],
            from.stream().mapToInt(Integer::intValue).toArray());
    double[] costs = costs(all);
    // Each weight is in units of the most that it can be, which is little for a point far out.
    double[] most = new double[n];
    Arrays.setAll(most, a -> Math.min(origins.weights()[all.origin(a)], 1 / costs[a]));
    PrimalProgram primal = new PrimalProgram(region.random().span());
    Program program = primal.program();
    Affine share = program.nonnegativeVariable(n);
    Affine q = share.times(most);
    List<Probe> masses = conserve(program, q, all);
    Probe transport = program.probe(1);
    program.atMost(PrimalProgram.total(q, costs).plus(transport.form()), Affine.ONE);
    Map<Term, Probe> moments = new LinkedHashMap<>();
    primal.requireMoments(
        region.random(),
        terms,
        g ->
            PrimalProgram.total(q, FixedLoss.values(g, all))
                .plus(moments.computeIfAbsent(g, key -> program.probe(1)).form()));
    double[] rises = rises(all);
    double unit =
        PrimalProgram.unit(IntStream.range(0, n).mapToDouble(a -> rises[a] * most[a]).toArray());
    PrimalProgram.Maximum maximum = primal.maximum(PrimalProgram.total(q, rises), unit, solves);
    PrimalDualPoint answer = maximum.point();
    Map<Term, Double> prices = new LinkedHashMap<>();
    moments.forEach((g, probe) -> prices.put(g, unit * answer.dualValue(probe)));
    double base =
        IntStream.range(0, origins.size()).mapToDouble(i -> origins.weights()[i] * level(i)).sum();
    return new Optimum(
        used(all.withWeights(answer.values(q)), answer.values(share)),
        base + maximum.value(),
        Vectors.scaled(answer.dualValues(masses, 0), unit),
        unit * Math.max(answer.dualValue(transport), 0),
        prices);
  }

  /** Each origin's mass goes to its own points. */
  private List<Probe> conserve(Program program, Affine q, Samples all) {
    List<Probe> probes = program.probes(origins.size(), 1);
    List<Affine.Sum> sent = probes.stream().map(p -> new Affine.Sum().add(1, p.form())).toList();
    for (int a = 0; a < all.size(); a++) {
      sent.get(all.origin(a)).add(1, q.at(a));
    }
    for (int i = 0; i < sent.size(); i++) {
      program.zero(sent.get(i).build().times(1 / origins.weights()[i]).plus(-1));
    }
    return probes;
  }

  /** Without the points whose weight is rounding. */
  private Samples used(Samples all, double[] shares) {
    Samples kept =
        all.select(
            IntStream.range(0, shares.length)
                .filter(a -> shares[a] > TOLERANCES.negligible())
                .toArray());
    double[] sent = new double[origins.size()];
    for (int a = 0; a < kept.size(); a++) {
      sent[kept.origin(a)] += kept.weights()[a];
    }
    double[] weights = new double[kept.size()];
    Arrays.setAll(
        weights, a -> kept.weights()[a] * origins.weights()[kept.origin(a)] / sent[kept.origin(a)]);
    return kept.withWeights(weights);
  }
}
