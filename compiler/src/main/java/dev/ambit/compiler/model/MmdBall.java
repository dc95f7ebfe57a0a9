package dev.ambit.compiler.model;

import dev.ambit.compiler.Fault;
import dev.ambit.compiler.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The distributions on some points within a positive maximum mean discrepancy of the samples.
 *
 * @param centre the points, each with the weight of the samples at it
 * @param elsewhere the samples that are not among the points, with their weights
 * @param radius the largest discrepancy
 * @param kernel on the points, and after them those samples
 */
public record MmdBall(Samples centre, Samples elsewhere, double radius, GaussianKernel kernel)
    implements FiniteSet {
  /** The kernel matrix is dense, and its factor takes cubic time. */
  public static final int MOST_POINTS = 2000;

  /** Around the samples, on the points. */
  public static MmdBall of(Samples samples, Samples points, double radius, double bandwidth) {
    Samples distinct = points.withWeights(new double[points.size()]).merged(true);
    Samples all = joined(distinct, samples.merged(false)).merged(true);
    return new MmdBall(
        all.keeping(Vectors.range(distinct.size())),
        all.keeping(IntStream.range(distinct.size(), all.size()).toArray()),
        radius,
        new GaussianKernel(all, bandwidth));
  }

  private static Samples joined(Samples first, Samples second) {
    Samples union = Samples.union(List.of(first, second));
    return union.withWeights(Vectors.scaled(union.weights(), 2));
  }

  /** Whether every sample is among the points. */
  public boolean holdsCentre() {
    return elsewhere.size() == 0;
  }

  /** The discrepancy between these probabilities of the points and the samples. */
  public double discrepancy(double[] q) {
    return kernel.norm(
        Vectors.plus(Arrays.copyOf(q, kernel.points().size()), -1, kernel.points().weights()));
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
  public Optional<Samples> nominal() {
    return Optional.of(holdsCentre() ? centre : kernel.points().merged(false));
  }

  @Override
  public Optional<ToDoubleFunction<Samples>> penalty() {
    return Optional.empty();
  }

  @Override
  public AmbiguitySet within(Function<Samples, int[]> inSupport) {
    Samples kept = centre.keeping(inSupport.apply(centre));
    if (kept.size() == 0) {
      throw new Fault(
          "the set is empty: none of its points lies in the support", "widen the support");
    }
    return new MmdBall(
        kept, elsewhere, radius, new GaussianKernel(joined(kept, elsewhere), kernel.bandwidth()));
  }
}
