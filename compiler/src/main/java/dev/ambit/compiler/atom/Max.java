package dev.ambit.compiler.atom;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Program;
import java.util.List;

/** The largest argument. It also stands for pos, for min, negated, and for abs, as max(x, −x). */
public record Max(boolean absolute) implements Atom {
  public static final Max PLAIN = new Max(false);
  public static final Max ABSOLUTE = new Max(true);

  @Override
  public String label() {
    return absolute ? "abs" : "max";
  }

  @Override
  public Curvature curvature() {
    return Curvature.CONVEX;
  }

  @Override
  public Sign sign(List<Sign> arguments) {
    if (absolute || arguments.stream().anyMatch(Sign::isNonnegative)) {
      return Sign.NONNEGATIVE;
    }
    return arguments.stream().allMatch(Sign::isNonpositive) ? Sign.NONPOSITIVE : Sign.UNKNOWN;
  }

  @Override
  public Sign slope(int argument, Sign sign) {
    return Sign.NONNEGATIVE;
  }

  @Override
  public double value(double[] arguments) {
    return Vectors.max(arguments);
  }

  @Override
  public double derivative(int argument, double[] arguments) {
    return argument == Vectors.argmax(arguments) ? 1 : 0;
  }

  @Override
  public boolean flattens() {
    return false;
  }

  @Override
  public double growth() {
    return 1;
  }

  @Override
  public Affine lower(Program program, List<Affine> arguments) {
    if (arguments.size() == 1) {
      return arguments.get(0);
    }
    double level = arguments.stream().mapToDouble(Affine::level).max().orElseThrow();
    Affine column = program.variable(Affine.size(arguments));
    Affine bound = column.plus(level);
    Affine largest = arguments.get(0);
    for (Affine argument : arguments) {
      program.atMost(argument, bound);
      largest = argument.magnitude() > largest.magnitude() ? argument : largest;
    }
    return level == 0
        ? column.sizedLike(largest)
        : column.sizedLike(largest.plus(-largest.level())).plus(level);
  }
}
