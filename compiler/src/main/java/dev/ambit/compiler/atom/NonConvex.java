package dev.ambit.compiler.atom;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Program;
import java.util.List;

/** Functions that can be evaluated, on data and in reports, but have no cone. */
public enum NonConvex implements Atom {
  SIN("sin"),
  COS("cos"),
  /** The first argument to the power of the second. */
  POWER("a power with a varying exponent"),
  /** 1 where every argument is at most 0. */
  INDICATOR("prob");

  private final String label;

  NonConvex(String label) {
    this.label = label;
  }

  @Override
  public String label() {
    return label;
  }

  @Override
  public Curvature curvature() {
    return Curvature.UNKNOWN;
  }

  @Override
  public Sign sign(List<Sign> arguments) {
    return this == INDICATOR ? Sign.NONNEGATIVE : Sign.UNKNOWN;
  }

  @Override
  public Sign slope(int argument, Sign sign) {
    return Sign.UNKNOWN;
  }

  @Override
  public double value(double[] arguments) {
    return switch (this) {
      case SIN -> Math.sin(arguments[0]);
      case COS -> Math.cos(arguments[0]);
      case POWER -> Math.pow(arguments[0], arguments[1]);
      case INDICATOR -> Vectors.max(arguments) <= 0 ? 1 : 0;
    };
  }

  @Override
  public double growth() {
    return this == POWER ? Double.POSITIVE_INFINITY : 0;
  }

  @Override
  public Affine lower(Program program, List<Affine> arguments) {
    throw new IllegalStateException(label + " has no curvature, so it is never lowered");
  }
}
