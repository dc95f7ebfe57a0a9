package dev.ambit.solver.joptimizer;

import static dev.ambit.solver.joptimizer.BarrierTolerances.TOLERANCES;

import cern.colt.matrix.DoubleMatrix1D;
import com.joptimizer.exception.JOptimizerException;
import com.joptimizer.functions.LinearMultivariateRealFunction;
import com.joptimizer.optimizers.BarrierMethod;
import com.joptimizer.optimizers.OptimizationRequest;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.Deadline;
import dev.ambit.solver.Progress;
import dev.ambit.solver.SolverOptions;
import dev.ambit.solver.SolverResult;
import dev.ambit.solver.StopReason;
import java.util.List;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * Drives the embedding's θ to 0 by runs of the barrier method, each of which cuts it a hundredfold.
 * Each run gets coordinates of its own; in fixed ones the Hessian is singular long before 1e-8.
 */
final class Stages {
  private static final double REDUCTION = 10;
  private static final int MAX_STAGES = 12;

  /** JOptimizer logs what it also throws. The field keeps the setting from being collected. */
  private static final Logger LOG = Logger.getLogger("com.joptimizer");

  static {
    LOG.setLevel(Level.OFF);
  }

  private final ConeProgram program;
  private final SolverOptions options;
  private final Deadline deadline;
  private final Embedding embedding;
  private double[] point;
  private int iterations;

  Stages(ConeProgram program, SolverOptions options) {
    this.program = program;
    this.options = options;
    deadline = new Deadline(options);
    embedding = new Embedding(program);
    point = embedding.start();
  }

  SolverResult run() {
    List<double[]> directions = embedding.directions();
    for (int stage = 0;
        stage < MAX_STAGES && Embedding.theta(point) > TOLERANCES.smallestTheta();
        stage++) {
      ConeBarrier barrier = new ConeBarrier(embedding, point, directions);
      directions = barrier.directions();
      try {
        point = barrier.moved(point, minimise(barrier));
      } catch (JOptimizerException e) {
        return answer(StopReason.NUMERICAL_ERROR);
      }
      double objective = answer(StopReason.STALLED).objective();
      Progress now = new Progress(Progress.Stage.ITERATION, iterations, objective, Double.NaN);
      options.progress().accept(now);
      Optional<StopReason> end = verdict(barrier.degree()).or(deadline::reached);
      if (end.isPresent()) {
        return answer(end.get());
      }
    }
    return answer(StopReason.STALLED);
  }

  /** On the central path t·θ is half the degree, so this objective makes the point's own t 0.1. */
  private double[] minimise(ConeBarrier barrier) throws JOptimizerException {
    double weight = REDUCTION * barrier.degree() / 2 / Embedding.theta(point);
    double[] slopes =
        barrier.directions().stream().mapToDouble(d -> weight * Embedding.theta(d)).toArray();
    OptimizationRequest request = new OptimizationRequest();
    request.setF0(new LinearMultivariateRealFunction(slopes, 0));
    request.setInitialPoint(new double[slopes.length]);
    request.setMu(REDUCTION);
    request.setTolerance(barrier.getDualityGap(2 * REDUCTION));
    request.setToleranceInnerStep(TOLERANCES.centred());
    BarrierMethod method =
        new BarrierMethod(barrier) {
          @Override
          protected boolean checkCustomExitConditions(DoubleMatrix1D w) {
            iterations++;
            return deadline.reached().isPresent();
          }
        };
    method.setOptimizationRequest(request);
    method.optimize();
    return method.getOptimizationResponse().getSolution();
  }

  /** The residuals are multiples of θ/τ, and the gap is about degree·θ/τ². */
  private Optional<StopReason> verdict(double degree) {
    double tau = Embedding.tau(point);
    double kappa = embedding.kappa(point);
    double error = degree * Math.abs(Embedding.theta(point));
    if (tau > kappa) {
      boolean close = error <= options.tolerance() * tau * Math.min(tau, 1);
      return close ? Optional.of(StopReason.SOLVED) : Optional.empty();
    }
    if (Math.max(error, tau) > options.tolerance() * kappa) {
      return Optional.empty();
    }
    double dualDescent = -Dense.dot(program.b(), embedding.y(point), program.b().length);
    return Optional.of(
        dualDescent > kappa / TOLERANCES.descentDivisor()
            ? StopReason.PRIMAL_INFEASIBLE
            : StopReason.DUAL_INFEASIBLE);
  }

  private SolverResult answer(StopReason reason) {
    return SolverResult.at(reason, program, embedding.x(point), embedding.y(point), iterations);
  }
}
