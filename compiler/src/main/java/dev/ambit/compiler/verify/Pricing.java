package dev.ambit.compiler.verify;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.evaluate.Evaluator;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.model.Support;
import dev.ambit.compiler.model.TransportBall;
import dev.ambit.compiler.normal.Forms;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.Dcp;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * Searches for the points at which a gain is highest, from all starts at once. It follows rays: in
 * the steepest direction of each affine form in the loss, in that of the loss itself, and along the
 * axes. Each ray is scanned in halvings from far out, since a supremum may only be approached
 * there.
 */
final class Pricing {
  private static final VerifyTolerances TOLERANCES = VerifyTolerances.STANDARD;
  private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;
  private static final int SECTIONS = 30;
  private static final int SWEEPS = 3;

  /** The scan ends at this share of the radius, or of an axis; golden sections go on from there. */
  private static final double NEAR = 1.0 / 64;

  private final Region region;
  private final Term loss;
  private final Runnable poll;
  private final double norm;
  private final boolean isRidge;
  private final List<double[]> directions = new ArrayList<>();

  Pricing(Region region, Term loss, Terms terms, Runnable poll) {
    this.region = region;
    this.loss = loss;
    this.poll = poll;
    norm = region.ball().map(TransportBall::norm).orElse(2.0);
    Dcp dcp = Dcp.inNoise();
    List<Term> forms =
        Forms.cores(loss, item -> dcp.curvature(item).isAffine(), terms).stream()
            .filter(Term::noisy)
            .distinct()
            .toList();
    Optional<Term> only =
        forms.stream()
            .limit(1)
            .filter(form -> !Forms.replace(loss, form, terms.local(Sign.UNKNOWN, 0), terms).noisy())
            .findFirst();
    isRidge = only.isPresent();
    for (Term form : only.map(List::of).orElse(forms)) {
      double[] steepest = steepest(Polynomial.of(form, region).slope());
      directions.add(steepest);
      directions.add(Vectors.scaled(steepest, -1));
    }
  }

  /** The move of length 1 that raises a function with this slope most, by Hölder's inequality. */
  private double[] steepest(double[] slope) {
    double[] move = new double[slope.length];
    double largest = PrimalProgram.unit(slope);
    if (norm == 1) {
      int top = Vectors.argmax(Arrays.stream(slope).map(Math::abs).toArray());
      move[top] = Math.signum(slope[top]);
      return move;
    }
    double power = Vectors.conjugate(norm) - 1;
    Arrays.setAll(move, j -> Math.signum(slope[j]) * Math.pow(Math.abs(slope[j]) / largest, power));
    return Vectors.scaled(move, 1 / PrimalProgram.unit(Vectors.norm(move, norm)));
  }

  /** Each point's distance from its origin, in radii. */
  double[] radii(Samples points, TransportBall ball) {
    double[] distances = points.withDistances(ball.centre(), norm).columns()[points.dimension()];
    return Vectors.scaled(distances, 1 / ball.radius());
  }

  /** Whether each point is in the support, and at order inf within the radius. */
  boolean[] allowed(Samples points) {
    Evaluator evaluator = new Evaluator(World.of(index -> points));
    List<double[]> excesses = new ArrayList<>();
    for (Condition condition : region.random().support().cuts()) {
      excesses.add(evaluator.violations(condition, points));
    }
    region
        .ball()
        .filter(ball -> Double.isInfinite(ball.order()))
        .map(ball -> radii(points, ball))
        .ifPresent(
            radii ->
                excesses.add(
                    Arrays.stream(radii).map(r -> r - 1 - TOLERANCES.negligible()).toArray()));
    boolean[] allowed = new boolean[points.size()];
    for (int a = 0; a < allowed.length; a++) {
      int point = a;
      allowed[a] = excesses.stream().allMatch(excess -> excess[point] <= 0);
    }
    return allowed;
  }

  /** The origins, moved one step each way along each axis. */
  List<Samples> neighbours() {
    Samples origins = region.origins();
    return axes().stream()
        .map(
            axis ->
                along(
                    origins,
                    rays(origins, a -> axis),
                    Vectors.filled(origins.size(), region.step())))
        .toList();
  }

  private List<double[]> axes() {
    List<double[]> axes = new ArrayList<>();
    for (int k = 0; k < 2 * region.rank(); k++) {
      axes.add(new double[region.rank()]);
      axes.get(k)[k / 2] = k % 2 == 0 ? 1 : -1;
    }
    return axes;
  }

  /** Each start's direction in the random variable's own coordinates, by component. */
  private double[][] rays(Samples starts, IntFunction<double[]> direction) {
    double[] zero = new double[starts.dimension()];
    double[][] rays = new double[starts.size()][];
    Arrays.setAll(rays, a -> region.moved(zero, 1, direction.apply(a)));
    return Samples.ofPoints(rays).columns();
  }

  /** The starts moved along their rays, and held within the box. */
  private Samples along(Samples starts, double[][] rays, double[] lengths) {
    double[][] columns = new double[rays.length][starts.size()];
    Support support = region.random().support();
    for (int j = 0; j < columns.length; j++) {
      for (int a = 0; a < lengths.length; a++) {
        columns[j][a] = support.clamp(j, starts.columns()[j][a] + lengths[a] * rays[j][a]);
      }
    }
    return new Samples(columns, starts.weights(), starts.origins());
  }

