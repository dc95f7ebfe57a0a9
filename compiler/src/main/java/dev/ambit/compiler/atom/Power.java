package dev.ambit.compiler.atom;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.Words;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Program;
import java.util.List;

/** xᵖ for p other than 0 and 1. Unless p is even and positive, the base is not negative. */
public record Power(double exponent) implements Unary {
  public static final Power SQUARE = new Power(2);

  public boolean even() {
    return exponent > 0 && exponent % 2 == 0;
  }

  /** Whether it has values below 0 that its cones leave out, as x³ and 1/x do. */
  public boolean cutsDomain(Sign base) {
    return exponent % 1 == 0 && !even() && !base.isNonnegative();
  }

  /** Whether it rises on a domain that ends at 0, so that a convex base can leave that domain. */
  public boolean risesFromZero(Sign base) {
    return exponent > 1 && !even() && !base.isNonnegative();
  }

  @Override
  public String label() {
    return exponent == 0.5 ? "sqrt" : "the power ^" + Words.number(exponent);
  }

  @Override
  public Curvature curvature() {
    return exponent > 0 && exponent < 1 ? Curvature.CONCAVE : Curvature.CONVEX;
  }

  @Override
  public Sign sign(List<Sign> arguments) {
    return Math.abs(exponent % 2) == 1 && !arguments.get(0).isNonnegative()
        ? Sign.UNKNOWN
        : Sign.NONNEGATIVE;
  }

  @Override
  public Sign slope(int argument, Sign sign) {
    return even() ? sign : Sign.of(exponent);
  }

  @Override
  public double value(double x) {
    return exponent == 2 ? x * x : Math.pow(exponent % 1 == 0 ? x : Unary.clamp(x), exponent);
  }

  @Override
  public double derivative(double x) {
    return exponent * Math.pow(x, exponent - 1);
  }

  @Override
  public double magnitude(double[] sizes) {
    return Math.pow(sizes[0], exponent);
  }

  @Override
  public boolean flattens() {
    return exponent < 1;
  }

  @Override
  public double growth() {
    return Math.max(exponent, 0);
  }

  /** With y = x/unit: |y| ≤ u^(1/p) for p above 1, |u| ≤ yᵖ below 1, and 1 ≤ u·y⁻ᵖ below 0. */
  @Override
  public Affine lower(Program program, Affine x) {
    Affine u = program.variable(x.size());
    boolean root = curvature() == Curvature.CONCAVE;
    double unit =
        program
            .scaling()
            .unit(
                program,
                this,
                x,
                answer ->
                    root ? Math.pow(Vectors.rootMeanSquare(answer.values(u)), 1 / exponent) : 0);
    Affine y = x.times(1 / unit);
    if (exponent > 1) {
      program.power(1 / exponent, u, Affine.ONE, y);
      if (!even()) {
        program.nonnegative(y);
      }
    } else if (exponent > 0) {
      program.power(exponent, y, Affine.ONE, u);
    } else {
      program.power(1 / (1 - exponent), u, y, Affine.ONE);
    }
    return u.withMagnitude(1).times(Math.pow(unit, exponent));
  }
}
