package dev.ambit.compiler.ambiguity;

import dev.ambit.compiler.Limits;
import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.lower.Lowering;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Support;
import dev.ambit.compiler.normal.NormalForm;
import dev.ambit.compiler.normal.Piece;
import dev.ambit.compiler.normal.Separation;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.program.ReductionKind;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import dev.ambit.compiler.term.Walk;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a set's rule works with. The prices are those of the set's moment conditions, if any. */
record ReformulationContext(
    Lowering lowering,
    GenerationState rounds,
    RandomVariable random,
    @Nullable MomentPrices prices,
    NormalForm normalForm) {

  ReformulationContext(
      Lowering lowering,
      GenerationState rounds,
      RandomVariable random,
      @Nullable MomentPrices prices) {
    this(lowering, rounds, random, prices, new NormalForm(lowering.terms()));
  }

  Program program() {
    return lowering.program();
  }

  Terms terms() {
    return lowering.terms();
  }

  Support support() {
    return random.support();
  }

  int dimension() {
    return random.id().size();
  }

  long bit() {
    return random.id().bit();
  }

  @Nullable QuadraticPrice quadratic() {
    return prices == null ? null : prices.quadratic();
  }

  /** Whether the set has neither a support nor moment conditions. */
  boolean unconditional() {
    return prices == null && support().isEverything();
  }

  static boolean variesBySample(Term term) {
    return Walk.find(Term.Decision.class, List.of(term), t -> t.free() != 0).stream()
        .anyMatch(decision -> decision.free() != 0);
  }

  /** The loss in normal form, or the reason why the set cannot take it. */
  List<Piece> pieces(Term loss) {
    double count = normalForm.count(loss);
    if (Double.isNaN(count)) {
      throw Refusals.noNormalForm(loss, random);
    }
    if (count > Limits.PIECES) {
      throw Refusals.tooManyPieces(count);
    }
    if (count > 1) {
      program().record(ReductionKind.NORMAL_FORM);
    }
    return normalForm.pieces(loss).stream()
        .map(piece -> Piece.of(piece, dimension(), terms()))
        .toList();
  }

  /** The parts that the adversary can attack one by one, if its own cost allows that. */
  List<Separation.Part> parts(Term loss, boolean costSeparates) {
    if (!support().isBox() || quadratic() != null) {
      return List.of(new Separation.Part(loss, Vectors.range(dimension())));
    }
    List<Separation.Part> parts =
        costSeparates
            ? Separation.of(loss, dimension(), normalForm, terms())
            : List.of(Separation.whole(loss, dimension()));
    if (parts.size() > 1) {
      program().record(ReductionKind.SEPARABLE);
    }
    return parts;
  }
}
