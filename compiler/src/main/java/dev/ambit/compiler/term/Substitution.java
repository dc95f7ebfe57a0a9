package dev.ambit.compiler.term;

import dev.ambit.compiler.term.Term.Call;
import dev.ambit.compiler.term.Term.Expectation;
import dev.ambit.compiler.term.Term.Measure;
import dev.ambit.compiler.term.Term.Minimum;
import dev.ambit.compiler.term.Term.Product;
import dev.ambit.compiler.term.Term.Sum;
import dev.ambit.compiler.term.Term.Worst;
import dev.ambit.compiler.term.Term.WorstShortfall;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Rewrites terms, visiting each once. */
public final class Substitution {
  /** Chooses a term's replacement. */
  public interface Rewrite {
    /** The replacement, or null to rewrite the term's children. */
    @Nullable Term replace(Term term, Substitution substitution);
  }

  private final Terms terms;
  private final Rewrite rewrite;
  private final Map<Term, Term> done = new HashMap<>();

  public Substitution(Terms terms, Rewrite rewrite) {
    this.terms = terms;
    this.rewrite = rewrite;
  }

  public Term apply(Term term) {
    Term result = done.get(term);
    if (result == null) {
      result = rewrite.replace(term, this);
      result = result == null ? children(term) : result;
      done.put(term, result);
    }
    return result;
  }

  public Condition apply(Condition condition) {
    return condition.with(condition.terms().stream().map(this::apply).toList());
  }

  /** The term with its children rewritten. */
  public Term children(Term term) {
    List<Term> children = term.children().stream().map(this::apply).toList();
    if (children.equals(term.children())) {
      return term;
    }
    terms.at(term.site());
    int before = terms.size();
    Term result = rebuilt(term, children);
    if (result.id >= before) {
      result.source = term.source;
    }
    return result;
  }

  private Term rebuilt(Term term, List<Term> children) {
    Term first = children.get(0);
    if (term instanceof Sum sum) {
      Combination result = terms.combine().add(sum.constant());
      for (int k = 0; k < sum.size(); k++) {
        result.add(sum.coefficient(k), children.get(k));
      }
      return result.build();
    } else if (term instanceof Product) {
      return terms.product(first, children.get(1));
    } else if (term instanceof Call call) {
      return terms.call(call.atom(), children);
    } else if (term instanceof Expectation) {
      return terms.expectation(first);
    } else if (term instanceof Minimum minimum) {
      List<Condition> conditions = minimum.conditions().stream().map(this::apply).toList();
      return terms.minimum(minimum.variables(), first, conditions, minimum.free() != 0);
    } else if (term instanceof Measure measure) {
      return terms.measure(apply(measure.loss()), first, measure.traits());
    } else if (term instanceof WorstShortfall shortfall) {
      return terms.worstShortfall(first, shortfall.preferences());
    }
    return term instanceof Worst ? terms.worst(first) : term;
  }
}
