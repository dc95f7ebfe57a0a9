package dev.ambit.compiler.ambiguity.wasserstein;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.ambiguity.ReformulationContext;
import dev.ambit.compiler.ambiguity.Solved;
import dev.ambit.compiler.ambiguity.support.Coupling;
import dev.ambit.compiler.ambiguity.wasserstein.SlopeNorms.Ascent;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.model.TransportBall;
import dev.ambit.compiler.normal.Piece;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Probe;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.term.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Affine pieces without a support, at an order above 1: every sample on a piece moves alike. */
final class FreeTransport {
  private FreeTransport() {}

  static Envelope of(ReformulationContext context, List<Piece> pieces, TransportPrice price) {
    Program program = context.program();
    TransportBall ball = price.ball();
    SlopeNorms norms = new SlopeNorms(context, pieces, ball.norm());
    List<Affine> gains = new ArrayList<>();
    for (int b = 0; b < norms.bases(); b++) {
      gains.add(price.gain(program, norms.baseNorm(b)));
    }
    List<Probe> masses =
        program.probes(pieces.size() == 1 ? 0 : pieces.size(), ball.centre().size());
    List<Term> values = new ArrayList<>();
    for (int k = 0; k < pieces.size(); k++) {
      Affine gain =
          norms.multiple(k) == 0
              ? Affine.ZERO
              : gains.get(norms.base(k)).times(Math.pow(norms.multiple(k), price.power()));
      Affine probed = masses.isEmpty() ? gain : gain.plus(masses.get(k).form());
      values.add(
          context
              .terms()
              .plus(
                  pieces.get(k).whole(),
                  1,
                  context.lowering().name(probed, Sign.NONNEGATIVE, context.bit())));
    }
    return new Envelope(
        context.terms().max(values),
        solved -> moves(ball, norms.ascents(solved, context.dimension()), masses, solved),
        List.of());
  }

  /** A piece's samples move by a distance in proportion to its slope to the power 1/(p − 1). */
  private static Coupling moves(
      TransportBall ball, List<Ascent> ascents, List<Probe> masses, Solved solved) {
    int n = ball.centre().size();
    double[][] shares =
        masses.isEmpty() ? new double[][] {Vectors.filled(n, 1)} : Shares.of(masses, solved);
    double steepest = ascents.stream().mapToDouble(Ascent::rate).max().orElseThrow();
    double[] distances =
        ascents.stream()
            .mapToDouble(
                ascent ->
                    ascent.rate() > 0
                        ? Math.pow(ascent.rate() / steepest, 1 / (ball.order() - 1))
                        : 0)
            .toArray();
    double[] weights =
        Arrays.stream(shares)
            .mapToDouble(share -> Vectors.dot(share, ball.centre().weights()))
            .toArray();
    double used =
        Double.isInfinite(ball.order()) ? 1 : Vectors.powerMean(distances, weights, ball.order());
    Coupling coupling = new Coupling(n);
    for (int k = 0; k < shares.length && used > 0; k++) {
      double[] displacement =
          Vectors.scaled(ascents.get(k).direction(), distances[k] * ball.radius() / used);
      for (int i = 0; i < n; i++) {
        if (shares[k][i] > 0) {
          coupling.add(i, shares[k][i], displacement);
        }
      }
    }
    return coupling;
  }
}
