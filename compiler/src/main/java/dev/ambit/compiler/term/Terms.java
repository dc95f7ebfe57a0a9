package dev.ambit.compiler.term;

import dev.ambit.compiler.Fault;
import dev.ambit.compiler.Limits;
import dev.ambit.compiler.atom.Atom;
import dev.ambit.compiler.atom.Max;
import dev.ambit.compiler.atom.Power;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.term.Term.Call;
import dev.ambit.compiler.term.Term.Decision;
import dev.ambit.compiler.term.Term.Expectation;
import dev.ambit.compiler.term.Term.Local;
import dev.ambit.compiler.term.Term.Measure;
import dev.ambit.compiler.term.Term.Minimum;
import dev.ambit.compiler.term.Term.Noise;
import dev.ambit.compiler.term.Term.Product;
import dev.ambit.compiler.term.Term.Sum;
import dev.ambit.compiler.term.Term.Worst;
import dev.ambit.compiler.term.Term.WorstShortfall;
import dev.ambit.syntax.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the terms of one model, folding constants and making equal terms one. Not thread-safe. */
public final class Terms {
  private static final double[] NONE = {};

  private final Map<Key, Term> made = new HashMap<>();
  private final Map<Integer, List<Minimum>> minima = new HashMap<>();
  private final @Nullable Terms parent;
  private final Function<Term, Sign> signOnSamples;
  private @Nullable Span site;
  private int count;
  private int decisions;
  private long entries;
  private boolean frozen;

  /** The function gives the sign that a term without decisions has on all its scenarios. */
  public Terms(Function<Term, Sign> signOnSamples) {
    this.signOnSamples = signOnSamples;
    parent = null;
  }

  Terms(Terms parent, int firstSerial) {
    this.parent = parent;
    signOnSamples = parent.signOnSamples;
    count = firstSerial;
    decisions = parent.decisions;
    entries = parent.entries;
  }

  /** Ends the making of terms here. */
  public FrozenTerms freeze() {
    frozen = true;
    return new FrozenTerms(this);
  }

  /** The terms that follow were written here. */
  public void at(@Nullable Span span) {
    site = span;
  }

  /** How many terms there are. */
  int size() {
    return count;
  }

  /** How many decisions there are. */
  public int decisions() {
    return decisions;
  }

  public Decision decision(
      Sign sign, @Nullable RandomVariableId random, int @Nullable [] groups, boolean inRule) {
    return register(new Decision(decisions++, sign, random, groups, inRule));
  }

  /** A variable that varies over the scenarios of the random variables whose bits are given. */
  public Local local(Sign sign, long free) {
    Local local = register(new Local(sign, free));
    local.locals = Set.of(local);
    return local;
  }

  public Noise noise(RandomVariableId random, int component, Sign sign) {
    return register(new Noise(random, component, sign));
  }

  public Term number(double value) {
    return sum(value + 0.0, NONE, List.of());
  }

  public Combination combine() {
    return new Combination(this);
  }

  /** a + weight·b. */
  public Term plus(Term a, double weight, Term b) {
    return combine().add(1, a).add(weight, b).build();
  }

  public Term times(double weight, Term term) {
    return weight == 1 ? term : combine().add(weight, term).build();
  }

  /** Any term as a sum, perhaps of one item. */
  public static Sum asSum(Term term) {
    return term instanceof Sum sum ? sum : new Sum(0, new double[] {1}, List.of(term));
  }

  Term sum(double constant, double[] coefficients, List<Term> items) {
    double[] numbers = Arrays.copyOf(coefficients, coefficients.length + 1);
    numbers[coefficients.length] = constant;
    return intern(new Key(Sum.class, items, numbers), () -> new Sum(constant, coefficients, items));
  }

  public Term product(Term a, Term b) {
    if (a.isNumber() || b.isNumber()) {
      return a.isNumber() ? times(a.number(), b) : times(b.number(), a);
    }
    if (a instanceof Sum sum && sum.size() == 1 && sum.constant() == 0) {
      return times(sum.coefficient(0), product(sum.item(0), b));
    }
    if (b instanceof Sum sum && sum.size() == 1 && sum.constant() == 0) {
      return times(sum.coefficient(0), product(a, sum.item(0)));
    }
    if (a.equals(b)) {
      return call(Power.SQUARE, a);
    }
    boolean inOrder = a.decided() == b.decided() ? a.id < b.id : b.decided();
    Term factor = inOrder ? a : b;
    Term other = inOrder ? b : a;
    if (factor.noisy
        && !factor.decided()
        && other instanceof Product inner
        && !inner.factor().decided()
        && !inner.other().noisy) {
      // z·(z·x) = z²·x, in which the random part is one function.
      return product(product(factor, inner.factor()), inner.other());
    }
    if (isMean(factor) && other.free == 0 && other.measured == 0) {
      return meanTimes(asSum(factor), other);
    }
    return intern(
        new Key(Product.class, List.of(factor, other), NONE), () -> signedProduct(factor, other));
  }

  private Product signedProduct(Term factor, Term other) {
    boolean matters = factor.sign == Sign.UNKNOWN && !factor.decided() && !other.linear;
    return new Product(factor, matters ? signOnSamples.apply(factor) : factor.sign, other);
  }

  private static boolean isMean(Term term) {
    return !term.decided()
        && asSum(term).children().stream().allMatch(Expectation.class::isInstance);
  }

