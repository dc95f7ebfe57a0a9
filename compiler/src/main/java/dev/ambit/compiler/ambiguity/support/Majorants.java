package dev.ambit.compiler.ambiguity.support;

import dev.ambit.compiler.ambiguity.ReformulationContext;
import dev.ambit.compiler.lower.Lowering;
import dev.ambit.compiler.lower.Side;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.model.Support;
import dev.ambit.compiler.normal.Location;
import dev.ambit.compiler.normal.Piece;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Dual;
import dev.ambit.compiler.program.Majorant;
import dev.ambit.compiler.program.ReductionKind;
import dev.ambit.compiler.term.Combination;
import dev.ambit.compiler.term.Dcp;
import dev.ambit.compiler.term.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The one primitive that removes the random variable: an affine function above a concave piece on
 * the support, from conic duality. It yields every Fenchel conjugate and support function.
 */
public final class Majorants {
  private Majorants() {}

  /** An affine piece as it is, which is above itself everywhere. */
  public static Majorant plain(
      ReformulationContext context, Piece piece, int[] components, @Nullable Samples samples) {
    Lowering lowering = context.lowering();
    List<Affine> slope = new ArrayList<>();
    for (int j : components) {
      slope.add(
          lowering.lower(piece.slope().get(j), Side.ABOVE.through(piece.signs().get(j)), samples));
    }
    Combination offset = context.terms().combine().add(1, piece.offset());
    for (int j : components) {
      offset.add(context.location().origin(j), piece.slope().get(j));
    }
    return new Majorant(lowering.lower(offset.build(), Side.ABOVE, samples), slope);
  }

  /** With multipliers for each of {@code size} scenarios, over the components given, which rise. */
  public static Majorant onSupport(
      ReformulationContext context,
      Piece piece,
      int[] components,
      int size,
      @Nullable Samples samples) {
    Majorant plain = plain(context, piece, components, samples);
    if (!context.hasQuadraticPrice()
        && (components.length == 0 || (piece.isAffine() && context.support().isEverything()))) {
      return plain;
    }
    return context
        .program()
        .by(
            ReductionKind.COUNTERPART,
            () ->
                context.withQuadraticPrice(
                    plain.plus(dual(context, piece, components, size, samples)), size));
  }

  private static Majorant dual(
      ReformulationContext context,
      Piece piece,
      int[] components,
      int size,
      @Nullable Samples samples) {
    Support support = context.support();
    Location location = context.location();
    double[] origins = Arrays.stream(components).mapToDouble(location::origin).toArray();
    double[] magnitudes = Arrays.stream(components).mapToDouble(location::magnitude).toArray();
    InnerProgram inner =
        new InnerProgram(
            context.lowering(),
            origins,
            magnitudes,
            term ->
                term instanceof Term.Noise noise
                    ? Arrays.binarySearch(components, noise.component())
                    : -1);
    for (int at = 0; at < components.length; at++) {
      double lower = support.lower()[components[at]] - origins[at];
      double upper = support.upper()[components[at]] - origins[at];
      if (lower == upper) {
        inner.program().zero(inner.column(at).plus(-lower));
        continue;
      }
      if (Double.isFinite(lower)) {
        inner.program().nonnegative(inner.column(at).plus(-lower));
      }
      if (Double.isFinite(upper)) {
        inner.program().atMost(inner.column(at), Affine.constant(upper));
      }
    }
    support.cuts().forEach(inner::require);
    List<Affine> functions = new ArrayList<>();
    for (Term function : piece.curved().keySet()) {
      functions.add(
          inner.lower(
              function, Dcp.inNoise().curvature(function).isConvex() ? Side.ABOVE : Side.BELOW));
    }
    Dual dual = inner.dual(size);
    int at = 0;
    for (Map.Entry<Term, Term> curved : piece.curved().entrySet()) {
      dual.add(
          context
              .lowering()
              .lower(curved.getValue(), Side.ABOVE.through(curved.getKey().sign()), samples),
          functions.get(at++));
    }
    return dual.keep(components.length);
  }
}
