package dev.ambit.compiler.term;

import dev.ambit.compiler.atom.Curvature;
import dev.ambit.compiler.atom.Power;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.term.Term.Call;
import dev.ambit.compiler.term.Term.Minimum;
import dev.ambit.compiler.term.Term.Product;
import dev.ambit.compiler.term.Term.Sum;
import dev.ambit.compiler.term.Term.Worst;
import dev.ambit.compiler.term.Term.WorstShortfall;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/** Curvature and monotonicity in some variables, by the rules of disciplined convex programming. */
public final class Dcp {
  private final Predicate<Term> varies;
  private final Map<Term, Curvature> curvatures = new HashMap<>();
  private final Map<Term, Sign> slopes = new HashMap<>();

  private final boolean wholeDomain;

  /**
   * The test tells whether a term depends on the variables. A decision may be kept where x³ is
   * convex; the adversary may not, so for its variables the whole domain counts.
   */
  public Dcp(Predicate<Term> varies, boolean wholeDomain) {
    this.varies = varies;
    this.wholeDomain = wholeDomain;
  }

  public static Dcp inDecisions() {
    return new Dcp(Term::decided, false);
  }

  public static Dcp inNoise() {
    return new Dcp(Term::noisy, true);
  }

  public static Dcp in(Term.Local variable) {
    return new Dcp(term -> term.mentions(variable), true);
  }

  public Curvature curvature(Term term) {
    if (!varies.test(term)) {
      return Curvature.CONSTANT;
    }
    if (term.children().isEmpty()) {
      return Curvature.AFFINE;
    }
    Curvature known = curvatures.get(term);
    if (known == null) {
      known = derive(term);
      curvatures.put(term, known);
    }
    return known;
  }

  /** Whether the condition's set is convex. */
  public boolean isConvex(Condition condition) {
    return condition.kind() == Condition.Kind.NONPOSITIVE
        ? curvature(condition.term()).isConvex()
        : condition.terms().stream().allMatch(term -> curvature(term).isAffine());
  }

  private Curvature derive(Term term) {
    Term first = term.children().get(0);
    if (term instanceof Sum sum) {
      Curvature total = Curvature.CONSTANT;
      for (int k = 0; k < sum.size(); k++) {
        total = total.plus(curvature(sum.item(k)).times(Sign.of(sum.coefficient(k))));
      }
      return total;
    } else if (term instanceof Product product) {
      if (!varies.test(first)) {
        return curvature(product.other()).times(product.factorSign());
      }
      return varies.test(product.other())
          ? Curvature.UNKNOWN
          : curvature(first).times(product.other().sign());
    } else if (term instanceof Call call) {
      return cutsDomain(call) ? Curvature.UNKNOWN : composition(call);
    } else if (term instanceof Minimum minimum) {
      Dcp joint =
          new Dcp(
              t -> varies.test(t) || minimum.variables().stream().anyMatch(t::mentions),
              wholeDomain);
      boolean convex =
          joint.curvature(first).isConvex()
              && minimum.conditions().stream().allMatch(joint::isConvex);
      return convex ? Curvature.CONVEX : Curvature.UNKNOWN;
    } else if (term instanceof WorstShortfall || term instanceof Worst) {
      return curvature(first).isConvex() ? Curvature.CONVEX : Curvature.UNKNOWN;
    }
    return curvature(first);
  }

  /** The atom's curvature, if each argument, times the atom's slope in it, curves the same way. */
  private Curvature composition(Call call) {
    Curvature outer = call.atom().curvature();
    for (int k = 0; k < call.children().size(); k++) {
      Term argument = call.children().get(k);
      if (outer.plus(curvature(argument).times(call.atom().slope(k, argument.sign()))) != outer) {
        return Curvature.UNKNOWN;
      }
    }
    return outer;
  }

  /** The sign of the term's slope in the variables. */
  public Sign slope(Term term) {
    if (!varies.test(term)) {
      return Sign.ZERO;
    }
    if (term.children().isEmpty()) {
      return Sign.NONNEGATIVE;
    }
    Sign known = slopes.get(term);
    if (known == null) {
      known = Sign.ZERO;
      for (int k = 0; k < term.children().size(); k++) {
        known = known.plus(slope(term.children().get(k)).times(slopeInChild(term, k)));
      }
      slopes.put(term, known);
    }
    return known;
  }

  private boolean cutsDomain(Call call) {
    return wholeDomain
        && call.atom() instanceof Power power
        && power.cutsDomain(call.children().get(0).sign());
  }

  private Sign slopeInChild(Term term, int k) {
    if (term instanceof Sum sum) {
      return Sign.of(sum.coefficient(k));
    } else if (term instanceof Product product) {
      return k == 0 ? product.other().sign() : product.factorSign();
    } else if (term instanceof Call call) {
      boolean leaves =
          wholeDomain
              && call.atom() instanceof Power power
              && power.risesFromZero(call.children().get(0).sign());
      return leaves || cutsDomain(call)
          ? Sign.UNKNOWN
          : call.atom().slope(k, call.children().get(k).sign());
    }
    return term instanceof Minimum && k > 0 ? Sign.UNKNOWN : Sign.NONNEGATIVE;
  }
}
