package dev.ambit.compiler.atom;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Program;
import java.util.ArrayList;
import java.util.List;

/** The p-norm of the arguments, for p from 1 to infinity. */
public record Norm(double p) implements Atom {
  @Override
  public String label() {
    return "norm";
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
  public double value(double[] arguments) {
    return Vectors.norm(arguments, p);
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
    int size = Affine.size(arguments);
    Affine bound = program.variable(size).withMagnitude(Affine.sum(arguments).magnitude());
    atMost(program, arguments, bound);
    return bound;
  }

  /** ‖entries‖ ≤ bound. In general |xₖ| ≤ rₖ^(1/p)·bound^(1−1/p) with Σ rₖ ≤ bound. */
  public void atMost(Program program, List<Affine> entries, Affine bound) {
    if (Double.isInfinite(p) || entries.size() == 1) {
      for (Affine entry : entries) {
        program.atMost(entry, bound);
        program.atMost(entry.times(-1), bound);
      }
    } else if (p == 2) {
      program.secondOrder(bound, entries);
    } else {
      List<Affine> shares = new ArrayList<>();
      for (Affine entry : entries) {
        Affine share =
            program.variable(p == 1 ? entry.size() : Math.max(Affine.size(entries), bound.size()));
        if (p == 1) {
          atMost(program, List.of(entry), share);
        } else {
          program.power(1 / p, share, bound, entry);
        }
        shares.add(share);
      }
      program.atMost(Affine.sum(shares), bound);
    }
  }
}
