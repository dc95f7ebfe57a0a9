package dev.ambit.compiler.model;

import dev.ambit.compiler.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The distributions on some points within a positive maximum mean discrepancy of the centre, for
 * the kernel exp(−‖a − b‖²/(2·bandwidth²)).
 *
 * @param centre the samples, and with weight 0 the other points
 * @param points those of them that may have mass
 * @param radius the largest discrepancy
 * @param bandwidth the kernel's length
 */
public record MmdBall(Samples centre, int[] points, double radius, double bandwidth)
    implements FiniteSet {
  /** The kernel matrix is dense, and its factor takes cubic time. */
  public static final int MOST_POINTS = 2000;

  /** Around the samples, on the points. */
  public static MmdBall of(Samples samples, Samples points, double radius, double bandwidth) {
    Samples held = samples.merged(false);
    Samples all =
        Samples.union(List.of(held, points))
            .withWeights(Arrays.copyOf(held.weights(), held.size() + points.size()));
    int[] groups = all.groups(Vectors.range(all.dimension()));
    return new MmdBall(
        all.merged(true),
        Arrays.stream(groups, held.size(), groups.length).distinct().sorted().toArray(),
        radius,
        bandwidth);
  }

  /** Whether every sample is among the points. */
  public boolean holdsCentre() {
    return IntStream.range(0, centre.size())
        .allMatch(i -> centre.weights()[i] == 0 || Arrays.binarySearch(points, i) >= 0);
  }

  /**
   * The kernel less 1. A constant cancels between two distributions, and would take the digits of
   * points that are near for the bandwidth.
   */
  public double kernel(int i, int j) {
    double squares = 0;
    for (double[] column : centre.columns()) {
      double step = (column[i] - column[j]) / bandwidth;
      squares += step * step;
    }
    return Math.expm1(-squares / 2);
  }

  /** √((q − p)ᵀK(q − p)) for the probabilities q and the centre's p. */
  public double discrepancy(double[] q) {
    double[] change = Vectors.plus(q, -1, centre.weights());
    double square = 0;
    for (int i = 0; i < change.length; i++) {
      for (int j = 0; j < i; j++) {
        square += 2 * change[i] * change[j] * kernel(i, j);
      }
    }
    return Math.sqrt(Math.max(square, 0));
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.mmd(this);
  }

  @Override
  public boolean ambiguous() {
    return true;
  }

  @Override
  public Optional<ToDoubleFunction<Samples>> penalty() {
    return Optional.empty();
  }

  @Override
  public AmbiguitySet within(Function<Samples, int[]> inSupport) {
    int[] kept = inSupport.apply(centre);
    int[] left =
        Arrays.stream(points).map(i -> Arrays.binarySearch(kept, i)).filter(i -> i >= 0).toArray();
    return new MmdBall(centre.keeping(kept), left, radius, bandwidth);
  }
}
