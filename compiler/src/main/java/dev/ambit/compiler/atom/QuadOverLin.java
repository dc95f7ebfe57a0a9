package dev.ambit.compiler.atom;

import dev.ambit.compiler.Rounding;
import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Program;
import java.util.Arrays;
import java.util.List;

/** Σ xₖ² / y for y ≥ 0, where y is the first argument. */
public record QuadOverLin() implements Atom {
  @Override
  public String label() {
    return "the square";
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
    return argument == 0 ? Sign.NONPOSITIVE : sign;
  }

  @Override
  public double value(double[] arguments) {
    double sum = 0;
    for (int k = 1; k < arguments.length; k++) {
      sum += arguments[k] * arguments[k];
    }
    double y = Unary.clamp(arguments[0]);
    if (y < 0) {
      return Double.NaN;
    }
    return y == 0 && sum < Rounding.STANDARD.domain() * Rounding.STANDARD.domain() ? 0 : sum / y;
  }

  @Override
  public double magnitude(double[] sizes) {
    double size = Vectors.max(Arrays.copyOfRange(sizes, 1, sizes.length));
    return sizes[0] > 0 ? size * size / sizes[0] : size;
  }

  @Override
  public double growth() {
    return 2;
  }

  @Override
  public Affine lower(Program program, List<Affine> arguments) {
    Affine y = arguments.get(0);
    List<Affine> entries = arguments.subList(1, arguments.size());
    Affine u = program.variable(Affine.size(arguments));
    // The ratio of the units of x and y brings both sides of the cone to the size of x.
    double ratio = 1;
    double magnitude = Affine.sum(entries).magnitude();
    if (y.magnitude() > 0) {
      for (Affine entry : entries) {
        ratio = program.scaling().unit(program, this, entry, magnitude);
      }
      ratio /= program.scaling().unit(program, List.of(this), y);
    }
    program.rotated(u, y.times(ratio), entries);
    return u.withMagnitude(magnitude).times(ratio);
  }
}
