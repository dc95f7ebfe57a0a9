package dev.ambit.compiler.atom;

import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Program;
import java.util.List;

/** x² within the threshold m, and 2m·|x| − m² outside. */
public record Huber(double threshold) implements Unary {
  @Override
  public String label() {
    return "huber";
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
    return sign;
  }

  @Override
  public double value(double x) {
    return Math.abs(x) <= threshold ? x * x : threshold * (2 * Math.abs(x) - threshold);
  }

  @Override
  public double derivative(double x) {
    return 2 * Math.max(-threshold, Math.min(threshold, x));
  }

  @Override
  public double magnitude(double[] sizes) {
    return value(sizes[0]);
  }

  @Override
  public boolean flattens() {
    return false;
  }

  @Override
  public double bend(double[] sizes) {
    return threshold;
  }

  @Override
  public double growth() {
    return 1;
  }

  /** The minimum over w of w² + 2m·|x − w|. */
  @Override
  public Affine lower(Program program, Affine x) {
    double guess = x.magnitude() == 0 ? threshold : Math.min(threshold, x.magnitude());
    Affine w = program.variable(x.size()).withMagnitude(guess);
    Affine outside = Max.ABSOLUTE.lower(program, List.of(x.minus(w), w.minus(x)));
    return Power.SQUARE.lower(program, w).plus(2 * threshold, outside);
  }
}
