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
    Affine values =
        context.lowering().lower(form, loss.positivePart() ? Side.ABOVE : Side.EXACT, centre);
    Affine weighted =
        values.times(
            Arrays.stream(centre.weights()).map(p -> Math.pow(p, 1 / ball.order())).toArray());
    Affine size =
        new Norm(ball.order())
            .lower(
                context.program(),
                IntStream.range(0, centre.size()).mapToObj(weighted::at).toList());
    Affine worst = size.withMagnitude(values.magnitude()).plus(ball.radius(), slope.norm(0));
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

  /**
   * Each sample moves in proportion to its value. If all are 0, half go each way, or a sliver far.
   */
  Coupling moves(Solved solved) {
    Samples centre = ball.centre();
    Ascent ascent = ascent(solved);
    double[] values = solved.evaluator().values(form, centre);
    double size = Vectors.powerMean(values, centre.weights(), ball.order());
    Coupling coupling = new Coupling(centre.size());
    if (size > RecoveryTolerances.STANDARD.tie() * ball.radius() * ascent.rate()) {
      for (int i = 0; i < values.length; i++) {
        coupling.add(i, 1, Vectors.scaled(ascent.direction(), ball.radius() * values[i] / size));
      }
    } else if (loss.positivePart()) {
      double sliver =
          RecoveryTolerances.STANDARD.negligibleMass()
              * RecoveryTolerances.STANDARD.negligibleMass();
      coupling.add(0, 1 - sliver, (double[]) null);
      coupling.add(
          0,
          sliver,
          Vectors.scaled(
              ascent.direction(),
              ball.radius() / Math.pow(sliver * centre.weights()[0], 1 / ball.order())));
      coupling.markUnattained();
    } else {
      for (int i = 0; i < 2 * values.length; i++) {
        coupling.add(
            i / 2,
            0.5,
            Vectors.scaled(ascent.direction(), i % 2 == 0 ? ball.radius() : -ball.radius()));
      }
    }
    return coupling;
  }
}
