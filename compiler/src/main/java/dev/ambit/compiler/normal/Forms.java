package dev.ambit.compiler.normal;

import dev.ambit.compiler.Rounding;
import dev.ambit.compiler.term.Combination;
import dev.ambit.compiler.term.Substitution;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Term.Sum;
import dev.ambit.compiler.term.Terms;
import dev.ambit.compiler.term.Walk;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Finds the parts of a loss that are multiples of one another. */
public final class Forms {

  private Forms() {}

  /** The sum's items that pass the test, without its constant. */
  public static Term part(Term term, Predicate<Term> chosen, Terms terms) {
    Sum sum = Terms.asSum(term);
    Combination part = terms.combine();
    for (int k = 0; k < sum.size(); k++) {
      if (chosen.test(sum.item(k))) {
        part.add(sum.coefficient(k), sum.item(k));
      }
    }
    return part.build();
  }

  /** The sum's other items, with its constant. */
  public static Term rest(Term term, Predicate<Term> chosen, Terms terms) {
    return terms
        .combine()
        .add(Terms.asSum(term).constant())
        .add(1, part(term, chosen.negate(), terms))
        .build();
  }

  /** The c with a = c·b, or NaN. */
  public static double ratio(List<Term> a, List<Term> b) {
    double ratio = Double.NaN;
    for (int j = 0; j < a.size(); j++) {
      Sum x = Terms.asSum(a.get(j));
      Sum y = Terms.asSum(b.get(j));
      if (!x.children().equals(y.children())) {
        return Double.NaN;
      }
      for (int k = -1; k < x.size(); k++) {
        double top = k < 0 ? x.constant() : x.coefficient(k);
        double bottom = k < 0 ? y.constant() : y.coefficient(k);
        ratio = Double.isNaN(ratio) && bottom != 0 ? top / bottom : ratio;
        if ((top != 0 || bottom != 0) && !close(top, ratio * bottom)) {
          return Double.NaN;
        }
      }
    }
    return ratio;
  }

  private static boolean close(double a, double b) {
    return Math.abs(a - b) <= Rounding.STANDARD.cancellation() * Math.abs(a);
  }

  /** The random part of each atom's argument, the outermost first, once for each use. */
  public static List<Term> cores(Term loss, Predicate<Term> chosen, Terms terms) {
    List<Term> cores = new ArrayList<>();
    for (Term.Call call : Walk.find(Term.Call.class, List.of(loss), Term::noisy)) {
      for (Term argument : call.children()) {
        if (argument.noisy()) {
          cores.add(part(argument, item -> item.noisy() && chosen.test(item), terms));
        }
      }
    }
    // A form in the variable of an inner `min over` has no meaning outside it.
    cores.removeIf(core -> !loss.locals().containsAll(core.locals()));
    return cores;
  }

  /** The loss with c·name in place of each multiple c·core. */
  public static Term replace(Term loss, Term core, Term name, Terms terms) {
    Sum pattern = Terms.asSum(core);
    return new Substitution(
            terms,
            (term, substitution) -> {
              if (!term.noisy()) {
                return term;
              }
              double multiple = multiple(Terms.asSum(term), pattern);
              if (Double.isNaN(multiple)) {
                return null;
              }
              Term others = rest(term, pattern.children()::contains, terms);
              return terms.plus(substitution.apply(others), multiple, name);
            })
        .apply(loss);
  }

  /** The c such that the sum holds c times each item of the pattern, or NaN. Both are in order. */
  private static double multiple(Sum sum, Sum pattern) {
    double multiple = Double.NaN;
    int found = 0;
    for (int k = 0; k < sum.size() && found < pattern.size(); k++) {
      if (sum.item(k).equals(pattern.item(found))) {
        multiple = found == 0 ? sum.coefficient(k) / pattern.coefficient(0) : multiple;
        if (!close(sum.coefficient(k), multiple * pattern.coefficient(found++))) {
          return Double.NaN;
        }
      }
    }
    return found == pattern.size() ? multiple : Double.NaN;
  }
}
