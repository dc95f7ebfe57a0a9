package dev.ambit.solver.ipm;

import static dev.ambit.solver.ipm.MethodTolerances.TOLERANCES;

import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.Fallback;
import dev.ambit.solver.ipm.algebra.Pulse;
import dev.ambit.solver.ipm.algebra.Vectors;
import dev.ambit.solver.ipm.algebra.Workers;
import dev.ambit.solver.ipm.cone.Blockers;
import dev.ambit.solver.ipm.cone.Point;
import dev.ambit.solver.ipm.cone.ProductCone;
import dev.ambit.solver.ipm.cone.Scaling;
import dev.ambit.solver.ipm.kkt.Arrow;
import dev.ambit.solver.ipm.kkt.Direction;
import dev.ambit.solver.ipm.kkt.Elimination;
import dev.ambit.solver.ipm.kkt.KktSystem;
import dev.ambit.solver.ipm.kkt.SplitMatrix;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Follows the central path of the embedding, for any program with one pattern: Mehrotra's predictor
 * and corrector, then Gondzio's corrector where the step is short.
 */
final class PathFollower {
  /** The duals start this much larger than the slacks, since they concentrate on few scenarios. */
  private static final double DUAL_START = 10;

  /** The share of μ that a corrector lifts products to. */
  private static final double CORRECTED_PRODUCT = 0.5;

  private static final int BACKTRACKS = 12;
  private static final int STAGE_PASSES = 4;

  /** This share of the cones may be passed; they go this share of their way. */
  private static final double BLOCKER_SHARE = 0.003;

  private static final double HELD_SHARE = 0.55;

  final Embedding embedding;
  private final ProductCone cones;
  private final NewtonSystem newton;
  private final double[] shift;
  private Direction trial;
  private Direction chosen;

  /** The chosen direction aims at this share of μ, and may go this far. */
  private double centring;

  private double longest;
  private double kappaShift;
  private final Blockers blockers = new Blockers(TOLERANCES.goodStep());
  private boolean bold;
  private boolean passed;

  /** Analyses the program's pattern, and loads it. */
  PathFollower(ConeProgram program, Scales scales, Elimination elimination, Pulse pulse) {
    Scaling scaling = new Scaling(program.a().rows(), pulse);
    cones = new ProductCone(program.cones(), scaling);
    // Each stage is a few passes over the matrix.
    long stage = STAGE_PASSES * ((long) program.a().nonzeros() + program.a().rows());
    Arrow arrow = new Arrow(program.a(), scaling);
    pulse.spend(stage);
    embedding = new Embedding(new SplitMatrix(program.a(), arrow), cones.degree());
    pulse.spend(stage);
    embedding.load(program, scales);
    pulse.spend(stage);
    KktSystem kkt = new KktSystem(embedding.a, scaling, arrow, elimination);
    newton = new NewtonSystem(embedding, kkt);
    trial = kkt.newDirection();
    chosen = kkt.newDirection();
    shift = new double[program.a().rows()];
  }

  /** Goes to a central point. A bold follower steps past the few cones that block. */
  void start(boolean boldly) {
    bold = boldly && allowedBlockers() > 0;
    passed = false;
    Point point = embedding.point;
    Arrays.fill(point.x, 0);
    cones.unit(point.s);
    Vectors.scale(DUAL_START, point.s, point.z);
    point.tau = 1;
    point.kappa = DUAL_START;
    newton.reset();
    embedding.evaluate();
  }

  /** A direction into the middle of the cones. */
  double[] inward() {
    double[] unit = new double[shift.length];
    cones.unit(unit);
    return unit;
  }

  /** Notes that the embedding is in new units, where no cone is passed any more. */
  void reframed() {
    bold = false;
    newton.reset();
  }

