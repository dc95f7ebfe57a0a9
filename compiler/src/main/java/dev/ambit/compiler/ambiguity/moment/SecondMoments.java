package dev.ambit.compiler.ambiguity.moment;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.ambiguity.Exactness;
import dev.ambit.compiler.ambiguity.RecoveryTolerances;
import dev.ambit.compiler.ambiguity.Reformulation;
import dev.ambit.compiler.ambiguity.ReformulationContext;
import dev.ambit.compiler.ambiguity.Solved;
import dev.ambit.compiler.ambiguity.WorstCaseDistribution;
import dev.ambit.compiler.ambiguity.support.Majorants;
import dev.ambit.compiler.atom.Norm;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.lower.Lowering;
import dev.ambit.compiler.lower.Side;
import dev.ambit.compiler.model.MomentSet;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.normal.Forms;
import dev.ambit.compiler.normal.Piece;
import dev.ambit.compiler.normal.PowerLoss;
import dev.ambit.compiler.normal.Quadratics;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Majorant;
import dev.ambit.compiler.program.Probe;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.program.ReductionKind;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Sets of a given mean and covariance. The rule works with ξ = mean + Lw, so that neither units nor
 * a singular covariance matter: the least E q(w) over quadratic q above every piece.
 */
final class SecondMoments {
  private final ReformulationContext context;
  private final Lowering lowering;
  private final Program program;
  private final Terms terms;
  private final MomentSet set;
  private final int[] all;

  SecondMoments(ReformulationContext context, MomentSet set) {
    this.context = context;
    this.lowering = context.lowering();
    this.program = context.program();
    this.terms = context.terms();
    this.set = set;
    all = Vectors.range(context.dimension());
  }

  Reformulation of(Term loss) {
    if (context.unconditional() && set.exact()) {
      Term quadratic = Forms.part(loss, Quadratics::isQuadratic, terms);
      if (!Piece.isZero(quadratic)) {
        Affine settled =
            program.by(
                ReductionKind.QUADRATIC_MOMENTS,
                () -> lowering.mean(quadratic, Side.ABOVE, set.sigmaPoints()));
        return ofPieces(Forms.rest(loss, Quadratics::isQuadratic, terms)).plus(settled);
      }
    }
    Optional<PowerLoss> square =
        PowerLoss.of(loss, terms)
            .filter(
                power -> context.unconditional() && power.exponent() == 2 && !power.positivePart());
    return square.isPresent()
        ? program.by(ReductionKind.QUADRATIC_MOMENTS, () -> square(square.get()))
        : ofPieces(loss);
  }

  private Reformulation ofPieces(Term loss) {
    List<Piece> pieces = context.pieces(loss);
    boolean affine =
        context.support().isEverything()
            && !context.hasQuadraticPrice()
            && pieces.stream().allMatch(Piece::isAffine);
    if (affine) {
      Piece base =
          pieces.stream().filter(piece -> piece.whole().noisy()).findFirst().orElse(pieces.get(0));
      double[] multiples =
          pieces.stream()
              .mapToDouble(
                  piece -> piece.whole().noisy() ? Forms.ratio(piece.slope(), base.slope()) : 0)
              .toArray();
      if (Arrays.stream(multiples).noneMatch(Double::isNaN)) {
        return program.by(ReductionKind.PROJECTION, () -> projected(pieces, base, multiples));
      }
    }
    Exactness exactness =
        affine || !set.exact()
            ? Exactness.EXACT
            : Exactness.conservative(
                ReductionKind.SECOND_MOMENTS,
                "with a support or a curved piece, the covariance is relaxed from exactly cov to at most cov");
    List<Majorant> majorants =
        pieces.stream()
            .map(piece -> whitened(Majorants.onSupport(context, piece, all, 1, null)))
            .toList();
    Ceiling ceiling = program.by(ReductionKind.SECOND_MOMENTS, () -> ceiling(majorants));
    return Reformulation.exact(ceiling.bound, solved -> reply(ceiling.atoms.apply(solved), affine))
        .conceding(exactness);
  }

