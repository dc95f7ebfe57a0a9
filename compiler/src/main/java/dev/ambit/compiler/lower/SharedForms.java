package dev.ambit.compiler.lower;

import dev.ambit.compiler.atom.Max;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.normal.Forms;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.program.ReductionKind;
import dev.ambit.compiler.term.Combination;
import dev.ambit.compiler.term.Dcp;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import java.util.ArrayList;
import java.util.List;

/** Rewrites a loss so that a wide linear form such as ξ·x is in one row for each sample. */
final class SharedForms {
  /** A form of fewer terms is no dearer than the variable that would stand for it. */
  private static final int WIDE = 3;

  private static final int MOST_CANDIDATES = 64;

  private SharedForms() {}

  /** For a loss that is only averaged, so that its linear part takes no rows at all. */
  static Term forMean(Term loss, Side side, Samples samples, Lowering lowering) {
    Terms terms = lowering.terms();
    Term.Sum sum = Terms.asSum(loss);
    Combination result = terms.combine().add(sum.constant());
    for (int k = 0; k < sum.size(); k++) {
      Term item = sum.item(k);
      if (item instanceof Term.Call call
          && call.atom() instanceof Max
          && call.children().size() == 2
          && call.children().stream().allMatch(piece -> piece.linear() && isWide(piece))) {
        // max(a, b) = a + pos(b − a).
        lowering.program().record(ReductionKind.SHARED_FORM);
        Term first = call.children().get(0);
        item = terms.plus(first, 1, terms.pos(terms.plus(call.children().get(1), -1, first)));
      }
      result.add(sum.coefficient(k), item);
    }
    return share(result.build(), side, List.of(), samples, lowering);
  }

  /** For a loss that is needed in each scenario. */
  static Term forEach(Term loss, Samples samples, Lowering lowering) {
    return share(
        loss,
        Side.ABOVE,
        List.of(Forms.part(loss, item -> item.noisy() && isBilinear(item), lowering.terms())),
        samples,
        lowering);
  }

  private static boolean isBilinear(Term item) {
    return item.linear() && item.decided();
  }

  private static boolean isWide(Term term) {
    return Terms.asSum(term).children().stream()
            .filter(item -> item.noisy() && isBilinear(item))
            .count()
        >= WIDE;
  }

  private static Term share(
      Term loss, Side side, List<Term> outer, Samples samples, Lowering lowering) {
    List<Term> uses = new ArrayList<>(outer);
    uses.addAll(Forms.cores(loss, SharedForms::isBilinear, lowering.terms()));
    uses.removeIf(use -> !isWide(use));
    Term result = loss;
    for (int tried = 0; tried < MOST_CANDIDATES && uses.size() > 1; tried++) {
      Term core = uses.remove(0);
      if (uses.removeIf(use -> !Double.isNaN(Forms.ratio(List.of(use), List.of(core))))) {
        Term before = result;
        result =
            lowering
                .program()
                .by(ReductionKind.SHARED_FORM, () -> name(before, core, side, samples, lowering));
      }
    }
    return result;
  }

  /** An inequality does where the loss is monotone in the form, and is kinder to the solver. */
  private static Term name(Term loss, Term core, Side side, Samples samples, Lowering lowering) {
    Program program = lowering.program();
    Affine form = lowering.lower(core, Side.EXACT, samples);
    Affine variable = program.variable(samples.size()).sizedLike(form);
    Term.Local name = lowering.name(variable, core.sign(), core.free());
    Term result = Forms.replace(loss, core, name, lowering.terms());
    switch (core.sign().isNonnegative() || core.sign().isNonpositive()
        ? Side.EXACT
        : side.through(Dcp.in(name).slope(result))) {
      case ABOVE -> program.atMost(form, variable);
      case BELOW -> program.atMost(variable, form);
      case EXACT -> program.zero(variable.minus(form));
    }
    return result;
  }
}
