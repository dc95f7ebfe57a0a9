package dev.ambit.solver.ipm;

import static dev.ambit.solver.ipm.MethodTolerances.TOLERANCES;

import dev.ambit.solver.ipm.algebra.Vectors;
import dev.ambit.solver.ipm.cone.Point;
import dev.ambit.solver.ipm.kkt.Direction;
import dev.ambit.solver.ipm.kkt.KktSystem;
import java.util.Arrays;

/**
 * Refines a Newton step by generalised conjugate residuals, which also remove the errors that
 * regularisation leaves in a few directions. Each error counts against its room: the residual that
 * the step is to remove, or a slack's distance from its bound. So most steps need no refinement.
 */
final class Refinement {
  private static final int MOST_CORRECTIONS = 10;
  private static final int MOST_UNCHECKED = 3;

  /** Steps go unchecked only until μ has fallen by this factor. */
  private static final double UNCHECKED_FALL = 5;

  /** A change to a step, what it adds to the errors, and the error that storing it causes. */
  private static final class Correction {
    final Direction change;
    final double[] effect;
    double noise;

    Correction(Direction change, int errors) {
      this.change = change;
      effect = new double[errors];
    }
  }

  private final Embedding embedding;
  private final KktSystem kkt;
  private final Homogeneous homogeneous;
  private final int columns;
  private final Correction[] corrections = new Correction[MOST_CORRECTIONS];

  /** The errors of the dual equations and then of the kept terms, each in units of its room. */
  private final double[] error;

  private final double[] room;
  private final double[] absolute;
  private double primalRoom;
  private double dualRoom;
  private boolean needed;
  private double safeMu;
  private int unchecked;

  Refinement(Embedding embedding, KktSystem kkt, Homogeneous homogeneous) {
    this.embedding = embedding;
    this.kkt = kkt;
    this.homogeneous = homogeneous;
    columns = embedding.c.length;
    error = new double[columns + kkt.compliance.length];
    room = new double[error.length];
    absolute = new double[error.length];
  }

  /** Forgets the last solve. */
  void reset() {
    safeMu = Double.POSITIVE_INFINITY;
  }

  /** Errors grow like 1/μ², so after a tiny one a few short steps go unchecked. */
  boolean needless() {
    return embedding.mu > safeMu && unchecked++ < MOST_UNCHECKED;
  }

  /** Takes the room from the current iterate. */
  void prepare() {
    primalRoom = embedding.primalNorm + TOLERANCES.leastResidual() * embedding.mu;
    dualRoom = embedding.dualNorm + TOLERANCES.leastResidual() * embedding.mu;
    Arrays.fill(room, 0, columns, dualRoom);
    for (int k = 0; k < kkt.compliance.length; k++) {
      double compliance = Math.abs(kkt.compliance[k]);
      room[columns + k] = compliance == 0 ? primalRoom : Math.sqrt(compliance * embedding.mu);
    }
  }

  /** Whether the last step came from the factors with an error that is not negligible. */
  boolean needed() {
    return needed;
  }

  /** Refines a step that removes this share of the residuals, and returns the error left. */
  double refine(double share, Direction direction) {
    measure(share, direction, error);
    double largest = Vectors.largest(error);
    needed = largest > TOLERANCES.trustedStep();
    boolean ample = largest < TOLERANCES.ampleStep() && Double.isFinite(direction.step.tau);
    safeMu = ample ? embedding.mu / UNCHECKED_FALL : Double.POSITIVE_INFINITY;
    unchecked = 0;
    for (int k = 0; k < MOST_CORRECTIONS && largest > TOLERANCES.accurateStep(); k++) {
      Correction correction = correction(k);
      double factor = -along(error, correction);
      if (!(Math.abs(factor) * correction.noise < largest)) {
        break;
      }
      Vectors.add(factor, correction.effect, error);
      direction.add(factor, correction.change);
      largest = Vectors.largest(error);
    }
    return Double.isFinite(direction.step.tau) ? largest : Double.POSITIVE_INFINITY;
  }

  /** The k-th correction, whose effect is orthogonal to the earlier ones. */
  private Correction correction(int k) {
    if (corrections[k] == null) {
      corrections[k] = new Correction(kkt.newDirection(), error.length);
    }
    Correction next = corrections[k];
    Vectors.multiply(error, room, absolute);
    kkt.correct(absolute, next.change);
    next.noise = rounding(next.change.step);
    homogeneous.closeGap(0, 0, next.change);
    next.noise += rounding(next.change.step);
    measure(0, next.change, next.effect);
    for (int j = 0; j < k; j++) {
      double factor = -along(next.effect, corrections[j]);
      Vectors.add(factor, corrections[j].effect, next.effect);
      next.change.add(factor, corrections[j].change);
      next.noise += Math.abs(factor) * corrections[j].noise;
    }
    return next;
  }

  private static double along(double[] v, Correction correction) {
    return Vectors.dot(v, correction.effect) / Vectors.dot(correction.effect, correction.effect);
  }

  private double rounding(Point step) {
    return TOLERANCES.stepRounding()
        * (Vectors.largest(step.x) / primalRoom + Vectors.largest(step.z) / dualRoom);
  }

  private void measure(double share, Direction direction, double[] out) {
    Point step = direction.step;
    embedding.a.multiplyTransposed(step.z, out);
    Vectors.add(step.tau, embedding.c, out);
    Vectors.add(share, embedding.dual, out);
    Vectors.scale(-1, out, out);
    kkt.project(step.s, out, columns);
    for (int k = 0; k < kkt.compliance.length; k++) {
      out[columns + k] += kkt.compliance[k] * direction.kept[k];
    }
    Vectors.divide(out, room, out);
  }
}
