package dev.ambit.compiler.ambiguity.wasserstein;

import dev.ambit.compiler.ambiguity.Exactness;
import dev.ambit.compiler.ambiguity.Reformulation;
import dev.ambit.compiler.ambiguity.ReformulationContext;
import dev.ambit.compiler.ambiguity.Solved;
import dev.ambit.compiler.ambiguity.WorstCaseDistribution;
import dev.ambit.compiler.ambiguity.WorstCaseRecovery;
import dev.ambit.compiler.ambiguity.support.Coupling;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.lower.Side;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.model.TransportBall;
import dev.ambit.compiler.normal.Forms;
import dev.ambit.compiler.normal.Piece;
import dev.ambit.compiler.normal.PowerLoss;
import dev.ambit.compiler.normal.Separation;
import dev.ambit.compiler.program.Probe;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.program.ReductionKind;
import dev.ambit.compiler.term.Dcp;
import dev.ambit.compiler.term.Substitution;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Chooses, for a loss in a Wasserstein ball, the smallest of the exact forms that fit it. */
final class WassersteinForms {
  /** Beyond this many pieces, a loss is first searched for an inner form or a split. */
  private static final int FEW_PIECES = 64;

  private final ReformulationContext context;
  private final Program program;
  private final Terms terms;
  private final TransportBall ball;
  private final Samples centre;

  WassersteinForms(ReformulationContext context, TransportBall ball) {
    this.context = context;
    this.program = context.program();
    this.terms = context.terms();
    this.ball = ball;
    this.centre = ball.centre();
  }

  /** The worst expectation. */
  Reformulation of(Term loss) {
    if (Double.isInfinite(ball.order())) {
      return program.by(ReductionKind.WASSERSTEIN_INFINITY, () -> mean(reach(loss)));
    }
    if (context.unconditional() && !ReformulationContext.variesBySample(loss)) {
      Optional<Reformulation> closed =
          ball.order() == 1
              ? lipschitz(loss)
              : PowerLoss.of(loss, terms)
                  .filter(power -> power.exponent() == ball.order())
                  .map(this::power);
      if (closed.isPresent()) {
        return closed.get();
      }
    }
    return program.by(
        ReductionKind.WASSERSTEIN,
        () -> {
          TransportPrice price = new TransportPrice(ball, program.nonnegativeVariable(1));
          return mean(ofPieces(loss, price)).plus(price.price().times(ball.radius()));
        });
  }

  private Optional<Reformulation> lipschitz(Term loss) {
    return Lipschitz.of(context, loss, ball.norm())
        .map(
            constant ->
                program.by(
                    ReductionKind.LIPSCHITZ,
                    () ->
                        mean(new Envelope(
                                loss,
                                solved -> constant.spend(loss, centre, ball.radius(), solved),
                                List.of()))
                            .plus(constant.bound().times(ball.radius()))));
  }

  private Reformulation power(PowerLoss power) {
    PowerNorm norm =
        program.by(ReductionKind.POWER_NORM, () -> new PowerNorm(context, ball, power));
    return Reformulation.exact(norm.bound(), reply(norm::moves));
  }

  Reformulation each(Term loss) {
    Envelope envelope = reach(loss);
    return new Reformulation(
        context.lowering().each(envelope.value(), centre),
        reply(envelope.moves()),
        Exactness.EXACT,
        envelope.pending());
  }

  private Reformulation mean(Envelope envelope) {
    return new Reformulation(
        context.lowering().mean(envelope.value(), Side.ABOVE, centre),
        reply(envelope.moves()),
        Exactness.EXACT,
        envelope.pending());
  }

  private WorstCaseRecovery reply(Function<Solved, Coupling> moves) {
    return solved -> {
      Coupling coupling = moves.apply(solved);
      return new WorstCaseDistribution.Distribution(
          coupling.points(context, ball, /* budgeted= */ true), coupling.attained(), false);
    };
  }

  private Envelope ofPieces(Term loss, TransportPrice price) {
    boolean splits =
        ball.order() == ball.norm()
            && context.normalForm().count(loss) > FEW_PIECES
            && Separation.of(loss, context.dimension(), context.normalForm(), terms).size() > 1;
    if (context.unconditional() && !price.linear() && !splits) {
      List<Piece> pieces = context.pieces(loss);
      if (pieces.stream().allMatch(Piece::isShared)) {
        return FreeTransport.of(context, pieces, price);
      }
    }
    return Transport.of(context, loss, price);
  }

  /** The largest value within each sample's reach, which is its own ball at order inf. */
  Envelope reach(Term loss) {
    if (!(context.normalForm().count(loss) <= FEW_PIECES)
        && Double.isInfinite(ball.order())
        && !context.hasQuadraticPrice()) {
      for (Term core :
          Forms.cores(loss, item -> true, terms).stream().distinct().limit(FEW_PIECES).toList()) {
        Term.Local inner = terms.local(core.sign(), context.bit());
        Term outer = Forms.replace(loss, core, inner, terms);
        Optional<Envelope> envelope =
            outer.noisy() ? Optional.empty() : through(outer, inner, core);
        if (envelope.isPresent()) {
          return envelope.get();
        }
      }
    }
    return ofPieces(loss, TransportPrice.none(ball));
  }

  /**
   * sup g(h) is g(sup h) if g rises, g(inf h) if it falls, and the larger of the two if it is
   * convex.
   */
  private Optional<Envelope> through(Term outer, Term.Local inner, Term core) {
    Dcp dcp = Dcp.in(inner);
    Sign slope = dcp.slope(outer);
    if (slope != Sign.UNKNOWN) {
      return Optional.of(end(outer, inner, core, slope.isNonnegative() ? 1 : -1));
    }
    if (!dcp.curvature(outer).isConvex() || !Dcp.inNoise().curvature(core).isAffine()) {
      return Optional.empty();
    }
    List<Envelope> ends = List.of(end(outer, inner, core, 1), end(outer, inner, core, -1));
    List<Probe> masses = program.probes(2, centre.size());
    List<Term> values =
        List.of(0, 1).stream()
            .map(
                k ->
                    terms.plus(
                        ends.get(k).value(),
                        1,
                        context
                            .lowering()
                            .name(masses.get(k).form(), Sign.NONNEGATIVE, context.bit())))
            .toList();
    return Optional.of(
        new Envelope(
            terms.max(values),
            solved -> {
              double[][] shares = Shares.of(masses, solved);
              Coupling coupling = new Coupling(centre.size());
              for (int k = 0; k < 2; k++) {
                Coupling end = ends.get(k).moves().apply(solved);
                for (int i = 0; i < centre.size(); i++) {
                  if (shares[k][i] > 0) {
                    coupling.add(i, shares[k][i], end);
                  }
                }
              }
              return coupling;
            },
            ends.stream().flatMap(end -> end.pending().stream()).toList()));
  }

  /** The outer function at the core's supremum, or at its infimum if the sign is −1. */
  private Envelope end(Term outer, Term.Local inner, Term core, double sign) {
    Envelope extreme = reach(terms.times(sign, core));
    Term value = terms.times(sign, extreme.value());
    Term known =
        value.sign() == inner.sign() || inner.sign() == Sign.UNKNOWN
            ? value
            : context
                .lowering()
                .name(
                    context.lowering().each(extreme.value(), centre).times(sign),
                    inner.sign(),
                    context.bit());
    Term result =
        new Substitution(
                terms,
                (term, unused) -> term.equals(inner) ? known : term.mentions(inner) ? null : term)
            .apply(outer);
    return new Envelope(result, extreme.moves(), extreme.pending());
  }
}
