package dev.ambit.compiler.atom;

import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.program.ReductionKind;
import dev.ambit.compiler.program.Scaling;
import java.util.List;

/** u·(exp(z/u) − 1) for u ≥ 0: the exponential loss at aversion 1/u, and the conjugate of KL. */
public record ExpLoss() implements Atom {
  @Override
  public String label() {
    return "the exponential loss";
  }

  @Override
  public Curvature curvature() {
    return Curvature.CONVEX;
  }

  @Override
  public Sign sign(List<Sign> arguments) {
    return arguments.get(0);
  }

  @Override
  public Sign slope(int argument, Sign sign) {
    return argument == 0 ? Sign.NONNEGATIVE : Sign.UNKNOWN;
  }

  @Override
  public double value(double[] arguments) {
    double z = arguments[0];
    double u = Unary.clamp(arguments[1]);
    if (u <= 0) {
      return u == 0 && z <= 0 ? 0 : Double.POSITIVE_INFINITY;
    }
    // expm1 is several times slower than exp, and only a small exponent needs it.
    return u * (Math.abs(z) < 0.01 * u ? Math.expm1(z / u) : Math.exp(z / u) - 1);
  }

  @Override
  public double derivative(int argument, double[] arguments) {
    double ratio = arguments[0] / arguments[1];
    return argument == 0 ? Math.exp(ratio) : Math.exp(ratio) * (1 - ratio) - 1;
  }

  @Override
  public double magnitude(double[] sizes) {
    return sizes[0];
  }

  @Override
  public double bend(double[] sizes) {
    return sizes[1];
  }

  @Override
  public double growth() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public Affine lower(Program program, List<Affine> arguments) {
    Affine z = arguments.get(0);
    Affine u = arguments.get(1);
    Affine bound = program.variable(Affine.size(arguments)).withMagnitude(z.magnitude());
    atMost(program, z, u, bound);
    return bound;
  }

  /** u·(exp(z/u) − 1) ≤ bound. */
  public static void atMost(Program program, Affine z, Affine u, Affine bound) {
    Object cone = List.of(new ExpLoss(), u.width() == 0 ? u.magnitude() : 0);
    if (program.scaling().small(program, cone, z, u)) {
      // z + z²/(2u − 2z/3) ≤ bound, with the two sides of the cone brought to the size of z.
      program.record(ReductionKind.SMALL_EXPONENT);
      double ratio =
          program.scaling().unit(program, cone, z)
              / program.scaling().unit(program, List.of(cone), u);
      Affine w = z;
      Affine rest = bound;
      if (program.hasIntegers()) {
        // The form lies above exp far from 0, and could hide another whole solution. Continued by
        // its tangents it lies below, so an optimum with small exponents is the true one.
        w = program.variable(Math.max(z.size(), u.size())).sizedLike(z);
        double edge = Scaling.SMALL_EXPONENT;
        Affine beyond = z.minus(w);
        rest =
            bound.minus(
                Max.PLAIN.lower(
                    program, List.of(beyond.times(Math.exp(-edge)), beyond.times(Math.exp(edge)))));
      }
      program.rotated(
          rest.minus(w).times(1 / ratio), u.times(2).plus(-2.0 / 3, w).times(ratio), List.of(w));
    } else {
      program.record(ReductionKind.LOG_SPACE);
      program.exponential(z, u, u.plus(bound));
    }
  }
}
