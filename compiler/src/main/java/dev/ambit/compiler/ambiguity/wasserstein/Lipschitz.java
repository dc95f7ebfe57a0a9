package dev.ambit.compiler.ambiguity.wasserstein;

import dev.ambit.compiler.Spectrum;
import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.ambiguity.RecoveryTolerances;
import dev.ambit.compiler.ambiguity.ReformulationContext;
import dev.ambit.compiler.ambiguity.Solved;
import dev.ambit.compiler.ambiguity.support.Coupling;
import dev.ambit.compiler.ambiguity.wasserstein.SlopeNorms.Ascent;
import dev.ambit.compiler.atom.Max;
import dev.ambit.compiler.atom.Norm;
import dev.ambit.compiler.lower.Side;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.normal.Growth;
import dev.ambit.compiler.normal.Piece;
import dev.ambit.compiler.normal.Separation;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.ReductionKind;
import dev.ambit.compiler.term.Dcp;
import dev.ambit.compiler.term.Substitution;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The Lipschitz constant of a loss that is convex in the random variable.
 *
 * @param bound a form above it
 * @param steepest the direction in which it is reached, far out
 */
record Lipschitz(Affine bound, Function<Solved, Ascent> steepest) {
  /** In norm 1, more pieces than this are dearer than looking along each axis. */
  private static final int FEW_PIECES = 16;

  static Optional<Lipschitz> of(ReformulationContext context, Term loss, double norm) {
    return Growth.recession(loss, context.terms())
        .map(
            far -> {
              Optional<Lipschitz> euclidean =
                  norm == 2 ? euclidean(context, far) : Optional.empty();
              if (euclidean.isPresent()) {
                return euclidean.get();
              }
              boolean axes =
                  norm == 1 || Separation.whole(far, context.dimension()).components().length == 1;
              return axes && !(context.normalForm().count(far) <= FEW_PIECES)
                  ? alongAxes(context, far)
                  : ofPieces(context, far, norm);
            });
  }

  /** ‖Aξ‖₂ for a constant A is steepest along the top eigenvector of AᵀA. */
  private static Optional<Lipschitz> euclidean(ReformulationContext context, Term far) {
    Term.Sum sum = Terms.asSum(far);
    if (far.decided()
        || sum.size() != 1
        || !(sum.item(0) instanceof Term.Call call)
        || !call.atom().equals(new Norm(2))
        || call.children().stream().anyMatch(row -> !Dcp.inNoise().curvature(row).isAffine())) {
      return Optional.empty();
    }
    double[][] rows =
        call.children().stream()
            .map(
                row ->
                    Piece.of(row, context.dimension(), context.terms()).slope().stream()
                        .mapToDouble(Term::number)
                        .toArray())
            .toArray(double[][]::new);
    Spectrum gram =
        Spectrum.of(
            Samples.ofPoints(rows).withWeights(Vectors.filled(rows.length, 1)).secondMoment());
    int top = Vectors.argmax(gram.values());
    Ascent ascent =
        new Ascent(gram.vectors()[top], sum.coefficient(0) * Math.sqrt(gram.values()[top]));
    return Optional.of(new Lipschitz(Affine.constant(ascent.rate()), solved -> ascent));
  }

  private static Lipschitz ofPieces(ReformulationContext context, Term far, double norm) {
    List<Piece> pieces = context.pieces(far);
    SlopeNorms norms = new SlopeNorms(context, pieces, norm);
    double[] largest = new double[norms.bases()];
    for (int k = 0; k < pieces.size() && largest.length > 0; k++) {
      largest[norms.base(k)] = Math.max(largest[norms.base(k)], norms.multiple(k));
    }
    List<Affine> slopes = new ArrayList<>();
    for (int b = 0; b < largest.length; b++) {
      slopes.add(norms.baseNorm(b).times(largest[b]));
    }
    Affine bound = slopes.isEmpty() ? Affine.ZERO : Max.PLAIN.lower(context.program(), slopes);
    return new Lipschitz(bound, solved -> best(norms.ascents(solved, context.dimension())));
  }