  /** E(z)·x = E(z·x), which is the form that every set can take. */
  private Term meanTimes(Sum mean, Term other) {
    Combination result = combine().add(mean.constant(), other);
    for (int k = 0; k < mean.size(); k++) {
      result.add(
          mean.coefficient(k), expectation(product(((Expectation) mean.item(k)).body(), other)));
    }
    return result.build();
  }

  public Term call(Atom atom, Term... arguments) {
    return call(atom, List.of(arguments));
  }

  public Term call(Atom atom, List<Term> arguments) {
    if (arguments.stream().allMatch(Term::isNumber)) {
      double value = atom.value(arguments.stream().mapToDouble(Term::number).toArray());
      if (Double.isNaN(value)) {
        throw undefined(atom);
      }
      return number(value);
    }
    List<Term> kept = List.copyOf(arguments);
    if (atom instanceof Max max) {
      kept =
          kept.stream()
              .filter(a -> !a.isNumber() || a.number() != Double.NEGATIVE_INFINITY)
              .distinct()
              .toList();
      if (kept.size() == 1
          || (max.absolute() && kept.get(0).firmSign != Sign.UNKNOWN && !kept.get(0).linear)) {
        return kept.size() == 1 || kept.get(0).firmSign.isNonnegative() ? kept.get(0) : kept.get(1);
      }
    }
    List<Term> children = kept;
    return intern(new Key(atom, children, NONE), () -> new Call(atom, children));
  }

  /** The fault of a function applied to a number outside its domain. */
  public static Fault undefined(Atom atom) {
    return new Fault(
        atom.label() + " is not defined for this value, so the result is not a number",
        "check the sign of its argument");
  }

  public Term max(List<Term> arguments) {
    return call(Max.PLAIN, arguments);
  }

  public Term pos(Term term) {
    return max(List.of(term, number(0)));
  }

  public Term abs(Term term) {
    return call(Max.ABSOLUTE, term, times(-1, term));
  }

  public Term expectation(Term body) {
    if (body.free == 0) {
      return body;
    }
    requireOneRandom(body);
    return intern(new Key(Expectation.class, List.of(body), NONE), () -> new Expectation(body));
  }

  /**
   * A minimum. If it is pointwise, each scenario minimises for itself. Otherwise one choice serves
   * all, and a random variable outside an expectation in its conditions means "always".
   */
  public Minimum minimum(
      List<Local> variables, Term body, List<Condition> conditions, boolean pointwise) {
    List<Term> children = new ArrayList<>(List.of(body));
    conditions.forEach(condition -> children.addAll(condition.terms()));
    Minimum minimum = new Minimum(variables, children, conditions);
    if (!pointwise) {
      minimum.measured |= minimum.free;
      minimum.free = 0;
      minimum.noisy = false;
    }
    return register(minimum);
  }

  /** The first minimum given here that differs from this one only in the names of its variables. */
  public Term canonical(Minimum minimum) {
    List<Minimum> alike = minima.computeIfAbsent(Renaming.hash(minimum), key -> new ArrayList<>());
    for (Minimum earlier : List.copyOf(alike)) {
      if (Renaming.equivalent(minimum, earlier, this)) {
        return earlier;
      }
    }
    alike.add(minimum);
    return minimum;
  }

  public Term measure(Term loss, Term body, Measure.Traits traits) {
    if (loss.free == 0 || body.measured == 0) {
      return body;
    }
    requireOneRandom(body);
    return register(new Measure(loss, body, traits));
  }

  public Term worstShortfall(Term loss, Preferences preferences) {
    requireOneRandom(loss);
    return loss.free == 0 ? loss : register(new WorstShortfall(loss, preferences));
  }

  public Term worst(Term body) {
    return (body.free | body.measured) == 0 ? body : register(new Worst(body));
  }

  private static void requireOneRandom(Term term) {
    if (Long.bitCount(term.free | term.measured) > 1) {
      throw new Fault(
          "one risk measure can mention only one random variable, and this mentions several",
          "put their columns in one table and declare one random variable, or give each its own measure");
    }
  }

  private Term intern(Key key, Supplier<Term> make) {
    Term term = null;
    for (Terms maker = this; maker != null && term == null; maker = maker.parent) {
      term = maker.made.get(key);
    }
    if (term == null) {
      term = register(make.get());
      made.put(key, term);
    }
    return term;
  }

  private <T extends Term> T register(T term) {
    if (frozen) {
      throw new IllegalStateException("these terms are frozen; work on a fork");
    }
    entries += term.children().size();
    Limits.require(count, Limits.TERMS, "distinct expressions that this heap allows");
    Limits.require((double) entries, Limits.NUMBERS, "coefficients outside the scenarios");
    Limits.require(term.depth, Limits.DEPTH, "levels of nested expressions");
    term.id = count++;
    term.site = site;
    return term;
  }

  private record Key(Object kind, List<Term> children, double[] numbers) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key
          && kind.equals(key.kind)
          && children.equals(key.children)
          && Arrays.equals(numbers, key.numbers);
    }

    @Override
    public int hashCode() {
      // Serial numbers are consecutive, which the lists' own hash would pile up.
      int hash = Arrays.hashCode(numbers);
      for (Term child : children) {
        hash = (hash + child.id) * 0x9E3779B1;
      }
      return hash;
    }
  }
}
