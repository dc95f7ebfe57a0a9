package dev.ambit.compiler.atom;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Program;
import java.util.List;

/** log Σ exp(xₖ). It also stands for softplus, as logsumexp(0, x). */
public record LogSumExp(String label) implements Atom {
  @Override
  public Curvature curvature() {
    return Curvature.CONVEX;
  }

  @Override
  public Sign sign(List<Sign> arguments) {
    return arguments.stream().anyMatch(Sign::isNonnegative) ? Sign.NONNEGATIVE : Sign.UNKNOWN;
  }

  @Override
  public Sign slope(int argument, Sign sign) {
    return Sign.NONNEGATIVE;
  }

  @Override
  public double value(double[] arguments) {
    int largest = Vectors.argmax(arguments);
    double rest = 0;
    for (int k = 0; k < arguments.length; k++) {
      rest += k == largest ? 0 : Math.exp(arguments[k] - arguments[largest]);
    }
    return arguments[largest] + Math.log1p(rest);
  }

  @Override
  public double derivative(int argument, double[] arguments) {
    return Math.exp(arguments[argument] - value(arguments));
  }

  @Override
  public double bend(double[] sizes) {
    return 1;
  }

  @Override
  public double growth() {
    return 1;
  }

  /** Σ exp(xₖ − u) ≤ 1, where the last term takes what the others leave. */
  @Override
  public Affine lower(Program program, List<Affine> arguments) {
    int size = Affine.size(arguments);
    Affine u = program.variable(size);
    Affine.Sum left = new Affine.Sum().add(1, Affine.ONE);
    for (Affine argument : arguments.subList(0, arguments.size() - 1)) {
      Affine share = program.variable(size);
      program.exponential(argument.minus(u), Affine.ONE, share);
      left.add(-1, share);
    }
    program.exponential(arguments.get(arguments.size() - 1).minus(u), Affine.ONE, left.build());
    return u.withMagnitude(1);
  }
}
