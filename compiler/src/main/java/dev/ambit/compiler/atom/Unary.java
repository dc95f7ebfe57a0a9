package dev.ambit.compiler.atom;

import dev.ambit.compiler.Rounding;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Program;
import java.util.List;

/** An atom of one argument. */
public interface Unary extends Atom {

  double value(double x);

  @Override
  default double value(double[] arguments) {
    return value(arguments[0]);
  }

  double derivative(double x);

  @Override
  default double derivative(int argument, double[] arguments) {
    return derivative(arguments[0]);
  }

  Affine lower(Program program, Affine x);

  @Override
  default Affine lower(Program program, List<Affine> arguments) {
    return lower(program, arguments.get(0));
  }

  /** 0 for a number that is only just negative. */
  static double clamp(double x) {
    return x < 0 && x > -Rounding.STANDARD.domain() ? 0 : x;
  }
}
