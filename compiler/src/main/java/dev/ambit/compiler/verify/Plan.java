package dev.ambit.compiler.verify;

import dev.ambit.compiler.Spectrum;
import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.model.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Where each origin's mass goes, read from the masses and moves of a program's atoms. */
final class Plan {
  private static final VerifyTolerances TOLERANCES = VerifyTolerances.STANDARD;

  /** A share of an origin's mass, and how far it moves, in the region's steps. */
  private record Leg(double share, double[] move) {}

  private final Region region;
  private final Samples origins;
  private final List<List<Leg>> legs = new ArrayList<>();

  /** At first nothing moves. */
  Plan(Region region) {
    this.region = region;
    origins = region.origins();
    for (int i = 0; i < origins.size(); i++) {
      legs.add(List.of(new Leg(1, new double[region.rank()])));
    }
  }

  /**
   * Adds moves along other axes. Any coupling with the moves so far has the same gain and cost, and
   * the one that pairs them in order has the fewest points.
   *
   * @param masses by atom and origin
   * @param moves by atom, axis and origin, each times its mass; one number stands for all origins
   */
  void couple(List<double[]> masses, List<List<double[]>> moves) {
    for (int i = 0; i < legs.size(); i++) {
      int origin = i;
      double[] shares = masses.stream().mapToDouble(mass -> Math.max(mass[origin], 0)).toArray();
      double[][] moments =
          moves.stream()
              .map(move -> move.stream().mapToDouble(m -> m[m.length == 1 ? 0 : origin]).toArray())
              .toArray(double[][]::new);
      legs.set(i, coupled(legs.get(i), finite(shares, moments)));
    }
  }

  /**
   * An atom with a move and no mass is a supremum that is only approached. It borrows a little mass
   * from the heaviest, and one with neither joins the heaviest. Both keep every convex condition.
   */
  private static List<Leg> finite(double[] shares, double[][] moments) {
    int heavy = Vectors.argmax(shares);
    double[] anchor = Vectors.scaled(moments[heavy], 1 / shares[heavy]);
    double total = Vectors.sum(shares);
    List<Leg> legs = new ArrayList<>();
    double left = 1;
    for (int k = 0; k < shares.length; k++) {
      double[] beyond = Vectors.plus(moments[k], -shares[k], anchor);
      if (k != heavy && Vectors.norm(beyond, 2) > TOLERANCES.negligible()) {
        double share = Math.max(shares[k] / total, TOLERANCES.leastMass());
        legs.add(new Leg(share, Vectors.plus(anchor, 1 / share, beyond)));
        left -= share;
      }
    }
    legs.add(new Leg(left, anchor));
    return legs;
  }

  private static List<Leg> coupled(List<Leg> first, List<Leg> second) {
    List<Leg> joint = new ArrayList<>();
    double start = 0;
    for (Leg a : first) {
      double from = 0;
      for (Leg b : second) {
        double overlap = Math.min(start + a.share, from + b.share) - Math.max(start, from);
        if (overlap > 0) {
          joint.add(new Leg(overlap, Vectors.plus(a.move, 1, b.move)));
        }
        from += b.share;
      }
      start += a.share;
    }
    return joint;
  }

  /** Splits each point into pairs about it, which bring E wwᵀ up to this matrix. */
  Plan spreadTo(double[][] second) {
    double[][] missing = Arrays.stream(second).map(double[]::clone).toArray(double[][]::new);
    double[][] starts = new double[region.rank()][];
    Arrays.setAll(starts, region::start);
    Samples inRegion = new Samples(starts, origins.weights());
    for (int i = 0; i < legs.size(); i++) {
      for (Leg leg : legs.get(i)) {
        double[] w = Vectors.plus(inRegion.point(i), region.step(), leg.move);
        for (int j = 0; j < w.length; j++) {
          Vectors.addTo(missing[j], -origins.weights()[i] * leg.share * w[j], w);
        }
      }
    }
    Spectrum spectrum = Spectrum.of(missing);
    int[] directions =
        IntStream.range(0, missing.length)
            .filter(k -> spectrum.values()[k] > TOLERANCES.negligible())
            .toArray();
    Plan spread = new Plan(region);
    for (int i = 0; i < legs.size(); i++) {
      List<Leg> split = new ArrayList<>();
      for (Leg leg : legs.get(i)) {
        for (int k : directions) {
          double length = Math.sqrt(directions.length * spectrum.values()[k]) / region.step();
          for (double side : new double[] {length, -length}) {
            double[] move = Vectors.plus(leg.move, side, spectrum.vectors()[k]);
            split.add(new Leg(leg.share / (2 * directions.length), move));
          }
        }
      }
      spread.legs.set(i, split.isEmpty() ? legs.get(i) : split);
    }
    return spread;
  }

  /** The points, brought back within the box and the ball where rounding took them out. */
  Samples distribution() {
    List<Leg> all = legs.stream().flatMap(List::stream).toList();
    int[] from =
        IntStream.range(0, legs.size())
            .flatMap(i -> IntStream.generate(() -> i).limit(legs.get(i).size()))
            .toArray();
    double[] weights = new double[from.length];
    Arrays.setAll(weights, a -> origins.weights()[from[a]] * all.get(a).share);
    double[] excess = Vectors.filled(from.length, 1);
    region
        .ball()
        .ifPresent(
            ball -> {
              double[] lengths =
                  all.stream().mapToDouble(leg -> Vectors.norm(leg.move, ball.norm())).toArray();
              double mean = Vectors.powerMean(lengths, weights, ball.order());
              Arrays.setAll(
                  excess, a -> Math.max(1, Double.isInfinite(ball.order()) ? lengths[a] : mean));
            });
    double[][] points = new double[from.length][];
    Arrays.setAll(
        points,
        a ->
            region.clamped(
                region.moved(origins.point(from[a]), region.step() / excess[a], all.get(a).move)));
    return new Samples(Samples.ofPoints(points).columns(), weights, from);
  }
}
