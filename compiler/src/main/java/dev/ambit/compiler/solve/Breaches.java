package dev.ambit.compiler.solve;

import dev.ambit.compiler.Words;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.model.Constraint;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Walk;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The constraints that must always hold, and that a decision breaks on new rows.
 *
 * @param notes one for each such constraint
 * @param ofPolicy whether one of them holds a later decision, whose cost on that row is then void
 */
record Breaches(List<String> notes, boolean ofPolicy) {
  /** The random variables whose bits are given have the new rows in the world. */
  static Breaches of(CheckedModel model, World world, long scored, SolveTolerances tolerances) {
    Set<Term> later =
        model.variables().stream()
            .filter(variable -> variable.recourse() != null)
            .flatMap(variable -> variable.decisions().stream())
            .collect(Collectors.toSet());
    RowCheck rows = new RowCheck(world, tolerances);
    List<String> notes = new ArrayList<>();
    boolean ofPolicy = false;
    for (Constraint constraint : model.constraints()) {
      BitSet broken = new BitSet();
      double most = 0;
      for (Constraint.Row row : constraint.rows()) {
        List<Term> terms = row.condition().terms();
        long free = terms.stream().mapToLong(Term::free).reduce(0, (a, b) -> a | b);
        if (Long.bitCount(free) != 1
            || (free & scored) == 0
            || terms.stream().anyMatch(term -> (term.measured() & ~scored) != 0)) {
          continue;
        }
        RowCheck.Verdict verdict = rows.check(row.condition());
        if (!verdict.broken().isEmpty()) {
          broken.or(verdict.broken());
          most = Math.max(most, verdict.violation());
          ofPolicy |= Walk.through(terms, Term::decided).stream().anyMatch(later::contains);
        }
      }
      if (!broken.isEmpty()) {
        notes.add(
            "the decision breaks "
                + constraint.text()
                + " (line "
                + constraint.span().line()
                + ") on "
                + Words.count(broken.cardinality())
                + " of the rows, first on row "
                + (broken.nextSetBit(0) + 1)
                + ", by up to "
                + Words.number(most));
      }
    }
    return new Breaches(notes, ofPolicy);
  }
}
