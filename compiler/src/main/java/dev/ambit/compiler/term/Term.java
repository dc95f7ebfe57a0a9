package dev.ambit.compiler.term;

import dev.ambit.compiler.atom.Atom;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.syntax.Span;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A scalar expression of a checked model. A term that mentions a random variable stands for all
 * scenarios at once. {@link Terms} makes equal terms one object, so identity is equality.
 */
public abstract sealed class Term {
  private final List<Term> children;
  int id;
  int depth;
  Term source = this;
  @Nullable Span site;
  Sign sign = Sign.UNKNOWN;

  /** The sign whatever the random variables are, and so on rows that were never seen. */
  Sign firmSign = Sign.UNKNOWN;

  long free;
  long measured;
  boolean noisy;
  boolean needsSolver;
  boolean linear = true;
  Set<Local> locals = Set.of();

  /** Inherits what the children depend on. */
  private Term(List<Term> children) {
    this.children = children;
    boolean shared = true;
    for (Term child : children) {
      depth = Math.max(depth, child.depth + 1);
      free |= child.free;
      measured |= child.measured;
      noisy |= child.noisy;
      needsSolver |= child.needsSolver;
      linear &= child.linear;
      if (locals.isEmpty()) {
        locals = child.locals;
      } else if (!locals.containsAll(child.locals)) {
        locals = shared ? new HashSet<>(locals) : locals;
        locals.addAll(child.locals);
        shared = false;
      }
    }
  }

  public List<Term> children() {
    return children;
  }

  /** Its place in the order in which the terms were made. */
  public int serial() {
    return id;
  }

  /** The term that this one is a rewriting of, or else itself. It is the same in every round. */
  public Term source() {
    return source;
  }

  /** Where the user first wrote it. */
  public @Nullable Span site() {
    return site;
  }

  public Sign sign() {
    return sign;
  }

  /** The random variables from whose scenario to scenario it varies, as bits. */
  public long free() {
    return free;
  }

  /** The random variables that it takes expectations over, as bits. */
  public long measured() {
    return measured;
  }

  /** Whether it depends on the value of a random variable, outside any expectation. */
  public boolean noisy() {
    return noisy;
  }

  /** Whether it depends on something that the solver chooses. */
  public boolean decided() {
    return needsSolver || !locals.isEmpty();
  }

  /** The local variables that it mentions and does not itself minimise over. */
  public Set<Local> locals() {
    return Collections.unmodifiableSet(locals);
  }

  /** Whether no atom in it takes a decision. */
  public boolean linear() {
    return linear;
  }

  /** Whether it depends on a declared decision, or on a program of its own. */
  public boolean needsSolver() {
    return needsSolver;
  }

  public boolean mentions(Local local) {
    return locals.contains(local);
  }

  public boolean hasLocals() {
    return !locals.isEmpty();
  }

  public boolean isNumber() {
    return this instanceof Sum && children.isEmpty();
  }

  /** Its value, if it is a number. */
  public double number() {
    return ((Sum) this).constant();
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return this == other;
  }

  /** Its serial number, so that no result depends on addresses. */
  @Override
  public final int hashCode() {
    return id;
  }

  /** A declared decision. With groups, it has a value for each group of a set's samples. */
  public static final class Decision extends Term {
    private final int index;
    private final int @Nullable [] groups;

    private final boolean inRule;

    Decision(
        int index,
        Sign sign,
        @Nullable RandomVariableId random,
        int @Nullable [] groups,
        boolean inRule) {
      super(List.of());
      this.inRule = inRule;
      this.index = index;
      this.groups = groups;
      this.sign = sign;
      firmSign = sign;
      free = random == null ? 0 : random.bit();
      needsSolver = true;
    }

    public int index() {
      return index;
    }

    /** Whether it is a coefficient of a later decision's affine rule. */
    public boolean inRule() {
      return inRule;
    }

    /** For each sample its group, counted from 0; null for a decision that is taken now. */
    public int @Nullable [] groups() {
      return groups;
    }
  }

  /** A variable of {@code min over}, or one that a rule introduces. */
  public static final class Local extends Term {
    Local(Sign sign, long free) {
      super(List.of());
      this.sign = sign;
      this.free = free;
    }
  }

  /** A component of a random variable. One past the last is the distance from the sample. */
  public static final class Noise extends Term {
    private final int component;

    Noise(RandomVariableId random, int component, Sign sign) {
      super(List.of());
      this.component = component;
      this.sign = sign;
      free = random.bit();
      noisy = true;
    }

    public int component() {
      return component;
    }
  }

  /** constant + Σ coefficientₖ·childₖ, where no child is a sum. With no children it is a number. */
  public static final class Sum extends Term {
    private final double constant;
    private final double[] coefficients;

