package dev.ambit.compiler.normal;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.model.Support;
import dev.ambit.compiler.model.TransportBall;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.Dcp;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import dev.ambit.compiler.term.Walk;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a random variable lies, read from its set before any solve.
 *
 * @param centre each component's typical value
 * @param spread how far it strays from that; 0 if it does not, or if nothing says
 * @param points a few equally likely values
 */
public record Location(double[] centre, double[] spread, Samples points) {
  private static final int MOST_POINTS = 64;

  /** Beyond so many spreads from 0, measuring from the centre saves a digit. */
  static final double FAR = 10;

  public static Location of(RandomVariable random) {
    Samples points =
        random.set().nominal().map(Location::few).orElseGet(() -> ofConditions(random));
    double radius = random.set().transport().map(TransportBall::radius).orElse(0.0);
    double[] centre = new double[points.dimension()];
    double[] spread = new double[points.dimension()];
    for (int j = 0; j < centre.length; j++) {
      double width = random.support().upper()[j] - random.support().lower()[j];
      centre[j] = Vectors.sum(points.columns()[j]) / points.size();
      spread[j] = Math.max(Vectors.spread(points.columns()[j]), Math.min(radius, width));
    }
    return new Location(centre, spread, points);
  }

  /** The value from which a component is measured: its centre if that is far from 0. */
  public double origin(int component) {
    return spread[component] > 0 && Math.abs(centre[component]) > FAR * spread[component]
        ? centre[component]
        : 0;
  }

  /** The size of a component's distance from its origin. */
  public double magnitude(int component) {
    return Math.hypot(centre[component] - origin(component), spread[component]);
  }

  /** The point less the origins. */
  public double[] fromOrigin(double[] point) {
    return IntStream.range(0, point.length).mapToDouble(j -> point[j] - origin(j)).toArray();
  }

  private static Samples few(Samples samples) {
    int n = samples.size();
    int count = Math.min(n, Math.max(MOST_POINTS, 2 * samples.dimension()));
    Samples chosen =
        samples.select(IntStream.range(0, count).map(k -> (int) ((long) k * n / count)).toArray());
    return new Samples(chosen.columns(), Vectors.filled(count, 1.0 / count));
  }

  /** Two points: the centre less and plus the spread. A moment counts before a loose support. */
  private static Samples ofConditions(RandomVariable random) {
    int dimension = random.id().size();
    Support box = random.support();
    double[] means = Vectors.filled(dimension, Double.NaN);
    double[] spreads = Vectors.filled(dimension, Double.POSITIVE_INFINITY);
    for (Condition condition : random.moments()) {
      for (int j = 0; j < condition.order(); j++) {
        read(condition.terms().get(j * (condition.order() + 1)), means, spreads);
      }
    }
    box.cuts().forEach(cut -> read(cut.term(), means, spreads));
    double[][] columns = new double[dimension][];
    for (int j = 0; j < dimension; j++) {
      double lower = box.lower()[j];
      double upper = box.upper()[j];
      double spread = Math.min(spreads[j], (upper - lower) / 2);
      double centre =
          Double.isNaN(means[j]) && spread == (upper - lower) / 2 && Double.isFinite(spread)
              ? lower + spread
              : box.clamp(j, Double.isNaN(means[j]) ? 0 : means[j]);
      if (Double.isInfinite(spread)) {
        double room = Math.min(centre - lower, upper - centre);
        spread = room > 0 && Double.isFinite(room) ? room : Math.abs(centre);
      }
      columns[j] = new double[] {centre - spread, centre + spread};
    }
    return new Samples(columns, new double[] {0.5, 0.5});
  }

  /** a·ξⱼ + b puts a centre at −b/a, and a·g + b puts a spread at the root of b/a that undoes g. */
  private static void read(Term term, double[] means, double[] spreads) {
    Term.Sum sum = Terms.asSum(term);
    for (Term.Sum part : Walk.find(Term.Sum.class, List.of(term), t -> true)) {
      if (part.size() == 1
          && bare(part.item(0)) instanceof Term.Noise noise
          && (part.constant() != 0 || part.equals(term))
          && (Double.isNaN(means[noise.component()]) || part.equals(term))) {
        means[noise.component()] = -part.constant() / part.coefficient(0);
      }
    }
    if (term instanceof Term.Expectation mean && mean.body() instanceof Term.Noise noise) {
      means[noise.component()] = 0;
    }
    if (sum.size() != 1
        || sum.constant() == 0
        || Dcp.inNoise().curvature(bare(sum.item(0))).isAffine()) {
      return;
    }
    double growth = Growth.order(bare(sum.item(0)));
    if (growth >= 1 && Double.isFinite(growth)) {
      double spread = Math.pow(Math.abs(sum.constant() / sum.coefficient(0)), 1 / growth);
      for (Term.Noise noise : Walk.find(Term.Noise.class, List.of(term), t -> true)) {
        spreads[noise.component()] = Math.min(spreads[noise.component()], spread);
      }
    }
  }

  private static Term bare(Term term) {
    return term instanceof Term.Expectation mean ? mean.body() : term;
  }
}