  /** The majorant as a function of w. */
  private Majorant whitened(Majorant majorant) {
    return new Majorant(
        majorant.offset().plus(majorant.along(context.location().fromOrigin(set.mean()))),
        Arrays.stream(set.factors()).map(majorant::along).toList());
  }

  /** The form's mean, a bound on its deviation, and the direction of w in which it varies. */
  private record Projection(Affine mean, Affine deviation, Function<Solved, double[]> direction) {}

  private Projection project(Piece piece) {
    Majorant form =
        whitened(new Majorant(Affine.ZERO, Majorants.plain(context, piece, all, null).slope()));
    return new Projection(
        form.offset().width() > 1 ? program.define(form.offset()) : form.offset(),
        new Norm(2).lower(program, form.slope()),
        solved -> {
          double[] slope = solved.answer().value(form.slope());
          slope[0] = Vectors.norm(slope, 2) == 0 ? 1 : slope[0];
          return Vectors.scaled(slope, 1 / Vectors.norm(slope, 2));
        });
  }

  private Reformulation projected(List<Piece> pieces, Piece base, double[] multiples) {
    Projection projection = project(base);
    List<Majorant> lines = new ArrayList<>();
    for (int k = 0; k < multiples.length; k++) {
      Affine offset =
          Majorants.plain(context, pieces.get(k), all, null)
              .offset()
              .plus(multiples[k], projection.mean);
      lines.add(new Majorant(offset, List.of(projection.deviation.times(multiples[k]))));
    }
    Ceiling ceiling = ceiling(lines);
    return Reformulation.exact(
        ceiling.bound,
        solved ->
            reply(lift(ceiling.atoms.apply(solved), projection.direction.apply(solved)), true));
  }

  private static Samples lift(Samples line, double[] direction) {
    return new Samples(
        Arrays.stream(direction)
            .mapToObj(entry -> Vectors.scaled(line.columns()[0], entry))
            .toArray(double[][]::new),
        line.weights());
  }

  /** sup E (m + s·w)² = (|m| + √γ·s)² + (gamma2 − γ)·s², where γ is the smaller gamma. */
  private Reformulation square(PowerLoss loss) {
    double gamma = Math.min(set.gamma1(), set.gamma2());
    Piece piece = Piece.of(loss.form(), context.dimension(), terms);
    Projection projection = project(piece);
    Affine mean =
        projection.mean.plus(lowering.lower(piece.offset(), Side.EXACT)).plus(atOrigin(piece));
    Probe inside = program.probe(1);
    Probe outside = program.probe(1);
    Affine shifted =
        new Norm(1)
            .lower(program, List.of(mean.plus(inside.form())))
            .plus(Math.sqrt(gamma), projection.deviation)
            .plus(outside.form());
    double spread = Math.sqrt(set.gamma2() - gamma);
    List<Term> sizes =
        List.of(
            lowering.name(shifted, Sign.NONNEGATIVE, 0),
            terms.times(spread, lowering.name(projection.deviation, Sign.NONNEGATIVE, 0)));

    Affine bound =
        lowering.lower(
            loss.with(sizes.stream().filter(size -> !size.isNumber()).toList(), terms), Side.ABOVE);
    return Reformulation.exact(
        bound,
        solved -> {
          // Where m is 0 any shift is as bad, and the duals give the one that leaves m optimal.
          double size = solved.answer().value(projection.deviation);
          double m = solved.answer().value(mean);
          double slope = solved.answer().dualValue(inside) / solved.answer().dualValue(outside);
          double sign =
              Math.abs(m) > RecoveryTolerances.STANDARD.nearKink() * size || !Double.isFinite(slope)
                  ? Math.signum(m)
                  : Math.max(-1, Math.min(1, slope));
          double shift = sign * Math.sqrt(gamma);
          double width = Math.sqrt(Math.max(0, set.gamma2() - shift * shift));
          return reply(
              lift(
                  Samples.ofPoints(new double[] {shift - width}, new double[] {shift + width}),
                  projection.direction.apply(solved)),
              true);
        });
  }

