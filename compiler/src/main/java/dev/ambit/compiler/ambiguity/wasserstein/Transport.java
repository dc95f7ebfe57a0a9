package dev.ambit.compiler.ambiguity.wasserstein;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.ambiguity.LazyConstraints;
import dev.ambit.compiler.ambiguity.ReformulationContext;
import dev.ambit.compiler.ambiguity.Solved;
import dev.ambit.compiler.ambiguity.support.Coupling;
import dev.ambit.compiler.ambiguity.support.Majorants;
import dev.ambit.compiler.atom.Max;
import dev.ambit.compiler.atom.Norm;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.lower.Side;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.model.TransportBall;
import dev.ambit.compiler.normal.Piece;
import dev.ambit.compiler.normal.Separation;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Majorant;
import dev.ambit.compiler.program.PrimalDualPoint;
import dev.ambit.compiler.program.Probe;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.program.ReductionKind;
import dev.ambit.compiler.term.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The general Wasserstein rule for one part of a loss. With b + v·ξ above a piece on the support,
 * sample i yields at most b + v·ξᵢ and the gain from moving up the slope v.
 */
final class Transport implements LazyConstraints {
  /** Fewer multipliers than this are cheaper than a second round. */
  private static final int FEW_MULTIPLIERS = 1000;

  private static final int MOST_ROUNDS = 5;

  /** Whose multipliers a batch of samples uses. */
  enum Multipliers {
    /** None, which is exact while the samples stay in the support. */
    NONE,
    /** One set for the whole batch. */
    SHARED,
    /** A set for each sample. */
    OWN
  }

  /**
   * The rows of one piece for some samples.
   *
   * @param samples the samples
   * @param multipliers whose multipliers they use
   * @param mass each sample's mass on the piece
   * @param moment for each component, mass times displacement: of each sample if the multipliers
   *     are its own, and otherwise of all together
   */
  record Batch(int[] samples, Multipliers multipliers, Probe mass, List<Probe> moment) {}

  private final ReformulationContext context;
  private final Program program;
  private final TransportPrice price;
  private final TransportBall ball;
  private final Samples centre;
  private final int[] components;
  private final List<Batch> batches = new ArrayList<>();
  private final BitSet owners;
  private final BitSet rounds;
  private boolean incomplete;

  private Transport(ReformulationContext context, TransportPrice price, int[] components) {
    this.context = context;
    this.program = context.program();
    this.price = price;
    this.ball = price.ball();
    this.centre = ball.centre();
    this.components = components;
    owners = context.generation().generated(context.key(), "samples with multipliers", components);
    rounds = context.generation().generated(context.key(), "rounds that added some", components);
  }

  static Envelope of(ReformulationContext context, Term loss, TransportPrice price) {
    List<Transport> parts = new ArrayList<>();
    Affine.Sum total = new Affine.Sum();
    for (Separation.Part part : context.parts(loss, price.ball().order() == price.ball().norm())) {
      parts.add(new Transport(context, price, part.components()));
      total.add(1, parts.get(parts.size() - 1).lower(context.pieces(part.loss())));
    }
    Term value =
        context
            .lowering()
            .name(
                total.build(),
                loss.sign().isNonnegative() ? Sign.NONNEGATIVE : Sign.UNKNOWN,
                context.bit());
    return new Envelope(
        value,
        solved ->
            parts.stream()
                .map(part -> part.plan(solved).coupling())
                .reduce(Coupling::join)
                .orElseThrow(),
        parts.stream().filter(part -> part.incomplete).<LazyConstraints>map(part -> part).toList());
  }