  /** The best point found from each sample of a ball, or else from each point in use. */
  Samples highest(Function<Samples, double[]> gain, Samples inUse) {
    Samples starts = region.ball().isPresent() ? region.origins() : inUse;
    Search search = new Search(gain, starts);
    directions.forEach(direction -> search.follow(starts, a -> direction));
    boolean free =
        region.ball().isPresent()
            && region.random().support().isEverything()
            && region.random().moments().isEmpty();
    // With no bounds, a function of one form is highest on that form's two rays.
    for (int sweep = 0; sweep < SWEEPS && !(free && isRidge); sweep++) {
      double[] before = search.heights.clone();
      double[][] uphill = uphill(search.best());
      search.follow(starts, a -> uphill[a]);
      if (!free) {
        axes().forEach(axis -> search.follow(search.best(), a -> axis));
      }
      if (Arrays.equals(before, search.heights)) {
        break;
      }
    }
    return search.best();
  }

  /** The steepest direction of the loss at each point, by central differences. */
  private double[][] uphill(Samples points) {
    double[] steps = new double[points.size()];
    double unit = PrimalProgram.unit(region.axes()[0]);
    Arrays.setAll(
        steps,
        a ->
            TOLERANCES.differenceStep()
                * Math.max(
                    1, Vectors.norm(Vectors.plus(points.point(a), -1, region.centre()), 2) / unit));
    double[][] slopes = new double[points.size()][region.rank()];
    for (int k = 0; k < region.rank(); k++) {
      double[] axis = region.axes()[k];
      double[] above = FixedLoss.values(loss, points.moved(axis, steps));
      double[] below = FixedLoss.values(loss, points.moved(axis, Vectors.scaled(steps, -1)));
      for (int a = 0; a < slopes.length; a++) {
        slopes[a][k] = Double.isFinite(above[a] - below[a]) ? above[a] - below[a] : 0;
      }
    }
    return Arrays.stream(slopes).map(this::steepest).toArray(double[][]::new);
  }

  private double reach() {
    return region
        .ball()
        .map(ball -> Double.isInfinite(ball.order()) ? region.step() : TOLERANCES.reach())
        .orElse(TOLERANCES.unboundedReach());
  }

  /** The highest point so far for each start. */
  private final class Search {
    final Function<Samples, double[]> gain;
    final Samples starts;
    final double[][] points;
    final double[] heights;

    Search(Function<Samples, double[]> gain, Samples starts) {
      this.gain = gain;
      this.starts = starts;
      points = new double[starts.size()][];
      Arrays.setAll(points, starts::point);
      heights = Vectors.filled(starts.size(), Double.NEGATIVE_INFINITY);
      visit(starts);
    }

    Samples best() {
      return new Samples(Samples.ofPoints(points).columns(), starts.weights(), starts.origins());
    }

    double[] visit(Samples trial) {
      poll.run();
      double[] values = gain.apply(trial);
      boolean[] allowed = allowed(trial);
      for (int a = 0; a < values.length; a++) {
        values[a] = allowed[a] && Double.isFinite(values[a]) ? values[a] : Double.NEGATIVE_INFINITY;
        if (values[a] > heights[a]) {
          heights[a] = values[a];
          points[a] = trial.point(a);
        }
      }
      return values;
    }

    /** Scans each start's ray, and narrows the highest stretch by golden sections. */
    void follow(Samples from, IntFunction<double[]> direction) {
      int n = from.size();
      double[][] rays = rays(from, direction);
      double[] at = new double[n];
      double[] top = Vectors.filled(n, Double.NEGATIVE_INFINITY);
      double shortest = reach();
      for (double length = reach(); length >= NEAR * region.step(); length /= 2) {
        shortest = length;
        double[] values = visit(along(from, rays, Vectors.filled(n, length)));
        for (int a = 0; a < n; a++) {
          at[a] = values[a] >= top[a] ? length : at[a];
          top[a] = Math.max(top[a], values[a]);
        }
      }
      double[] low = new double[n];
      double[] high = new double[n];
      for (int a = 0; a < n; a++) {
        low[a] = at[a] == shortest ? 0 : at[a] / 2;
        high[a] = Math.min(2 * at[a], reach());
      }
      for (int section = 0; section < SECTIONS; section++) {
        double[] trial = new double[n];
        Arrays.setAll(
            trial,
            a -> at[a] + GOLDEN * ((high[a] - at[a] > at[a] - low[a] ? high : low)[a] - at[a]));
        double[] values = visit(along(from, rays, trial));
        for (int a = 0; a < n; a++) {
          boolean beyond = trial[a] > at[a];
          if (values[a] > top[a]) {
            (beyond ? low : high)[a] = at[a];
            at[a] = trial[a];
            top[a] = values[a];
          } else {
            (beyond ? high : low)[a] = trial[a];
          }
        }
      }
    }
  }
}
