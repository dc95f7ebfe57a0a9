package dev.ambit.compiler.model;

import dev.ambit.compiler.Vectors;
import dev.ambit.data.Table;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A distribution on finitely many points. Nobody changes the arrays.
 *
 * @param columns for each component, its value at each point
 * @param weights each point's probability
 * @param origins for each point, the sample of the centre that it came from; null if it is that
 *     sample
 */
public record Samples(double[][] columns, double[] weights, int @Nullable [] origins) {

  public Samples(double[][] columns, double[] weights) {
    this(columns, weights, null);
  }

  /** Equally likely rows of a table that is stored by rows. */
  public static Samples ofRows(double[] flat, int rows, int dimension) {
    double[][] columns = new double[dimension][rows];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < dimension; j++) {
        columns[j][i] = flat[i * dimension + j];
      }
    }
    return new Samples(columns, Vectors.filled(rows, 1.0 / rows));
  }

  /** Equally likely points. */
  public static Samples ofPoints(double[]... points) {
    int dimension = points[0].length;
    double[] flat = new double[points.length * dimension];
    for (int i = 0; i < points.length; i++) {
      System.arraycopy(points[i], 0, flat, i * dimension, dimension);
    }
    return ofRows(flat, points.length, dimension);
  }

  /** The equal mixture of the distributions. */
  public static Samples union(List<Samples> parts) {
    double[][] columns = new double[parts.get(0).dimension()][];
    Arrays.setAll(
        columns,
        j -> parts.stream().flatMapToDouble(part -> Arrays.stream(part.columns[j])).toArray());
    return new Samples(
        columns,
        parts.stream()
            .flatMapToDouble(part -> Arrays.stream(part.weights))
            .map(w -> w / parts.size())
            .toArray());
  }

  public int size() {
    return weights.length;
  }

  public int dimension() {
    return columns.length;
  }

  public int origin(int point) {
    return origins == null ? point : origins[point];
  }

  public double[] point(int i) {
    double[] point = new double[columns.length];
    for (int j = 0; j < point.length; j++) {
      point[j] = columns[j][i];
    }
    return point;
  }

  /** The points as the rows of a table, with as many columns as there are names. */
  public Table table(List<String> names) {
    int width = names.size();
    double[] flat = new double[size() * width];
    Arrays.setAll(flat, e -> columns[e % width][e / width]);
    return Table.ofFlat(size(), width, flat, names, List.of());
  }

  /** With one more column: each point's distance from its origin in the centre. */
  public Samples withDistances(Samples centre, double norm) {
    double[][] lifted = Arrays.copyOf(columns, dimension() + 1);
    lifted[dimension()] = new double[size()];
    Arrays.setAll(
        lifted[dimension()],
        a -> Vectors.norm(Vectors.plus(point(a), -1, centre.point(origin(a))), norm));
    return new Samples(lifted, weights, origins);
  }

  public Samples centredAt(double[] origin) {
    return moved(origin, Vectors.filled(size(), -1));
  }

  /** E(ξξᵀ). */
  public double[][] secondMoment() {
    double[][] moment = new double[dimension()][dimension()];
    for (int a = 0; a < size(); a++) {
      double[] point = point(a);
      for (int j = 0; j < point.length; j++) {
        Vectors.addTo(moment[j], weights[a] * point[j], point);
      }
    }
    return moment;
  }

  public Samples withWeights(double[] others) {
    return new Samples(columns, others, origins);
  }

  /** These points with their weights as they are, each remembering where it came from. */
  public Samples select(int[] points) {
    double[][] chosen = new double[columns.length][];
    Arrays.setAll(chosen, j -> Vectors.select(columns[j], points));
    int[] from = new int[points.length];
    Arrays.setAll(from, i -> origin(points[i]));
    return new Samples(chosen, Vectors.select(weights, points), from);
  }

  /** This distribution, with the other's points at weight 0. */
  public Samples beside(Samples other) {
    int size = size() + other.size();
    double[][] joined = new double[Math.max(dimension(), other.dimension())][size];
    int[] from = new int[size];
    for (int a = 0; a < size; a++) {
      Samples part = a < size() ? this : other;
      int at = a < size() ? a : a - size();
      from[a] = part.origin(at);
      for (int j = 0; j < part.dimension(); j++) {
        joined[j][a] = part.columns[j][at];
      }
    }
    return new Samples(joined, Arrays.copyOf(weights, size), from);
  }

  /** These points as samples in their own right. */
  Samples keeping(int[] points) {
    Samples kept = select(points);
    return new Samples(kept.columns, kept.weights);
  }

  /** Each point moved by its step along the direction. */
  public Samples moved(double[] direction, double[] steps) {
    double[][] moved = columns.clone();
    for (int j = 0; j < direction.length; j++) {
      moved[j] = direction[j] == 0 ? columns[j] : Vectors.plus(columns[j], direction[j], steps);
    }
    return new Samples(moved, weights, origins);
  }

  /** For each point its group, where a group agrees on the components; numbered as they appear. */
  public int[] groups(int[] components) {
    int n = size();
    long[] hashes = new long[n];
    for (int j : components) {
      double[] column = columns[j];
      for (int i = 0; i < n; i++) {
        hashes[i] =
            (Long.rotateLeft(hashes[i], 29) ^ Double.doubleToRawLongBits(column[i] + 0.0))
                * 0x9E3779B97F4A7C15L;
      }
    }
    int bits = 33 - Integer.numberOfLeadingZeros(n);
    int[] slots = new int[1 << bits];
    int[] groups = new int[n];
    int count = 0;
    for (int i = 0; i < n; i++) {
      int slot = (int) (hashes[i] >>> (64 - bits));
      while (slots[slot] != 0
          && !(hashes[slots[slot] - 1] == hashes[i] && agree(slots[slot] - 1, i, components))) {
        slot = (slot + 1) & (slots.length - 1);
      }
      if (slots[slot] == 0) {
        slots[slot] = i + 1;
        groups[i] = count++;
      } else {
        groups[i] = groups[slots[slot] - 1];
      }
    }
    return groups;
  }

  private boolean agree(int a, int b, int[] components) {
    for (int j : components) {
      if (columns[j][a] != columns[j][b]) {
        return false;
      }
    }
    return true;
  }

  /** The same distribution with each point once, and without points of weight 0 unless kept. */
  public Samples merged(boolean keepEmpty) {
    int[] groups = groups(Vectors.range(dimension()));
    double[] totals = new double[size()];
    for (int i = 0; i < groups.length; i++) {
      totals[groups[i]] += weights[i];
    }
    int[] firsts = new int[size()];
    double[] kept = new double[size()];
    int count = 0;
    for (int i = 0, next = 0; i < groups.length; i++) {
      if (groups[i] == next && (totals[next++] > 0 || keepEmpty)) {
        firsts[count] = i;
        kept[count++] = totals[groups[i]];
      }
    }
    return count == size()
        ? this
        : new Samples(select(Arrays.copyOf(firsts, count)).columns, Arrays.copyOf(kept, count));
  }

  /** The first of the points nearest to the target, in the norm, on the components. */
  public int nearest(double[] target, int[] components, double norm) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    double[] difference = new double[components.length];
    for (int i = 0; i < size(); i++) {
      for (int k = 0; k < components.length; k++) {
        difference[k] = columns[components[k]][i] - target[components[k]];
      }
      double distance = Vectors.norm(difference, norm);
      if (distance < least) {
        least = distance;
        best = i;
      }
    }
    return best;
  }
}
