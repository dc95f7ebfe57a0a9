package dev.ambit.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** A convex set of probabilities on three points, traced from a test of membership alone. */
final class Polygon {
  private static final double DEPTH = 5e-8;
  private static final int SECTORS = 16;

  private final double[] inside;
  private final Predicate<double[]> holds;
  private final List<double[]> corners = new ArrayList<>();

  Polygon(double[] inside, Predicate<double[]> holds) {
    this.inside = inside;
    this.holds = holds;
  }

  /** The largest q @ values. It rises and falls once around the edge, so a coarse scan finds it. */
  double largest(double[] values) {
    if (corners.isEmpty()) {
      for (int i = 0; i < SECTORS; i++) {
        double from = 2 * Math.PI * i / SECTORS;
        double to = 2 * Math.PI * (i + 1) / SECTORS;
        trace(from, edge(from), to, edge(to));
      }
    }
    int best = 0;
    double largest = Numbers.dot(corners.get(0), values);
    for (int reach = corners.size(); reach > 1; ) {
      int stride = (reach + 3) / 4;
      int middle = best;
      for (int step = -4; step <= 4; step++) {
        int i = Math.floorMod(middle + step * stride, corners.size());
        double value = Numbers.dot(corners.get(i), values);
        if (value > largest) {
          largest = value;
          best = i;
        }
      }
      reach = stride;
    }
    return largest;
  }

  /** Halves an arc until it lies close to its chord. */
  private void trace(double from, double[] start, double to, double[] end) {
    double angle = (from + to) / 2;
    double[] middle = edge(angle);
    double[] chord = Numbers.plus(end, -1, start);
    double area = chord[0] * (middle[1] - start[1]) - chord[1] * (middle[0] - start[0]);
    if (Math.abs(area) <= DEPTH * Numbers.norm(chord, 2) || to - from < 1e-8) {
      corners.add(start);
    } else {
      trace(from, start, angle, middle);
      trace(angle, middle, to, end);
    }
  }

  private double[] edge(double angle) {
    double[] way = {Math.cos(angle), Math.sin(angle), -Math.cos(angle) - Math.sin(angle)};
    double length =
        Search.edge(
            t -> {
              double[] q = Numbers.plus(inside, t, way);
              return q[0] > 0 && q[1] > 0 && q[2] > 0 && holds.test(q) ? 0 : 1;
            },
            0,
            2);
    return Numbers.plus(inside, length, way);
  }
}
