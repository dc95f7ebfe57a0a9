package dev.ambit.compiler.ambiguity;

import dev.ambit.compiler.Limits;
import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.lower.Lowering;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Support;
import dev.ambit.compiler.normal.Location;
import dev.ambit.compiler.normal.NormalForm;
import dev.ambit.compiler.normal.Piece;
import dev.ambit.compiler.normal.Separation;
import dev.ambit.compiler.program.Majorant;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.program.ReductionKind;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import dev.ambit.compiler.term.Walk;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a set's reformulation works with.
 *
 * @param lowering the program under construction
 * @param generation what earlier rounds have learned
 * @param key the worst case's name in every round
 * @param random the random variable
 * @param pricing present once the set's moment conditions have moved into the loss
 * @param normalForm splits losses into pieces
 * @param location where the random variable lies; a majorant is measured from its origin
 */
public record ReformulationContext(
    Lowering lowering,
    GenerationState generation,
    WorstCaseKey key,
    RandomVariable random,
    @Nullable MomentPricing pricing,
    NormalForm normalForm,
    Location location) {
  /**
   * What the moment conditions leave outside the loss.
   *
   * @param quadratic for so many scenarios, an affine function above the priced second moments
   */
  public record MomentPricing(@Nullable IntFunction<Majorant> quadratic) {}

  public ReformulationContext(
      Lowering lowering, GenerationState generation, WorstCaseKey key, RandomVariable random) {
    this(
        lowering,
        generation,
        key,
        random,
        null,
        new NormalForm(lowering.terms()),
        lowering.location(random));
  }

  public ReformulationContext with(MomentPricing prices) {
    return new ReformulationContext(
        lowering, generation, key, random, prices, normalForm, location);
  }

  public Program program() {
    return lowering.program();
  }

  public Terms terms() {
    return lowering.terms();
  }

  public Support support() {
    return random.support();
  }

  public int dimension() {
    return random.id().size();
  }

  public long bit() {
    return random.id().bit();
  }

  public boolean hasQuadraticPrice() {
    return pricing != null && pricing.quadratic() != null;
  }

  /** The majorant with the priced second moments, if there are any. */
  public Majorant withQuadraticPrice(Majorant majorant, int size) {
    IntFunction<Majorant> quadratic = pricing == null ? null : pricing.quadratic();
    return quadratic == null ? majorant : majorant.plus(quadratic.apply(size));
  }

  /** Whether the set has neither a support nor moment conditions. */
  public boolean unconditional() {
    return pricing == null && support().isEverything();
  }

  public static boolean variesBySample(Term term) {
    return Walk.find(Term.Decision.class, List.of(term), t -> t.free() != 0).stream()
        .anyMatch(decision -> decision.free() != 0);
  }

  /** The loss in normal form, or the reason why the set cannot take it. */
  public List<Piece> pieces(Term loss) {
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
  public List<Separation.Part> parts(Term loss, boolean costSeparates) {
    if (!support().isBox() || hasQuadraticPrice()) {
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
