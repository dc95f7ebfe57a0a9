package dev.ambit.compiler.atom;

import dev.ambit.compiler.Rounding;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Program;
import java.util.List;

/** x·log(x/y) for x, y ≥ 0. It also stands for entropy, as −rel_entr(x, 1). */
public record RelativeEntropy(String label) implements Atom {
  @Override
  public Curvature curvature() {
    return Curvature.CONVEX;
  }

  @Override
  public Sign sign(List<Sign> arguments) {
    return Sign.UNKNOWN;
  }

  @Override
  public Sign slope(int argument, Sign sign) {
    return argument == 0 ? Sign.UNKNOWN : Sign.NONPOSITIVE;
  }

  @Override
  public double value(double[] arguments) {
    double x = Unary.clamp(arguments[0]);
    double y = Unary.clamp(arguments[1]);
    if (x < 0 || y < 0) {
      return Double.NaN;
    }
    return x == 0 || (y == 0 && x < Rounding.STANDARD.domain()) ? 0 : x * Math.log(x / y);
  }

  @Override
  public double derivative(int argument, double[] arguments) {
    double ratio = arguments[0] / arguments[1];
    return argument == 0 ? Math.log(ratio) + 1 : -ratio;
  }

  @Override
  public double growth() {
    return Math.nextUp(1.0);
  }

  /** x·exp(−u/x) ≤ y. */
  @Override
  public Affine lower(Program program, List<Affine> arguments) {
    Affine u = program.variable(Affine.size(arguments));
    program.exponential(u.times(-1), arguments.get(0), arguments.get(1));
    return u.withMagnitude(arguments.get(0).magnitude());
  }
}
