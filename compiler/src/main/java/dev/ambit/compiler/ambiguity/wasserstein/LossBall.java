package dev.ambit.compiler.ambiguity.wasserstein;

import dev.ambit.compiler.Limits;
import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.ambiguity.Exactness;
import dev.ambit.compiler.ambiguity.Reformulation;
import dev.ambit.compiler.ambiguity.ReformulationContext;
import dev.ambit.compiler.ambiguity.Refusals;
import dev.ambit.compiler.ambiguity.Solved;
import dev.ambit.compiler.ambiguity.WorstCaseDistribution;
import dev.ambit.compiler.ambiguity.support.Counterpart;
import dev.ambit.compiler.lower.Side;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.model.TransportBall;
import dev.ambit.compiler.normal.Forms;
import dev.ambit.compiler.normal.PowerLoss;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.program.ReductionKind;
import dev.ambit.compiler.term.Substitution;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/**
 * A ball around the distribution of the loss: its mean can rise by the radius ε·Lip(f), at any
 * order.
 */
final class LossBall {
  private final ReformulationContext context;
  private final Program program;
  private final TransportBall ball;
  private final Samples centre;

  LossBall(ReformulationContext context, TransportBall ball) {
    this.context = context;
    this.program = context.program();
    this.ball = ball;
    this.centre = ball.centre();
  }

  Reformulation of(Term loss) {
    boolean supported = !context.support().isEverything();
    Optional<PowerLoss> square =
        PowerLoss.of(loss, context.terms()).filter(power -> power.exponent() == ball.order());
    if (square.isPresent()) {
      return program
          .by(ReductionKind.DECISION_DEPENDENT, () -> power(square.get()))
          .conceding(
              supported
                  ? conservative("the closed form for a power of the loss leaves the support out")
                  : Exactness.EXACT);
    }
    if (!supported) {
      return uncapped(loss);
    }
    if (!hasPieces(loss) || !context.generation().canChoose(context.key())) {
      return uncapped(loss)
          .conceding(conservative("any cap that the support puts on this loss is left out"));
    }
    program.record(ReductionKind.CAP);
    Reformulation chosen =
        context.generation().choose(context.key()) ? capped(loss) : uncapped(loss);
    return ball.order() == 1
        ? chosen
        : chosen.conceding(
            Exactness.conservative(
                ReductionKind.CAP,
                "above order 1, a support that bounds the loss can hold it below both the shifted mean and the cap"));
  }

  private Reformulation uncapped(Term loss) {
    Lipschitz constant =
        Lipschitz.of(context, loss, ball.norm())
            .orElseThrow(() -> Refusals.noLipschitzConstant(context.random()));
    Affine nominal =
        program.by(
            ReductionKind.DECISION_DEPENDENT,
            () -> context.lowering().mean(loss, Side.ABOVE, centre));
    return Reformulation.exact(
        nominal.plus(ball.radius(), constant.bound()),
        solved -> shifted(loss, ball.radius() * constant.steepest().apply(solved).rate(), solved));
  }

  private boolean hasPieces(Term loss) {
    return context.normalForm().count(loss) <= Limits.PIECES;
  }

  static Exactness conservative(String reason) {
    return Exactness.conservative(ReductionKind.DECISION_DEPENDENT, reason);
  }

  private Reformulation power(PowerLoss loss) {
    PowerNorm norm = new PowerNorm(context, ball, loss);
    return Reformulation.exact(
        norm.bound(),
        solved -> {
          Samples points = norm.moves(solved).apply(centre);
          Term random = Forms.part(loss.form(), Term::noisy, context.terms());
          return new WorstCaseDistribution.Losses(
              losses(random, centre, solved),
              losses(random, points, solved),
              points,
              Map.of(),
              ball.radius() * norm.ascent(solved).rate());
        });
  }

  /**
   * It is chosen only where it is the lower, so its distance from the centre is within the radius.
   */
  private Reformulation capped(Term loss) {
    Reformulation cap = new Counterpart().expectation(context, loss);
    return Reformulation.exact(
        cap.bound(),
        solved -> {
          Samples points =
              ((WorstCaseDistribution.Distribution) cap.recovery().recover(solved)).points();
          return new WorstCaseDistribution.Losses(
              losses(loss, centre, solved),
              losses(loss, points, solved),
              points,
              Map.of(),
              Double.POSITIVE_INFINITY);
        });
  }

  /** Every loss rises by the radius; under a cap at order 1, each by its share of the room. */
  private WorstCaseDistribution shifted(Term loss, double radius, Solved solved) {
    Samples before = losses(loss, centre, solved);
    double[] values = before.columns()[0];
    double cap =
        ball.order() == 1 && !context.support().isEverything() && hasPieces(loss)
            ? cap(loss, solved)
            : Double.POSITIVE_INFINITY;
    double room = cap - Vectors.dot(values, centre.weights());
    double[] after =
        Arrays.stream(values)
            .map(
                value ->
                    value
                        + (Double.isFinite(room) && room > 0
                            ? Math.min(1, radius / room) * (cap - value)
                            : radius))
            .toArray();
    double rise = Vectors.dot(Vectors.plus(after, -1, values), centre.weights());
    Map<Term, Double> shifts =
        context.key().measures().entrySet().stream()
            .filter(entry -> entry.getKey() instanceof Term.Expectation && entry.getValue() != 0)
            .findFirst()
            .map(first -> Map.<Term, Double>of(first.getKey(), rise / first.getValue()))
            .orElse(Map.of());
    return new WorstCaseDistribution.Losses(
        before, new Samples(new double[][] {after}, centre.weights()), centre, shifts, radius);
  }

  private double cap(Term loss, Solved solved) {
    Terms terms = context.terms();
    Term fixed =
        new Substitution(
                terms,
                (term, unused) ->
                    term instanceof Term.Local
                        ? terms.number(solved.evaluator().value(term))
                        : term.hasLocals() ? null : term)
            .apply(loss);
    return solved.evaluator().value(terms.worst(fixed));
  }

  private static Samples losses(Term loss, Samples points, Solved solved) {
    return new Samples(
        new double[][] {solved.evaluator().values(loss, points)},
        points.weights(),
        points.origins());
  }
}
