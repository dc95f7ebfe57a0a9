package dev.ambit.compiler.verify;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.evaluate.Evaluator;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.model.TransportBall;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import dev.ambit.compiler.term.Walk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A continuous set in coordinates w of about unit size, with ξ = centre + Σ wₖ·axes[k].
 *
 * @param random the random variable, with the support and the conditions
 * @param centre where w is 0
 * @param axes the directions of w
 * @param ball the ball, if the set is one; the axes are then a multiple of the identity
 * @param moments the bounds on the mean and the second moment of w, if the set states them
 */
record Region(
    RandomVariable random,
    double[] centre,
    double[][] axes,
    Optional<TransportBall> ball,
    Optional<Moments> moments) {

  /** Units are sought between this and its inverse. */
  private static final double SHORTEST = 0x1p-60;

  /** ‖E w‖² ≤ gamma1 and E wwᵀ ⪯ gamma2·I, or, if exact, E w = 0 and E wwᵀ = I. */
  record Moments(double gamma1, double gamma2, boolean exact) {}

  static Region around(RandomVariable random, TransportBall ball) {
    Samples samples = ball.centre();
    double[] mean = new double[samples.dimension()];
    Arrays.setAll(mean, j -> Vectors.dot(samples.columns()[j], samples.weights()));
    double unit = ball.radius();
    for (double[] column : samples.centredAt(mean).columns()) {
      unit = Math.max(unit, Vectors.powerMean(column, samples.weights(), 2));
    }
    double[][] axes = diagonal(Vectors.filled(mean.length, unit));
    return new Region(random, mean, axes, Optional.of(ball), Optional.empty());
  }

  static Region whitened(RandomVariable random, double[] mean, double[][] factors, Moments bounds) {
    return new Region(random, mean, factors, Optional.empty(), Optional.of(bounds));
  }

  /** A set of conditions alone, which give the centre and the units. */
  static Region of(RandomVariable random) {
    double[] centre = centre(random);
    double[] units = new double[centre.length];
    Arrays.setAll(units, j -> unit(random, centre, j));
    return new Region(random, centre, diagonal(units), Optional.empty(), Optional.empty());
  }

  /** A mean that is stated, or else the point of the box that is nearest to 0. */
  private static double[] centre(RandomVariable random) {
    double[] centre = new double[random.id().size()];
    for (Condition condition : random.moments()) {
      Term.Sum sum = Terms.asSum(condition.term());
      if (condition.kind() == Condition.Kind.ZERO
          && sum.size() == 1
          && sum.item(0) instanceof Term.Expectation mean
          && mean.body() instanceof Term.Noise noise) {
        centre[noise.component()] = -sum.constant() / sum.coefficient(0);
      }
    }
    Arrays.setAll(centre, j -> random.support().clamp(j, centre[j]));
    return centre;
  }

  /** How far the axis runs, on its longer side, before a condition ends it; 1 if none does. */
  private static double unit(RandomVariable random, double[] centre, int axis) {
    List<Limit> limits =
        Stream.concat(random.support().conditions().stream(), random.moments().stream())
            .flatMap(Region::limits)
            .filter(limit -> mentions(limit.term, axis))
            .toList();
    return PrimalProgram.unit(exit(limits, centre, axis, 1), exit(limits, centre, axis, -1));
  }

  /** sign·term ≤ 0. */
  private record Limit(double sign, Term term) {}

  private static Stream<Limit> limits(Condition condition) {
    return condition.kind() == Condition.Kind.SEMIDEFINITE
        ? IntStream.range(0, condition.order())
            .mapToObj(j -> new Limit(-1, condition.terms().get(j * (condition.order() + 1))))
        : Arrays.stream(SemiInfinite.sides(condition))
            .mapToObj(sign -> new Limit(sign, condition.term()));
  }

  /**
   * The least step that raises a limit by its own slack, or 0. One that binds at once is no unit.
   */
  private static double exit(List<Limit> limits, double[] centre, int axis, double side) {
    double[] slacks = at(limits, centre);
    boolean[] binds = new boolean[slacks.length];
    double first =
        Math.max(
            SHORTEST,
            VerifyTolerances.STANDARD.root() * Vectors.norm(centre, Double.POSITIVE_INFINITY));
    for (double step = first; step < 1 / SHORTEST; step *= 2) {
      double[] point = centre.clone();
      point[axis] += side * step;
      double[] values = at(limits, point);
      for (int k = 0; k < slacks.length; k++) {
        boolean beyond = values[k] - slacks[k] > Math.abs(slacks[k]);
        binds[k] |= beyond && step == first;
        if (beyond && !binds[k]) {
          return step;
        }
      }
    }
    return 0;
  }

  private static boolean mentions(Term term, int component) {
    return Walk.find(Term.Noise.class, List.of(term), t -> true).stream()
        .anyMatch(noise -> noise.component() == component);
  }

  private static double[] at(List<Limit> limits, double[] point) {
    Samples sure = Samples.ofPoints(point);
    Evaluator evaluator = new Evaluator(World.of(index -> sure));
    return limits.stream().mapToDouble(limit -> limit.sign * evaluator.value(limit.term)).toArray();
  }

  private static double[][] diagonal(double[] entries) {
    double[][] matrix = new double[entries.length][entries.length];
    for (int j = 0; j < entries.length; j++) {
      matrix[j][j] = entries[j];
    }
    return matrix;
  }

  /** constant + slope·w[axis] ≥ 0. */
  record Side(int axis, double constant, double slope) {}

  /** The sides of the support's box; none where the axes are a covariance's factors. */
  List<Side> sides() {
    List<Side> sides = new ArrayList<>();
    for (int j = 0; j < rank() && moments.isEmpty(); j++) {
      sides.add(new Side(j, (centre[j] - random.support().lower()[j]) / axes[j][j], 1));
      sides.add(new Side(j, (random.support().upper()[j] - centre[j]) / axes[j][j], -1));
    }
    sides.removeIf(side -> !(side.constant < VerifyTolerances.STANDARD.unboundedReach()));
    return sides;
  }

  int rank() {
    return axes.length;
  }

  /** Where the mass starts: at the samples, or all at the centre. */
  Samples origins() {
    return ball.map(TransportBall::centre).orElseGet(() -> Samples.ofPoints(centre));
  }

  /** The unit of a move from an origin, in w: the radius, if there is one. */
  double step() {
    return ball.map(around -> around.radius() / axes[0][0]).orElse(1.0);
  }

  /** Each origin's coordinate on one axis. */
  double[] start(int axis) {
    return ball.map(
            around ->
                Arrays.stream(around.centre().columns()[axis])
                    .map(value -> (value - centre[axis]) / axes[0][0])
                    .toArray())
        .orElseGet(() -> new double[1]);
  }

  /** The point that lies length·w from another. */
  double[] moved(double[] from, double length, double[] w) {
    double[] point = from.clone();
    for (int k = 0; k < w.length; k++) {
      if (w[k] != 0) {
        Vectors.addTo(point, length * w[k], axes[k]);
      }
    }
    return point;
  }

  /** The nearest point of the support's box. */
  double[] clamped(double[] point) {
    double[] inside = new double[point.length];
    Arrays.setAll(inside, j -> random.support().clamp(j, point[j]));
    return inside;
  }

  /** Whether each sample moves within a ball of its own, whatever the others do. */
  boolean isPointwise() {
    return random.moments().isEmpty()
        && ball.filter(around -> Double.isInfinite(around.order())).isPresent();
  }
}