    Sum(double constant, double[] coefficients, List<Term> children) {
      super(children);
      this.constant = constant;
      this.coefficients = coefficients;
      sign = Sign.of(constant);
      firmSign = sign;
      for (int k = 0; k < coefficients.length; k++) {
        sign = sign.plus(children.get(k).sign.times(Sign.of(coefficients[k])));
        firmSign = firmSign.plus(children.get(k).firmSign.times(Sign.of(coefficients[k])));
      }
    }

    public double constant() {
      return constant;
    }

    public int size() {
      return coefficients.length;
    }

    public double coefficient(int k) {
      return coefficients[k];
    }

    public Term item(int k) {
      return children().get(k);
    }
  }

  /** factor·other. If either is free of decisions, the factor is. */
  public static final class Product extends Term {
    private final Sign factorSign;

    Product(Term factor, Sign factorSign, Term other) {
      super(List.of(factor, other));
      this.factorSign = factorSign;
      sign = factorSign.times(other.sign);
      firmSign = factor.firmSign.times(other.firmSign);
    }

    public Term factor() {
      return children().get(0);
    }

    /** The factor's sign, which the samples may show where its form does not. */
    public Sign factorSign() {
      return factorSign;
    }

    public Term other() {
      return children().get(1);
    }
  }

  /** An atom applied to its arguments. */
  public static final class Call extends Term {
    private final Atom atom;

    Call(Atom atom, List<Term> arguments) {
      super(arguments);
      this.atom = atom;
      sign = atom.sign(arguments.stream().map(Term::sign).toList());
      firmSign = atom.sign(arguments.stream().map(argument -> argument.firmSign).toList());
      linear = !decided();
    }

    public Atom atom() {
      return atom;
    }
  }

  /** E(body). */
  public static final class Expectation extends Term {
    Expectation(Term body) {
      super(List.of(body));
      sign = body.sign;
      firmSign = body.firmSign;
      measured |= free;
      free = 0;
      noisy = false;
    }

    public Term body() {
      return children().get(0);
    }
  }

  /**
   * min over variables: body where conditions. If it is free, each scenario has its own minimum.
   */
  public static final class Minimum extends Term {
    /** A minimum over more variables joins the program, even if it is a constant. */
    public static final int SEARCHED = 2;

    private final List<Local> variables;
    private final List<Condition> conditions;

    Minimum(List<Local> variables, List<Term> children, List<Condition> conditions) {
      super(children);
      this.variables = variables;
      this.conditions = conditions;
      sign = body().sign;
      firmSign = body().firmSign;
      linear = false;
      locals = new HashSet<>(locals);
      variables.forEach(locals::remove);
      needsSolver |= variables.size() > SEARCHED && free == 0;
    }

    public List<Local> variables() {
      return variables;
    }

    public Term body() {
      return children().get(0);
    }

    public List<Condition> conditions() {
      return conditions;
    }
  }

  /** A risk measure of a loss, which equals its body. */
  public static final class Measure extends Term {
    /**
     * What is known of the measure apart from its body.
     *
     * @param name its name
     * @param apply the same measure of another loss, in the terms given
     * @param closedForm its value from the losses and their probabilities, if there is a formula
     * @param aversion alpha for entropic risk, and otherwise NaN
     */
    public record Traits(
        String name,
        BiFunction<Terms, Term, Term> apply,
        @Nullable ToDoubleBiFunction<double[], double[]> closedForm,
        double aversion) {}

    private final Term loss;
    private final Traits traits;

    Measure(Term loss, Term body, Traits traits) {
      super(List.of(body));
      this.loss = loss;
      this.traits = traits;
      sign = body.sign;
      firmSign = body.firmSign;
    }

    public Term loss() {
      return loss;
    }

    public Term body() {
      return children().get(0);
    }

    public Traits traits() {
      return traits;
    }
  }

  /** The worst shortfall of a loss over the loss functions that fit some preferences. */
  public static final class WorstShortfall extends Term {
    private final Preferences preferences;

    WorstShortfall(Term loss, Preferences preferences) {
      super(List.of(loss));
      this.preferences = preferences;
      measured |= free;
      free = 0;
      noisy = false;
      linear = false;
      needsSolver = true;
    }

    public Term loss() {
      return children().get(0);
    }

    public Preferences preferences() {
      return preferences;
    }
  }

  /** The largest value of the body over the ambiguity set; for reports. */
  public static final class Worst extends Term {
    Worst(Term body) {
      super(List.of(body));
      free = 0;
      measured = 0;
      noisy = false;
      linear = false;
      needsSolver = true;
    }

    public Term body() {
      return children().get(0);
    }
  }
}