  private Affine lower(List<Piece> pieces) {
    int n = centre.size();
    int[] all = Vectors.range(n);
    boolean boxed = context.support().isBox() && ball.order() == 1 && ball.norm() == 1;
    boolean lazy =
        !context.generation().isEager()
            && (double) n * components.length * pieces.size() > FEW_MULTIPLIERS;
    Affine bound = program.variable(n);
    double magnitude = 0;
    for (Piece piece : pieces) {
      if (!piece.isShared() || context.hasQuadraticPrice()) {
        magnitude = Math.max(magnitude, rows(piece, all, Multipliers.OWN, bound));
      } else if (context.support().isEverything() || !piece.whole().noisy()) {
        magnitude = Math.max(magnitude, rows(piece, all, Multipliers.NONE, bound));
      } else if (boxed) {
        magnitude =
            Math.max(
                magnitude,
                program.by(
                    ReductionKind.BOX_MULTIPLIERS,
                    () -> rows(piece, all, Multipliers.SHARED, bound)));
      } else {
        int[] own = lazy ? owners.stream().toArray() : all;
        int[] others = IntStream.range(0, lazy ? n : 0).filter(i -> !owners.get(i)).toArray();
        magnitude = Math.max(magnitude, rows(piece, own, Multipliers.OWN, bound));
        if (others.length > 0) {
          magnitude =
              Math.max(
                  magnitude,
                  program.by(
                      ReductionKind.LAZY_MULTIPLIERS,
                      () -> rows(piece, others, Multipliers.NONE, bound)));
          incomplete = true;
        }
      }
    }
    return bound.withMagnitude(magnitude);
  }

  /** Holds the bound above the piece at these samples, and gives the piece's magnitude. */
  private double rows(Piece piece, int[] samples, Multipliers multipliers, Affine bound) {
    if (samples.length == 0) {
      return 0;
    }
    int size = multipliers == Multipliers.OWN ? samples.length : 1;
    Majorant majorant =
        multipliers == Multipliers.NONE
            ? Majorants.plain(context, piece, components, centre)
            : Majorants.onSupport(context, piece, components, size, centre);
    Batch batch =
        new Batch(
            samples,
            multipliers,
            program.probe(samples.length),
            program.probes(components.length, size));
    Affine.Sum value =
        new Affine.Sum().add(1, batch.mass.form()).add(1, brief(majorant.offset(), multipliers));
    List<Affine> slope = new ArrayList<>();
    for (int at = 0; at < components.length; at++) {
      Affine entry = brief(majorant.slope().get(at), multipliers);
      double[] column = centre.columns()[components[at]];
      double origin = context.location().origin(components[at]);
      column = origin == 0 ? column : Arrays.stream(column).map(v -> v - origin).toArray();
      value.add(
          1,
          entry.times(samples.length == column.length ? column : Vectors.select(column, samples)));
      slope.add(entry.plus(batch.moment.get(at).form()));
    }
    if (piece.whole().noisy() || context.hasQuadraticPrice()) {
      value.add(1, gain(slope, piece.distance()));
    }
    Affine height = value.build();
    program.atMost(height, samples.length == centre.size() ? bound : bound.select(samples));
    batches.add(batch);
    return height.magnitude();
  }

  /** Every sample's row repeats a shared form, so a long one gets a variable. */
  private Affine brief(Affine form, Multipliers multipliers) {
    return multipliers != Multipliers.OWN
            && form.width() > (multipliers == Multipliers.SHARED ? 1 : 3)
        ? program.define(form)
        : form;
  }

  /**
   * A slope in the distance moved adds to the steepness, which counts only while it is positive.
   */
  private Affine gain(List<Affine> slope, Term distance) {
    Norm dual = new Norm(Vectors.conjugate(ball.norm()));
    Affine extra = context.lowering().lower(distance, Side.ABOVE, centre);
    if (price.linear()) {
      Affine allowed = price.price().minus(extra);
      if (allowed.width() == 0 && allowed.magnitude() == 0) {
        slope.forEach(program::zero);
      } else {
        dual.atMost(program, slope, allowed);
      }
      return Affine.ZERO;
    }
    Affine steepness = dual.lower(program, slope);
    return price.gain(
        program,
        Piece.isZero(distance)
            ? steepness
            : Max.PLAIN.lower(program, List.of(steepness.plus(extra), Affine.ZERO)));
  }

  private TransportPlan plan(Solved solved) {
    return new TransportPlan(context, price, components, batches, solved);
  }

  @Override
  public boolean isRestriction() {
    return true;
  }

  /** At order 1 one sample without multipliers holds the price up for all, so all get them. */
  @Override
  public boolean addViolated(Solved solved) {
    BitSet blocked = plan(solved).blocked();
    if (blocked.isEmpty()) {
      return false;
    }
    rounds.set(context.generation().round());
    if (price.linear() || rounds.cardinality() >= MOST_ROUNDS) {
      owners.set(0, centre.size());
    }
    owners.or(blocked);
    return true;
  }

  @Override
  public boolean widen(PrimalDualPoint certificate) {
    owners.set(0, centre.size());
    return true;
  }
}
