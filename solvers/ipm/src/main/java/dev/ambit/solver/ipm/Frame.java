package dev.ambit.solver.ipm;

import static dev.ambit.solver.ipm.MethodTolerances.TOLERANCES;

import dev.ambit.solver.Cone;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.SparseMatrix;
import dev.ambit.solver.ipm.algebra.Vectors;
import dev.ambit.solver.ipm.cone.Point;
import java.util.Arrays;
import java.util.function.Predicate;

/**
 * An origin and units that follow the iterate. Newton's step commutes with x ↦ x − τx₀ and with
 * scaling rows and columns, so a move keeps the path and loses no progress. It changes what
 * rounding and regularisation are relative to: a common offset leaves the residuals, and a column
 * that has outgrown its unit gets a new one.
 */
final class Frame {
  private final ConeProgram program;
  private final Embedding embedding;
  private final double[] inward;

  /** In the program's own units. */
  private final double[] origin;

  private final Scales scales;

  /** What μ has been multiplied by in all moves. */
  private double magnification = 1;

  Frame(ConeProgram program, Scales start, Embedding embedding, double[] inward) {
    this.inward = inward;
    this.program = program;
    this.embedding = embedding;
    scales = start.copy();
    origin = new double[program.c().length];
  }

  /** The iterate's x/τ, in the program's own units. */
  double[] primal() {
    double[] x = scales.primal(embedding.point.x, 1 / embedding.point.tau);
    Vectors.add(1, origin, x);
    return x;
  }

  /** The iterate's z/τ, in the program's own units. */
  double[] dual() {
    return scales.dual(embedding.point.z, 1 / embedding.point.tau);
  }

  /** μ as it would be had the frame never moved. */
  double mu() {
    return embedding.mu / magnification;
  }

  /** Puts the origin at the iterate, and makes τ = 1. */
  void move() {
    Point point = embedding.point;
    double tau = point.tau;
    double before = scales.rightScale * scales.costScale;
    double[] y = dual();
    double[] s = new double[y.length];
    Arrays.setAll(s, i -> point.s[i] / (tau * scales.rowScale[i] * scales.rightScale));
    double[] x = scales.primal(point.x, 1 / tau);
    double zoom = Math.max(1, TOLERANCES.zoomedMu() * tau * tau / embedding.mu);
    scales.rightScale *= zoom;
    for (int j = 0; j < x.length; j++) {
      double travel = Math.abs(x[j]) * scales.rightScale;
      scales.columnScale[j] = Math.max(scales.columnScale[j], travel / zoom);
      // What the origin is too coarse to hold stays in the iterate.
      double moved = origin[j] + x[j];
      point.x[j] = (x[j] - (moved - origin[j])) * scales.rightScale / scales.columnScale[j];
      origin[j] = moved;
    }
    double[] b = slackAtOrigin();
    scaleRowsAndCosts(b, y);
    double gain = scales.rightScale * scales.costScale / before;
    for (int i = 0; i < y.length; i++) {
      point.s[i] = s[i] * scales.rowScale[i] * scales.rightScale;
      point.z[i] = y[i] * scales.costScale / scales.rowScale[i];
    }
    point.kappa *= gain / tau;
    point.tau = 1;
    magnification *= gain / (tau * tau);
    embedding.load(
        new ConeProgram(program.c(), 0, program.a(), b, program.cones(), program.integers()),
        scales);
    embedding.evaluate();
  }

  /**
   * b − A·origin, with the rounding of every product and sum carried along (Ogita, Rump, Oishi).
   * Each cone is widened by the rounding of its data, which a magnified frame would otherwise show
   * as a contradiction between rows that tie.
   */
  private double[] slackAtOrigin() {
    SparseMatrix a = program.a();
    double[] sum = program.b().clone();
    double[] lost = new double[sum.length];
    double[] terms = new double[sum.length];
    for (int j = 0; j < origin.length; j++) {
      for (int p = a.columnStart()[j]; p < a.columnStart()[j + 1]; p++) {
        int i = a.rowIndex()[p];
        double term = -a.values()[p] * origin[j];
        double next = sum[i] + term;
        double added = next - sum[i];
        lost[i] +=
            Math.fma(-a.values()[p], origin[j], -term) + (sum[i] - (next - added)) + (term - added);
        sum[i] = next;
        terms[i] += Math.abs(term);
      }
    }
    Vectors.add(1, lost, sum);
    spread(terms, kind -> kind == Cone.Kind.SECOND_ORDER);
    for (int i = 0; i < sum.length; i++) {
      sum[i] += TOLERANCES.dataRounding() * terms[i] * inward[i];
    }
    return sum;
  }

  /** Makes 1 the largest number of each row or curved cone, and the largest term of Aᵀy + c. */
  private void scaleRowsAndCosts(double[] b, double[] y) {
    SparseMatrix a = program.a();
    double[] largest = new double[b.length];
    Arrays.setAll(largest, i -> Math.abs(b[i]) * scales.rightScale);
    double price = 0;
    for (int j = 0; j < origin.length; j++) {
      price = Math.max(price, Math.abs(program.c()[j]) * scales.columnScale[j]);
      for (int p = a.columnStart()[j]; p < a.columnStart()[j + 1]; p++) {
        int i = a.rowIndex()[p];
        double entry = Math.abs(a.values()[p]) * scales.columnScale[j];
        largest[i] = Math.max(largest[i], entry);
        price = Math.max(price, entry * Math.abs(y[i]));
      }
    }
    scales.costScale = price > 0 ? 1 / price : scales.costScale;
    spread(largest, kind -> !kind.linear());
    for (int i = 0; i < b.length; i++) {
      scales.rowScale[i] = largest[i] > TOLERANCES.emptySum() ? 1 / largest[i] : scales.rowScale[i];
    }
  }

  /** Gives each row of the chosen cones the largest of their sizes. */
  private void spread(double[] sizes, Predicate<Cone.Kind> shared) {
    int first = 0;
    for (Cone cone : program.cones()) {
      int end = first + cone.rows();
      if (shared.test(cone.kind())) {
        Arrays.fill(sizes, first, end, Arrays.stream(sizes, first, end).max().orElse(0));
      }
      first = end;
    }
  }
}
