package dev.ambit.compiler.atom;

import dev.ambit.compiler.Rounding;
import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Program;
import java.util.List;

/**
 * A function from scalars to a scalar, with all that the compiler knows of it. Equal atoms must be
 * the same function.
 */
public interface Atom {
  /** The name that messages use. */
  String label();

  /** CONVEX, CONCAVE or UNKNOWN, jointly in its arguments. */
  Curvature curvature();

  /** The sign of its value. */
  Sign sign(List<Sign> arguments);

  /** The sign of its slope in one argument, given the sign of that argument. */
  Sign slope(int argument, Sign sign);

  /** Its value, or NaN outside its domain. */
  double value(double[] arguments);

  /** How fast it can grow: like this power of its arguments. */
  double growth();

  /** Whether its slope can tend to 0 far out without reaching it, as those of exp and √ do. */
  default boolean flattens() {
    return true;
  }

  /** The size of argument at which it bends, if it has one of its own; otherwise 0. */
  default double bend(double[] sizes) {
    return 0;
  }

  /** The size of its value for arguments of these sizes, of which 0 means unknown. */
  default double magnitude(double[] sizes) {
    return growth() == 0 || Double.isInfinite(growth()) ? 1 : Vectors.max(sizes);
  }

  /**
   * A form that cones keep above the function if it is convex, or below it if it is concave, and
   * that can equal it.
   */
  Affine lower(Program program, List<Affine> arguments);

  /** A subgradient's entry for one argument. */
  default double derivative(int argument, double[] arguments) {
    double step =
        Rounding.STANDARD.differenceStep()
            * Math.max(Math.abs(arguments[argument]), Rounding.STANDARD.differenceFloor());
    double[] moved = arguments.clone();
    moved[argument] += step;
    double above = value(moved);
    moved[argument] -= 2 * step;
    return (above - value(moved)) / (2 * step);
  }
}
