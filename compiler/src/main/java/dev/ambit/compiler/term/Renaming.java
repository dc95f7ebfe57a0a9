package dev.ambit.compiler.term;

import dev.ambit.compiler.atom.Sign;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Compares minima up to the names of their variables. */
final class Renaming {
  private Renaming() {}

  /** A hash that no renaming changes. */
  static int hash(Term.Minimum minimum) {
    Map<Term, Integer> known = new HashMap<>();
    int hash = minimum.variables().size();
    for (Term child : minimum.children()) {
      hash = mix(hash, hash(child, known));
    }
    return hash;
  }

  /** The order of a sum's items follows the names, so the children's hashes are only added. */
  private static int hash(Term term, Map<Term, Integer> known) {
    if (term instanceof Term.Measure measure) {
      return hash(measure.body(), known);
    }
    if (!term.hasLocals()) {
      return mix(1, term.id);
    }
    Integer hash = known.get(term);
    if (hash == null) {
      hash =
          term instanceof Term.Sum sum
              ? Double.hashCode(sum.constant())
              : term instanceof Term.Call call ? call.atom().hashCode() : 0;
      for (int k = 0; k < term.children().size(); k++) {
        int weight = term instanceof Term.Sum sum ? Double.hashCode(sum.coefficient(k)) : 1;
        hash += mix(weight, hash(term.children().get(k), known));
      }
      known.put(term, hash);
    }
    return hash;
  }

  private static int mix(int a, int b) {
    return Integer.rotateLeft((31 * a + b) * 0x9E3779B1, 15);
  }

  /** Equal terms are one object, so both are rewritten in the variables of the second. */
  static boolean equivalent(Term.Minimum a, Term.Minimum b, Terms terms) {
    return a.free() == b.free()
        && signs(a).equals(signs(b))
        && kinds(a).equals(kinds(b))
        && renamed(a, b.variables(), terms).equals(renamed(b, b.variables(), terms));
  }

  /** The body and the conditions in those variables, with each measure as its definition. */
  private static List<Term> renamed(Term.Minimum minimum, List<Term.Local> names, Terms terms) {
    Substitution renaming =
        new Substitution(
            terms,
            (term, substitution) -> {
              if (term instanceof Term.Measure measure) {
                return substitution.apply(measure.body());
              }
              if (minimum.variables().stream().noneMatch(term::mentions)) {
                return term;
              }
              if (term instanceof Term.Local) {
                return names.get(minimum.variables().indexOf(term));
              }
              Term renamed = substitution.children(term);
              return renamed instanceof Term.Minimum inner ? terms.canonical(inner) : renamed;
            });
    return minimum.children().stream().map(renaming::apply).toList();
  }

  private static List<Sign> signs(Term.Minimum minimum) {
    return minimum.variables().stream().map(Term::sign).toList();
  }

  private static List<Condition.Kind> kinds(Term.Minimum minimum) {
    return minimum.conditions().stream().map(Condition::kind).toList();
  }
}
