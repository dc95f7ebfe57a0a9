package dev.ambit.compiler.ambiguity.wasserstein;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.ambiguity.RecoveryTolerances;
import dev.ambit.compiler.ambiguity.ReformulationContext;
import dev.ambit.compiler.ambiguity.Solved;
import dev.ambit.compiler.atom.Norm;
import dev.ambit.compiler.lower.Side;
import dev.ambit.compiler.normal.Forms;
import dev.ambit.compiler.normal.Piece;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Probe;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.program.ReductionKind;
import dev.ambit.compiler.term.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The dual norms of the slopes of affine pieces, with one cone for all that are parallel. */
final class SlopeNorms {
  /** A slope, a form above its dual norm, and probes on it, whose rates point up the slope. */
  private record Base(List<Term> slope, Affine norm, List<Probe> probes) {}

  private final double norm;
  private final List<Base> bases = new ArrayList<>();
  private final int[] base;
  private final double[] multiple;

  SlopeNorms(ReformulationContext context, List<Piece> pieces, double norm) {
    this.norm = norm;
    base = new int[pieces.size()];
    multiple = new double[pieces.size()];
    for (int k = 0; k < pieces.size(); k++) {
      List<Term> slope = pieces.get(k).slope();
      if (slope.stream().allMatch(Piece::isZero)) {
        continue;
      }
      multiple[k] = Double.NaN;
      for (int b = 0; b < bases.size() && Double.isNaN(multiple[k]); b++) {
        base[k] = b;
        multiple[k] = Forms.ratio(slope, bases.get(b).slope);
      }
      if (Double.isNaN(multiple[k])) {
        base[k] = bases.size();
        multiple[k] = 1;
        bases.add(context.program().by(ReductionKind.SHARED_NORM, () -> lower(context, slope)));
      }
    }
  }

  private Base lower(ReformulationContext context, List<Term> slope) {
    Program program = context.program();
    double dual = Vectors.conjugate(norm);
    if (slope.stream().allMatch(Term::isNumber)) {
      return new Base(
          slope,
          Affine.constant(Vectors.norm(slope.stream().mapToDouble(Term::number).toArray(), dual)),
          List.of());
    }
    List<Probe> probes = program.probes(slope.size(), 1);
    List<Affine> entries = new ArrayList<>();
    for (int j = 0; j < slope.size(); j++) {
      if (!Piece.isZero(slope.get(j))) {
        entries.add(context.lowering().lower(slope.get(j), Side.EXACT).plus(probes.get(j).form()));
      }
    }
    return new Base(slope, new Norm(dual).lower(program, entries), probes);
  }

  int bases() {
    return bases.size();
  }

  /** A form above the dual norm of one of the slopes that the others are multiples of. */
  Affine baseNorm(int b) {
    return bases.get(b).norm;
  }

  int base(int piece) {
    return base[piece];
  }

  /** The size of the piece's slope, as a multiple of its base. */
  double multiple(int piece) {
    return Math.abs(multiple[piece]);
  }

  /** A form above the dual norm of the piece's slope. */
  Affine norm(int piece) {
    return multiple[piece] == 0 ? Affine.ZERO : baseNorm(base[piece]).times(multiple(piece));
  }

  /** A direction of length 1 in which a function rises at the rate given. */
  record Ascent(double[] direction, double rate) {}

  /**
   * Each piece's steepest ascent. Where directions tie, the duals choose, which gives a saddle
   * point.
   */
  List<Ascent> ascents(Solved solved, int dimension) {
    List<Ascent> ofBases =
        bases.stream()
            .map(
                b ->
                    ascent(
                        solved.evaluator().value(b.slope), solved.answer().dualValues(b.probes, 0)))
            .toList();
    List<Ascent> result = new ArrayList<>();
    for (int k = 0; k < base.length; k++) {
      result.add(
          multiple[k] == 0
              ? new Ascent(new double[dimension], 0)
              : new Ascent(
                  Vectors.scaled(ofBases.get(base[k]).direction, Math.signum(multiple[k])),
                  multiple(k) * ofBases.get(base[k]).rate));
    }
    return result;
  }

  private Ascent ascent(double[] slope, double[] hint) {
    double dual = Vectors.conjugate(norm);
    double rate = Vectors.norm(slope, dual);
    double length = Vectors.norm(hint, norm);
    if (length > 0
        && Vectors.dot(hint, slope) >= (1 - RecoveryTolerances.STANDARD.tie()) * length * rate) {
      return new Ascent(Vectors.scaled(hint, 1 / length), rate);
    }
    // Hölder's inequality is tight at sign(a)·|a/‖a‖*|^(q − 1).
    double[] direction = new double[slope.length];
    if (norm == 1) {
      int j = Vectors.argmax(Arrays.stream(slope).map(Math::abs).toArray());
      direction[j] = Math.signum(slope[j]);
    } else if (rate > 0) {
      Arrays.setAll(
          direction, j -> Math.signum(slope[j]) * Math.pow(Math.abs(slope[j]) / rate, dual - 1));
    }
    return new Ascent(direction, rate);
  }
}
