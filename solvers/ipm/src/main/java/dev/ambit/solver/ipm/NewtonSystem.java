package dev.ambit.solver.ipm;

import static dev.ambit.solver.ipm.MethodTolerances.TOLERANCES;

import dev.ambit.solver.Fallback;
import dev.ambit.solver.ipm.algebra.Vectors;
import dev.ambit.solver.ipm.algebra.Workers;
import dev.ambit.solver.ipm.kkt.Direction;
import dev.ambit.solver.ipm.kkt.KktSystem;
import java.util.function.Consumer;

/**
 * The Newton equations of the embedding, for a step that removes a share of its residuals:
 *
 * <pre>
 * Aᵀdz + c·dτ = −share·dual          dz + Θ·ds = −shift
 * A·dx + ds − b·dτ = −share·primal   dκ + (κ/τ)·dτ = −kappaShift
 * c·dx + b·dz + dκ = −share·gap
 * </pre>
 *
 * A step is a solution with dτ = 0, plus a multiple of the {@link Homogeneous} one, refined.
 */
final class NewtonSystem {
  private static final Fallback OTHER_REGULARISATION =
      new Fallback(
          "other regularisation", "a Newton step of ipm stayed inaccurate after refinement");

  /** Tried in turn, from the last that served, until a step's relative error is usable. */
  private static final double[] REGULARISATIONS = {
    TOLERANCES.lightRegularisation(),
    TOLERANCES.mediumRegularisation(),
    TOLERANCES.heavyRegularisation()
  };

  private final Embedding embedding;
  private final KktSystem kkt;
  private final Homogeneous homogeneous;
  private final Refinement refinement;
  private final double[] affineShift;
  private int level;

  NewtonSystem(Embedding embedding, KktSystem kkt) {
    this.embedding = embedding;
    this.kkt = kkt;
    homogeneous = new Homogeneous(embedding, kkt);
    refinement = new Refinement(embedding, kkt, homogeneous);
    affineShift = new double[embedding.b.length];
  }

  /** Forgets the last solve. */
  void reset() {
    level = 0;
    refinement.reset();
  }

  /** Factors at the current scaling, and writes the step straight to the solution. */
  void factorAndPredict(Direction out, Workers workers, Consumer<Fallback> fallbacks) {
    Vectors.copy(embedding.point.z, affineShift);
    kkt.clearEqualities(affineShift);
    double error = attempt(out, workers);
    if (!(error <= TOLERANCES.usableStep())) {
      // On the way to a certificate the matrix is often singular, and the change is routine.
      if (embedding.point.tau >= embedding.point.kappa) {
        fallbacks.accept(OTHER_REGULARISATION);
      }
      tryOtherRegularisations(error, out, workers);
    }
  }

  /** Stops at the first that gives a usable step, or else goes back to the best. */
  private void tryOtherRegularisations(double firstError, Direction out, Workers workers) {
    double least = Double.isNaN(firstError) ? Double.POSITIVE_INFINITY : firstError;
    int best = level;
    for (int tried = 1; tried < REGULARISATIONS.length; tried++) {
      level = (level + 1) % REGULARISATIONS.length;
      double error = attempt(out, workers);
      if (error <= TOLERANCES.usableStep()) {
        return;
      } else if (error < least) {
        least = error;
        best = level;
      }
    }
    level = best;
    attempt(out, workers);
  }

  private double attempt(Direction out, Workers workers) {
    kkt.factor(REGULARISATIONS[level], workers);
    kkt.setRightSide(embedding.dual, embedding.primal);
    homogeneous.update();
    solveRoughly(1, affineShift, embedding.point.kappa, out);
    double error = 0;
    if (!refinement.needless()) {
      refinement.prepare();
      error = Math.max(refinement.refine(1, out), TOLERANCES.growthError() * homogeneous.growth());
    }
    kkt.clearEqualities(out.step.s);
    return error;
  }

  /** Solves with the same factors. If they gave the prediction accurately, they are trusted. */
  void solve(double share, double[] shift, double kappaShift, Direction out) {
    solveRoughly(share, shift, kappaShift, out);
    if (refinement.needed()) {
      refinement.refine(share, out);
    }
    kkt.clearEqualities(out.step.s);
  }

  private void solveRoughly(double share, double[] shift, double kappaShift, Direction out) {
    kkt.solve(-share, shift, out);
    homogeneous.closeGap(-share * embedding.gap, kappaShift, out);
  }
}
