package dev.ambit.compiler.model;

import dev.ambit.compiler.Vectors;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * The distributions of mean + Σₖ wₖ·factors[k] with ‖E w‖² ≤ gamma1 and E wwᵀ ⪯ gamma2·I, or, if
 * exact, with E w = 0 and E wwᵀ = I. The factors are a square root of the covariance.
 */
public record MomentSet(
    double[] mean, double[][] factors, double gamma1, double gamma2, boolean exact)
    implements AmbiguitySet {
  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.moments(this);
  }

  @Override
  public boolean ambiguous() {
    return true;
  }

  @Override
  public Optional<Samples> samples() {
    return Optional.empty();
  }

  @Override
  public Optional<Samples> scenarios() {
    return Optional.empty();
  }

  @Override
  public Optional<Samples> nominal() {
    return Optional.of(sigmaPoints());
  }

  @Override
  public Optional<TransportBall> transport() {
    return Optional.empty();
  }

  @Override
  public Optional<ToDoubleFunction<Samples>> penalty() {
    return Optional.empty();
  }

  @Override
  public double boundedOrder() {
    return 2;
  }

  @Override
  public AmbiguitySet within(Function<Samples, int[]> inSupport) {
    return this;
  }

  /** The distribution of ξ for a distribution of w. */
  public Samples coloured(Samples white) {
    double[][] columns = new double[mean.length][];
    for (int j = 0; j < mean.length; j++) {
      columns[j] = Vectors.filled(white.size(), mean[j]);
      for (int k = 0; k < factors.length; k++) {
        Vectors.addTo(columns[j], factors[k][j], white.columns()[k]);
      }
    }
    return new Samples(columns, white.weights());
  }

  /** Points with exactly the mean and the covariance, which give any quadratic its expectation. */
  public Samples sigmaPoints() {
    int rank = factors.length;
    double[][] columns = new double[mean.length][2 * rank];
    for (int j = 0; j < mean.length; j++) {
      for (int k = 0; k < rank; k++) {
        columns[j][2 * k] = mean[j] + factors[k][j] * Math.sqrt(rank);
        columns[j][2 * k + 1] = mean[j] - factors[k][j] * Math.sqrt(rank);
      }
    }
    return new Samples(columns, Vectors.filled(2 * rank, 0.5 / rank));
  }
}