  /** Takes one step, or returns false if it cannot. */
  boolean advance(Workers workers, Consumer<Fallback> fallbacks) {
    if (!cones.scale(embedding.point)) {
      return false;
    }
    newton.factorAndPredict(trial, workers, fallbacks);
    double shortfall = 1 - Math.min(1, longestStep(trial.step, 1));
    aim(shortfall * Math.min(shortfall * shortfall, 0.25), trial.step);
    if (longest < TOLERANCES.goodStep()) {
      correct();
    }
    double margin =
        Math.min(
            TOLERANCES.widestMargin(), Math.max(TOLERANCES.narrowestMargin(), shortfall * 0.3));
    double step = bold && longest < TOLERANCES.shortStep() ? passBlockers() : 0;
    if (step < TOLERANCES.blockedStep()) {
      if (longest < TOLERANCES.blockedStep()) {
        recentre();
      }
      step = withinNeighbourhood(Math.min(1, (1 - margin) * longest));
    }
    if (!(step > TOLERANCES.shortestStep() && Double.isFinite(chosen.step.tau))) {
      return false;
    }
    embedding.point.add(step, chosen.step);
    embedding.evaluate();
    return true;
  }

  /** Chooses the direction to a share of μ, with the higher-order term of a prediction. */
  private void aim(double share, Point prediction) {
    Point point = embedding.point;
    centring = share;
    double target = centring * embedding.mu;
    cones.shift(point, prediction, target, shift);
    kappaShift = point.kappa + (prediction.tau * prediction.kappa - target) / point.tau;
    longest = solve(chosen);
  }

  /** Chooses a direction that mostly centres, and has no higher-order term to go wrong. */
  private void recentre() {
    Arrays.fill(trial.step.s, 0);
    trial.step.tau = 0;
    aim(0.8, trial.step);
  }

  /** Lifts the products that block a longer step. */
  private void correct() {
    double hope = Math.min(1, 1.5 * longest + 0.1);
    cones.recentre(embedding.point, chosen.step, hope, CORRECTED_PRODUCT * muAfter(hope), shift);
    double longer = solve(trial);
    if (longer > longest) {
      Direction spare = chosen;
      chosen = trial;
      trial = spare;
      longest = longer;
    }
  }

  /**
   * Among many scenarios a few always block early, and the more there are, the earlier. This lets
   * the rest go further, and holds back those that would come too near their boundary. What that
   * leaves in their residuals, later steps remove. Returns 0 if there is nothing to gain.
   */
  private double passBlockers() {
    blockers.clear();
    cones.tally(embedding.point, chosen.step, blockers);
    double step = blockers.stepPast(allowedBlockers());
    if (step < Math.max(TOLERANCES.passingGain() * longest, TOLERANCES.blockedStep())) {
      return 0;
    }
    cones.holdBack(
        embedding.point, chosen.step, step / HELD_SHARE, TOLERANCES.heldResidual() * embedding.mu);
    passed = true;
    longest = longestStep(chosen.step, step / (1 - TOLERANCES.widestMargin()));
    return (1 - TOLERANCES.widestMargin()) * longest;
  }

  private int allowedBlockers() {
    return (int) (BLOCKER_SHARE * cones.degree());
  }

  /** Whether any step since the start has held cones back. */
  boolean passedBlockers() {
    return passed;
  }

  private double solve(Direction out) {
    newton.solve(1 - centring, shift, kappaShift, out);
    return longestStep(out.step, 1 / (1 - TOLERANCES.widestMargin()));
  }

  private double muAfter(double step) {
    return (1 - step * (1 - centring)) * embedding.mu;
  }

  private double withinNeighbourhood(double proposed) {
    double step = proposed;
    double floor = TOLERANCES.leastProduct();
    for (int i = 0; i < BACKTRACKS; i++) {
      if (cones.leastProduct(embedding.point, chosen.step, step) >= floor * muAfter(step)) {
        break;
      }
      step = Math.max(0.9 * step, 1 - 3 * (1 + TOLERANCES.narrowestMargin() - step));
      floor *= 0.7;
    }
    return step;
  }

  private double longestStep(Point direction, double limit) {
    Point point = embedding.point;
    double step = limit;
    if (point.tau + step * direction.tau < 0) {
      step = -point.tau / direction.tau;
    }
    if (point.kappa + step * direction.kappa < 0) {
      step = -point.kappa / direction.kappa;
    }
    return cones.step(point, direction, step);
  }
}