  /**
   * The ball of norm 1 has its corners on the axes, and a convex function is largest at a corner.
   */
  private static Lipschitz alongAxes(ReformulationContext context, Term far) {
    Terms terms = context.terms();
    context.program().record(ReductionKind.SEPARABLE);
    List<Term> rates = new ArrayList<>();
    List<double[]> directions = new ArrayList<>();
    for (int axis : Separation.whole(far, context.dimension()).components()) {
      for (double sign : new double[] {1, -1}) {
        double[] direction = new double[context.dimension()];
        direction[axis] = sign;
        directions.add(direction);
        rates.add(
            new Substitution(
                    terms,
                    (term, unused) ->
                        term instanceof Term.Noise noise
                            ? terms.number(direction[noise.component()])
                            : term.noisy() ? null : term)
                .apply(far));
      }
    }
    return new Lipschitz(
        context.lowering().lower(terms.max(rates), Side.ABOVE),
        solved -> {
          double[] values = solved.evaluator().value(rates);
          return new Ascent(directions.get(Vectors.argmax(values)), Vectors.max(values));
        });
  }

  private static Ascent best(List<Ascent> ascents) {
    return ascents.stream().max(Comparator.comparingDouble(Ascent::rate)).orElseThrow();
  }

  /**
   * Spends a transport budget of order 1 along the steepest direction. It goes to the samples at
   * which the loss is that steep on both sides, since moving them changes no `min over`. If there
   * are none, a sliver of the most promising sample goes far.
   */
  Coupling spend(Term loss, Samples centre, double radius, Solved solved) {
    Coupling coupling = new Coupling(centre.size());
    Ascent ascent = steepest.apply(solved);
    if (!(ascent.rate() > 0)) {
      return coupling;
    }
    double[] here = solved.evaluator().values(loss, centre);
    double step = Math.max(radius, Vectors.rootMeanSquare(here) / ascent.rate());
    double[] behind =
        rates(loss, centre, ascent, -RecoveryTolerances.STANDARD.slopeStep() * step, solved);
    double mass = 0;
    for (int i = 0; i < here.length; i++) {
      mass += behind[i] > 1 - RecoveryTolerances.STANDARD.slopeTie() ? centre.weights()[i] : 0;
    }
    if (mass > 0) {
      double[] displacement = Vectors.scaled(ascent.direction(), radius / mass);
      for (int i = 0; i < here.length; i++) {
        coupling.add(
            i, 1, behind[i] > 1 - RecoveryTolerances.STANDARD.slopeTie() ? displacement : null);
      }
      return coupling;
    }
    double[] ahead = rates(loss, centre, ascent, step, solved);
    int best = Vectors.argmax(ahead);
    coupling.add(best, 1 - RecoveryTolerances.STANDARD.negligibleMass(), (double[]) null);
    coupling.add(
        best,
        RecoveryTolerances.STANDARD.negligibleMass(),
        Vectors.scaled(
            ascent.direction(),
            radius / (RecoveryTolerances.STANDARD.negligibleMass() * centre.weights()[best])));
    if (ahead[best] < 1 - RecoveryTolerances.STANDARD.slopeTie()) {
      coupling.markUnattained();
    }
    return coupling;
  }

  /** Each sample's mean slope over the step, as a share of the steepest. */
  private static double[] rates(
      Term loss, Samples centre, Ascent ascent, double step, Solved solved) {
    double[] there =
        solved
            .evaluator()
            .values(loss, centre.moved(ascent.direction(), Vectors.filled(centre.size(), step)));
    return Vectors.scaled(
        Vectors.plus(there, -1, solved.evaluator().values(loss, centre)),
        1 / (step * ascent.rate()));
  }
}
