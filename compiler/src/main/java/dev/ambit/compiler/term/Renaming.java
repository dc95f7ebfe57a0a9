package dev.ambit.compiler.term;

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
    if (!term.hasLocals()) {
      return mix(1, term.id);
    }
    Integer hash = known.get(term);
    if (hash == null) {
      hash = term instanceof Term.Sum sum ? Double.hashCode(sum.constant()) : 0;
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

  /** Equal terms are one object, so the first is rewritten in the variables of the second. */
  static boolean equivalent(Term.Minimum a, Term.Minimum b, Terms terms) {
    if (a.free() != b.free()
        || !a.variables().stream()
            .map(Term::sign)
            .toList()
            .equals(b.variables().stream().map(Term::sign).toList())
        || !kinds(a).equals(kinds(b))) {
      return false;
    }
    Substitution renaming =
        new Substitution(
            terms,
            (term, substitution) -> {
              int at = term instanceof Term.Local ? a.variables().indexOf(term) : -1;
              if (at >= 0 || a.variables().stream().noneMatch(term::mentions)) {
                return at >= 0 ? b.variables().get(at) : term;
              }
              Term renamed = substitution.children(term);
              return renamed instanceof Term.Minimum inner ? terms.canonical(inner) : renamed;
            });
    return a.children().stream().map(renaming::apply).toList().equals(b.children());
  }

  private static List<Condition.Kind> kinds(Term.Minimum minimum) {
    return minimum.conditions().stream().map(Condition::kind).toList();
  }
}