  /** slope·origin, which the projection leaves out of the mean. */
  private Affine atOrigin(Piece piece) {
    return Majorants.plain(context, piece, all, null)
        .along(Arrays.stream(all).mapToDouble(context.location()::origin).toArray());
  }

  private record Ceiling(Affine bound, Function<Solved, Samples> atoms) {}

  /**
   * wᵀYw + y·w + y₀ is above each line, and its expectation at most y₀ + gamma2·tr Y + √gamma1·‖y‖.
   */
  private Ceiling ceiling(List<Majorant> lines) {
    int rank = lines.get(0).slope().size();
    Affine[][] curvature = program.symmetric(rank);
    List<Affine> slope = program.variables(rank, 1);
    Affine level = program.variable(1);
    List<Probe> masses = program.probes(lines.size(), 1);
    List<List<Probe>> moments = new ArrayList<>();
    for (int k = 0; k < lines.size(); k++) {
      moments.add(program.probes(rank, 1));
      List<Affine> border = new ArrayList<>();
      for (int j = 0; j < rank; j++) {
        border.add(
            slope
                .get(j)
                .minus(lines.get(k).slope().get(j))
                .minus(moments.get(k).get(j).form())
                .times(0.5));
      }
      program.bordered(
          curvature, border, level.minus(lines.get(k).offset()).minus(masses.get(k).form()));
    }
    Affine.Sum bound = new Affine.Sum().add(1, level);
    for (int j = 0; j < rank; j++) {
      bound.add(set.gamma2(), curvature[j][j]);
    }
    if (set.gamma1() > 0) {
      bound.add(Math.sqrt(set.gamma1()), new Norm(2).lower(program, slope));
    }
    return new Ceiling(
        bound.build(),
        solved ->
            atoms(
                solved.answer().dualValues(masses, 0),
                moments.stream().map(moment -> solved.answer().dualValues(moment, 0)).toList()));
  }

  private static Samples atoms(double[] masses, List<double[]> moments) {
    double total = Vectors.sum(masses);
    int[] kept =
        IntStream.range(0, masses.length)
            .filter(
                k ->
                    masses[k] > 0
                        && masses[k] + Vectors.norm(moments.get(k), 2)
                            > RecoveryTolerances.STANDARD.emptyAtom() * total)
            .toArray();
    if (kept.length == 0) {
      return Samples.ofPoints(new double[moments.get(0).length]);
    }
    double[] weights = Vectors.select(masses, kept);
    return Samples.ofPoints(
            Arrays.stream(kept)
                .mapToObj(k -> Vectors.scaled(moments.get(k), 1 / masses[k]))
                .toArray(double[][]::new))
        .withWeights(Vectors.scaled(weights, 1 / Vectors.sum(weights)));
  }

  /** Spreading an atom out cannot lower a convex loss, and it makes up the covariance. */
  private WorstCaseDistribution reply(Samples atoms, boolean convex) {
    double[][] identity = new double[atoms.dimension()][atoms.dimension()];
    for (int j = 0; j < identity.length; j++) {
      identity[j][j] = 1;
    }
    Samples white = set.exact() && convex ? Spread.toSecondMoment(atoms, identity) : atoms;
    Samples points = set.coloured(white);
    for (int j = 0; j < points.dimension(); j++) {
      int component = j;
      Arrays.setAll(
          points.columns()[j],
          a -> context.support().clamp(component, points.columns()[component][a]));
    }
    return new WorstCaseDistribution.Distribution(points, true, set.exact() && !convex);
  }
}
