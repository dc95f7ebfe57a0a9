package dev.ambit.compiler.ambiguity.wasserstein;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.ambiguity.RecoveryTolerances;
import dev.ambit.compiler.ambiguity.ReformulationContext;
import dev.ambit.compiler.ambiguity.Solved;
import dev.ambit.compiler.ambiguity.support.Coupling;
import dev.ambit.compiler.ambiguity.wasserstein.SlopeNorms.Ascent;
import dev.ambit.compiler.atom.Norm;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.lower.Side;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.model.TransportBall;
import dev.ambit.compiler.normal.Piece;
import dev.ambit.compiler.normal.PowerLoss;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Probe;
import dev.ambit.compiler.term.Term;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** In a ball of order p, (E|a·ξ + b|ᵖ)^(1/p) rises by ε‖a‖*: Minkowski's inequality is tight. */
final class PowerNorm {
  private final ReformulationContext context;
  private final TransportBall ball;
  private final PowerLoss loss;
  private final Term form;
  private final SlopeNorms slope;
  private final Probe inside;
  private final Probe outside;
  private final Affine bound;

  PowerNorm(ReformulationContext context, TransportBall ball, PowerLoss loss) {
    this.context = context;
    this.ball = ball;
    this.loss = loss;
    Samples centre = ball.centre();
    form = loss.positivePart() ? context.terms().pos(loss.form()) : loss.form();
    slope =
        new SlopeNorms(
            context,
            List.of(Piece.of(loss.form(), context.dimension(), context.terms())),
            ball.norm());
    inside = context.program().probe(centre.size());
    outside = context.program().probe(1);
    Term probed =
        context
            .terms()
            .plus(
                loss.form(),
                1,
                context.lowering().name(inside.form(), Sign.UNKNOWN, context.bit()));
    Affine values =
        context
            .lowering()
            .lower(
                loss.positivePart() ? context.terms().pos(probed) : probed,
                loss.positivePart() ? Side.ABOVE : Side.EXACT,
                centre);
    Affine weighted =
        values.times(
            Arrays.stream(centre.weights()).map(p -> Math.pow(p, 1 / ball.order())).toArray());
    Affine size =
        new Norm(ball.order())
            .lower(
                context.program(),
                IntStream.range(0, centre.size()).mapToObj(weighted::at).toList());
    Affine worst =
        size.withMagnitude(values.magnitude())
            .plus(ball.radius(), slope.norm(0))
            .plus(outside.form());
    bound =
        context
            .lowering()
            .lower(
                loss.with(
                    List.of(context.lowering().name(worst, Sign.NONNEGATIVE, 0)), context.terms()),
                Side.ABOVE);
  }

  Affine bound() {
    return bound;
  }

  Ascent ascent(Solved solved) {
    return slope.ascents(solved, context.dimension()).get(0);
  }

  /** Each sample moves in proportion to its value. Where all are 0, the duals say how. */
  Coupling moves(Solved solved) {
    Samples centre = ball.centre();
    Ascent ascent = ascent(solved);
    double[] step = Vectors.scaled(ascent.direction(), ball.radius());
    double[] values = solved.evaluator().values(form, centre);
    double size = Vectors.powerMean(values, centre.weights(), ball.order());
    if (size <= RecoveryTolerances.STANDARD.nearKink() * ball.radius() * ascent.rate()) {
      double[] slopes = subgradient(solved);
      return loss.positivePart() ? upwards(slopes, step) : bothWays(slopes, step);
    }
    Coupling coupling = new Coupling(centre.size());
    for (int i = 0; i < values.length && size > 0; i++) {
      coupling.add(i, 1, Vectors.scaled(step, values[i] / size));
    }
    return coupling;
  }

  /** The θ, of conjugate norm at most 1, with which the optimum weighs the samples' values. */
  private double[] subgradient(Solved solved) {
    double total = solved.answer().dualValue(outside);
    double[] weights = ball.centre().weights();
    double[] slopes = solved.answer().dualValues(inside);
    Arrays.setAll(slopes, i -> total > 0 ? slopes[i] / total / weights[i] : 0);
    return Vectors.scaled(
        slopes,
        1 / Math.max(1, Vectors.powerMean(slopes, weights, Vectors.conjugate(ball.order()))));
  }

  /** The budget that θ leaves unused. */
  private double unused(double[] slopes) {
    double q = Vectors.conjugate(ball.order());
    return Math.max(0, 1 - Math.pow(Vectors.powerMean(slopes, ball.centre().weights(), q), q));
  }

  /** Moves d = ±aᵢ with Σ pᵢ·aᵢᵖ = 1, whose mean of sign(d)·|d|^(p−1) is θᵢ. */
  private Coupling bothWays(double[] slopes, double[] step) {
    double p = ball.order();
    double unused = unused(slopes);
    Coupling coupling = new Coupling(slopes.length);
    for (int i = 0; i < slopes.length; i++) {
      double length = Math.pow(Math.pow(Math.abs(slopes[i]), Vectors.conjugate(p)) + unused, 1 / p);
      double lean = length > 0 ? Math.max(-1, Math.min(1, slopes[i] / Math.pow(length, p - 1))) : 0;
      coupling.add(i, (1 + lean) / 2, Vectors.scaled(step, length));
      coupling.add(i, (1 - lean) / 2, Vectors.scaled(step, -length));
    }
    return coupling;
  }

  /** The same when only moves up count: the smaller θ is, the less mass goes the farther. */
  private Coupling upwards(double[] slopes, double[] step) {
    double p = ball.order();
    double used = 1 - unused(slopes);
    double share = Math.pow(used, p - 1);
    Coupling coupling = new Coupling(slopes.length);
    if (share >= RecoveryTolerances.STANDARD.negligibleMass()) {
      for (int i = 0; i < slopes.length; i++) {
        coupling.add(i, 1 - share, (double[]) null);
        coupling.add(
            i, share, Vectors.scaled(step, Math.pow(Math.max(slopes[i], 0), 1 / (p - 1)) / used));
      }
      return coupling;
    }
    double sliver = RecoveryTolerances.STANDARD.massRounding();
    coupling.add(0, 1 - sliver, (double[]) null);
    coupling.add(
        0, sliver, Vectors.scaled(step, 1 / Math.pow(sliver * ball.centre().weights()[0], 1 / p)));
    coupling.markUnattained();
    return coupling;
  }
}
