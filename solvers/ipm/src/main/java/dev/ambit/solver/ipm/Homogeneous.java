package dev.ambit.solver.ipm;

import dev.ambit.solver.ipm.algebra.Vectors;
import dev.ambit.solver.ipm.cone.Point;
import dev.ambit.solver.ipm.kkt.Direction;
import dev.ambit.solver.ipm.kkt.KktSystem;

/**
 * The solution of the Newton equations, but for the gap's, with dτ = τ and no right side. It is
 * found as the iterate plus a small change, since Θb is of size 1/μ and would cancel.
 */
final class Homogeneous {
  private final Embedding embedding;
  private final KktSystem kkt;
  private final Direction direction;
  private final double[] shift;
  private final double[] slacks;
  private double gapChange;

  Homogeneous(Embedding embedding, KktSystem kkt) {
    this.embedding = embedding;
    this.kkt = kkt;
    direction = kkt.newDirection();
    shift = new double[embedding.b.length];
    slacks = new double[kkt.compliance.length];
  }

  /** Solves for it with the current factors. */
  void update() {
    Point point = embedding.point;
    Vectors.scale(2, point.z, shift);
    kkt.clearEqualities(shift);
    kkt.solve(-1, shift, direction);
    direction.step.add(1, point);
    direction.step.tau = point.tau;
    direction.step.kappa = -point.kappa;
    kkt.project(point.s, slacks, 0);
    for (int k = 0; k < slacks.length; k++) {
      direction.kept[k] -= kkt.compliance[k] == 0 ? 0 : slacks[k] / kkt.compliance[k];
    }
    gapChange = gapChange(direction.step);
  }

  /** Adds to a solution with dτ = 0 the multiple that makes the gap change as wanted. */
  void closeGap(double wanted, double kappaShift, Direction out) {
    out.step.tau = 0;
    out.step.kappa = -kappaShift;
    out.add((wanted - gapChange(out.step)) / gapChange, direction);
  }

  private double gapChange(Point step) {
    return Vectors.dot(embedding.c, step.x) + Vectors.dot(embedding.b, step.z) + step.kappa;
  }

  /** Its size beside the iterate's, which is huge where the system without τ is singular. */
  double growth() {
    return size(direction.step) / size(embedding.point);
  }

  private static double size(Point point) {
    return Vectors.largest(point.x) + Vectors.largest(point.z) + point.tau + Math.abs(point.kappa);
  }
}
