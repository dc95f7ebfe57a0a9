package dev.ambit.compiler.atom;

import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Program;
import java.util.List;

/** eˣ. */
public record Exp() implements Unary {
  @Override
  public String label() {
    return "exp";
  }

  @Override
  public Curvature curvature() {
    return Curvature.CONVEX;
  }

  @Override
  public Sign sign(List<Sign> arguments) {
    return Sign.NONNEGATIVE;
  }

  @Override
  public Sign slope(int argument, Sign sign) {
    return Sign.NONNEGATIVE;
  }

  @Override
  public double value(double x) {
    return Math.exp(x);
  }

  @Override
  public double derivative(double x) {
    return Math.exp(x);
  }

  @Override
  public double bend(double[] sizes) {
    return 1;
  }

  @Override
  public double growth() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public Affine lower(Program program, Affine x) {
    double shift = program.scaling().shift(program, x);
    Affine u = program.variable(x.size());
    program.exponential(x.plus(-shift), Affine.ONE, u);
    return u.withMagnitude(1).times(Math.exp(shift));
  }
}
