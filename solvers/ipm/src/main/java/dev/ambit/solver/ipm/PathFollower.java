package dev.ambit.solver.ipm;

import dev.ambit.solver.ConeProgram;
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

/**
 * Follows the central path of the embedding, for any program with one pattern: Mehrotra's predictor
 * and corrector, then Gondzio's corrector where the step is short.
 */
final class PathFollower {
  /** The duals start this much larger than the slacks, since they concentrate on few scenarios. */
  private static final double DUAL_START = 10;

  /** A step this long needs no corrector, and one this short has been blocked by a bad one. */
  private static final double GOOD_STEP = 0.7;

  private static final double BLOCKED_STEP = 0.03;
  private static final double SHORTEST_STEP = 1e-7;

  /** The share of μ that a corrector lifts products to, and that a step must leave them. */
  private static final double CORRECTED_PRODUCT = 0.5;

  private static final double LEAST_PRODUCT = 0.01;
  private static final int BACKTRACKS = 12;

  /** The share of the way to the boundary that a step leaves: less as the predictor reaches. */
  private static final double WIDEST_MARGIN = 0.05;

  private static final double NARROWEST_MARGIN = 1e-4;

  /** Below this step, this share of the cones may be passed; they go this share of their way. */
  private static final double SHORT_STEP = 0.5;

  private static final double BLOCKER_SHARE = 0.003;
  private static final double HELD_SHARE = 0.55;

  /** The largest residual that holding back may leave, in units of μ. */
  private static final double HELD_RESIDUAL = 1e6;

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
  private final Blockers blockers = new Blockers(0.7);
  private boolean bold;
  private boolean passed;

  /** Analyses the program's pattern, and loads it. */
  PathFollower(ConeProgram program, Equilibration scales, Elimination elimination) {
    Scaling scaling = new Scaling(program.a().rows());
    cones = new ProductCone(program.cones(), scaling);
    Arrow arrow = new Arrow(program.a(), scaling);
    embedding = new Embedding(new SplitMatrix(program.a(), arrow), cones.degree());
    embedding.load(program, scales);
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

  /** Takes one step, or returns false if it cannot. */
  boolean advance(Workers workers) {
    if (!cones.scale(embedding.point)) {
      return false;
    }
    newton.factorAndPredict(trial, workers);
    double shortfall = 1 - Math.min(1, longestStep(trial.step, 1));
    aim(shortfall * Math.min(shortfall * shortfall, 0.25), trial.step);
    if (longest < GOOD_STEP) {
      correct();
    }
    double margin = Math.min(WIDEST_MARGIN, Math.max(NARROWEST_MARGIN, shortfall * 0.3));
    double step = bold && longest < SHORT_STEP ? passBlockers() : 0;
    if (step < BLOCKED_STEP) {
      if (longest < BLOCKED_STEP) {
        recentre();
      }
      step = withinNeighbourhood(Math.min(1, (1 - margin) * longest));
    }
    if (!(step > SHORTEST_STEP && Double.isFinite(chosen.step.tau))) {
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
    if (step < Math.max(1.2 * longest, BLOCKED_STEP)) {
      return 0;
    }
    cones.holdBack(embedding.point, chosen.step, step / HELD_SHARE, HELD_RESIDUAL * embedding.mu);
    passed = true;
    longest = longestStep(chosen.step, step / (1 - WIDEST_MARGIN));
    return (1 - WIDEST_MARGIN) * longest;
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
    return longestStep(out.step, 1 / (1 - WIDEST_MARGIN));
  }

  private double muAfter(double step) {
    return (1 - step * (1 - centring)) * embedding.mu;
  }

  private double withinNeighbourhood(double proposed) {
    double step = proposed;
    double floor = LEAST_PRODUCT;
    for (int i = 0; i < BACKTRACKS; i++) {
      if (cones.leastProduct(embedding.point, chosen.step, step) >= floor * muAfter(step)) {
        break;
      }
      step = Math.max(0.9 * step, 1 - 3 * (1 + NARROWEST_MARGIN - step));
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
