package dev.ambit.compiler.lower;

import dev.ambit.compiler.Fault;
import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.atom.Curvature;
import dev.ambit.compiler.atom.Max;
import dev.ambit.compiler.atom.Power;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.evaluate.Evaluator;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.normal.Forms;
import dev.ambit.compiler.normal.Location;
import dev.ambit.compiler.normal.VariableUnits;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.PrimalDualPoint;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.program.ReductionKind;
import dev.ambit.compiler.program.Scaling;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.RandomVariableId;
import dev.ambit.compiler.term.Substitution;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Term.Local;
import dev.ambit.compiler.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns convex terms into affine forms and cones, once for all scenarios. */
public final class Lowering {
  /** A form with more columns than this gets a variable before every scenario mentions it. */
  private static final int WIDE = 8;

  /** The rules for what depends on an ambiguity set. Each gives a form above its term. */
  public interface Adversary {
    /** A term that takes expectations over sets of more than one distribution. */
    Affine worstCase(Term term, @Nullable Samples scenarios);

    /** The largest value of a term in which one random variable stands outside any expectation. */
    Affine always(Term term);

    Affine worstShortfall(Term.WorstShortfall shortfall);
  }

  private record OpenDomain(Term.Call power, Affine base) {}

  private record Key(Term term, Side side) {}

  private final Program program;
  private final Terms terms;
  private final List<RandomVariable> randoms;
  private Evaluator constants;
  private final long ambiguous;
  private final Map<Term, Affine> bound = new HashMap<>();
  private final IdentityHashMap<@Nullable Samples, Map<Key, Affine>> done = new IdentityHashMap<>();
  private final Map<RandomVariableId, Location> locations = new HashMap<>();
  private final List<OpenDomain> openDomains = new ArrayList<>();
  private double lastMagnitude;
  private @Nullable Adversary adversary;
  private @Nullable VariableUnits units;

  public Lowering(Program program, Terms terms, List<RandomVariable> randoms) {
    this.program = program;
    this.terms = terms;
    this.randoms = randoms;
    constants = new Evaluator(World.of(index -> randoms.get(index).set().samples().orElseThrow()));
    ambiguous =
        randoms.stream()
            .filter(RandomVariable::ambiguous)
            .mapToLong(random -> random.id().bit())
            .sum();
  }

  /** Gives the variables of {@code min over} their units and origins. */
  public void measureBy(VariableUnits known) {
    units = known;
  }

  /** Lets minima without decisions be evaluated by programs of their own. */
  public void evaluateBy(World.Solver solver) {
    constants =
        new Evaluator(
            World.of(index -> randoms.get(index).set().samples().orElseThrow())
                .with(Map.of(), solver));
  }

  public void against(Adversary rules) {
    adversary = rules;
  }

  public Program program() {
    return program;
  }

  public Terms terms() {
    return terms;
  }

  /** The random variable of the lowest of these bits. */
  public RandomVariable random(long bits) {
    return randoms.get(Long.numberOfTrailingZeros(bits));
  }

  public Location location(RandomVariable random) {
    return locations.computeIfAbsent(random.id(), id -> Location.of(random));
  }

  /** The random variables with more than one distribution that the term measures, as bits. */
  public long ambiguous(Term term) {
    return term.measured() & ambiguous;
  }

  /** Whether some decision varies by sample, and so may depend on the distance moved. */
  public boolean hasSampleRules() {
    return bound.keySet().stream()
        .anyMatch(
            term ->
                term instanceof Term.Decision decision
                    && decision.inRule()
                    && decision.free() != 0);
  }

  public void bind(Term variable, Affine form) {
    bound.put(variable, form);
  }

  /** A term for a form, so that rules can compute with it; free names its scenarios, if any. */
  public Local name(Affine form, Sign sign, long free) {
    Local local = terms.local(sign, free);
    bind(local, form);
    return local;
  }

  /** The value of every local variable. */
  public Map<Local, double[]> locals(PrimalDualPoint answer) {
    Map<Local, double[]> values = new HashMap<>();
    bound.forEach(
        (term, form) -> {
          if (term instanceof Local local) {
            values.put(local, answer.values(form));
          }
        });
    return values;
  }

  /**
   * Refuses an optimum at which the convex base of a power is below 0 by this share of its size.
   */
  public void requireDomains(PrimalDualPoint optimum, double share) {
    for (OpenDomain domain : openDomains) {
      double least = -Vectors.max(optimum.values(domain.base.times(-1)));
      if (least < -share * (domain.base.magnitude() > 0 ? domain.base.magnitude() : 1)) {
        throw new Fault(
                "the base of "
                    + domain.power.atom().label()
                    + " falls below 0 here, where the power is not convex, and no convex condition can keep it at 0 or above",
                "write pos(base) if that is what you mean, or take the root of both sides")
            .at(domain.power.site());
      }
    }
  }

  /** A scalar form above the term, whatever the random variables do. */
  public Affine above(Term term) {
    if (term.free() == 0) {
      return lower(term, Side.ABOVE, null);
    }
    Term steady = Forms.rest(term, item -> item.free() != 0, terms);
    long measured = ambiguous(steady);
    Affine.Sum total = new Affine.Sum().add(1, above(steady));
    for (long rest = term.free(); rest != 0; rest &= rest - 1) {
      long bit = Long.lowestOneBit(rest);
      Term part = Forms.part(term, item -> item.free() == bit, terms);
      if ((measured & ambiguous(part)) != 0) {
        throw twoWorstCases(random(measured & ambiguous(part)));
      }
      measured |= ambiguous(part);
      total.add(1, Objects.requireNonNull(adversary).always(part));
    }
    return total.build();
  }

  /** A term without scenarios. */
  public Affine lower(Term term, Side side) {
    return lower(term, side, null);
  }

  /** The term in each scenario. */
  public Affine lower(Term term, Side side, @Nullable Samples scenarios) {
    if (term.isNumber()) {
      return Affine.constant(term.number());
    }
    Affine form = bound.get(term);
    if (form != null) {
      return form;
    }
    if (isKnown(term)) {
      double[] values = known(term, scenarios);
      if (term.measured() != 0 && !Double.isFinite(values[0])) {
        throw new Fault(
                "a risk measure here has no finite value",
                "check that a shortfall's limit can be reached, and that an oce's loss function has slopes on both sides of 1")
            .at(term.site());
      }
      return Affine.constants(values);
    }
    if (term.free() == 0 && scenarios != null) {
      form = lower(term, side, null);
      return form.width() > WIDE && term.measured() != 0 ? program.define(form) : form;
    }
    if (ambiguous(term) != 0) {
      return worst(term, side, scenarios);
    }
    if (term instanceof Term.Product) {
      return structure(term, side, scenarios);
    }
    Map<Key, Affine> memo = done.computeIfAbsent(scenarios, key -> new HashMap<>());
    Key key = new Key(term, term.linear() ? Side.EXACT : side);
    form = memo.get(key);
    if (form == null) {
      form = structure(term, side, scenarios);
      memo.put(key, form);
    }
    return form;
  }

  private boolean isKnown(Term term) {
    return !term.decided() && ambiguous(term) == 0;
  }

  private double[] known(Term term, @Nullable Samples scenarios) {
    return term.free() == 0
        ? new double[] {constants.value(term)}
        : constants.values(term, Objects.requireNonNull(scenarios));
  }

  private Affine worst(Term term, Side side, @Nullable Samples scenarios) {
    if (side == Side.EXACT) {
      throw new Fault(
          "under an ambiguity set an expectation has a range of values, and here neither end is the worst",
          "use it where the expression only rises or only falls with it, or declare a second random variable with empirical");
    }
    double sign = side == Side.ABOVE ? 1 : -1;
    return Objects.requireNonNull(adversary)
        .worstCase(terms.times(sign, term), scenarios)
        .times(sign);
  }

  /** The term by its outermost operation alone. */
  public Affine structure(Term term, Side side, @Nullable Samples scenarios) {
    if (term instanceof Term.Sum sum) {
      Affine.Sum total = new Affine.Sum().add(sum.constant(), Affine.ONE);
      for (int k = 0; k < sum.size(); k++) {
        total.add(
            sum.coefficient(k),
            lower(sum.item(k), side.through(Sign.of(sum.coefficient(k))), scenarios));
      }
      return total.build();
    } else if (term instanceof Term.Product product) {
      return product(product, side, scenarios);
    } else if (term instanceof Term.Call call) {
      return call(call, side, scenarios);
    } else if (term instanceof Term.Expectation expectation) {
      Samples samples = random(term.measured()).set().samples().orElseThrow();
      return program.by(ReductionKind.EMPIRICAL, () -> mean(expectation.body(), side, samples));
    } else if (term instanceof Term.Measure measure) {
      return lower(measure.body(), side, scenarios);
    } else if (term instanceof Term.Worst) {
      throw new Fault(
              "worst(…) belongs in a report",
              "the objective and the constraints meet their worst case already")
          .at(term.site());
    } else if (side != Side.ABOVE) {
      throw notConvex(term);
    } else if (term instanceof Term.Minimum minimum) {
      return minimum(open(minimum, scenarios), minimum.free() == 0 ? null : scenarios);
    }
    return Objects.requireNonNull(adversary).worstShortfall((Term.WorstShortfall) term);
  }

  /** Σ pᵢ·(the term in scenario i). */
  public Affine mean(Term term, Side side, Samples samples) {
    return averaged(term, side, samples).weighted(samples.weights());
  }

  /** The term in each scenario, in a form that is cheap to take means of. */
  public Affine averaged(Term term, Side side, Samples samples) {
    return lower(SharedForms.forMean(term, side, samples, this), side, samples);
  }

  /** A form above the term in each scenario. */
  public Affine each(Term term, Samples samples) {
    return lower(SharedForms.forEach(term, samples, this), Side.ABOVE, samples);
  }

  private Affine product(Term.Product product, Side side, @Nullable Samples scenarios) {
    if (!isKnown(product.factor())) {
      throw notConvex(product);
    }
    double[] factor = known(product.factor(), scenarios);
    Sign sign = Sign.UNKNOWN;
    if (!product.other().linear() || ambiguous(product) != 0) {
      sign = Sign.between(-Vectors.max(Vectors.scaled(factor, -1)), Vectors.max(factor));
    }
    return lower(product.other(), side.through(sign), scenarios).times(factor);
  }

  private Affine call(Term.Call call, Side side, @Nullable Samples scenarios) {
    Curvature needed =
        side == Side.ABOVE
            ? Curvature.CONVEX
            : side == Side.BELOW ? Curvature.CONCAVE : Curvature.AFFINE;
    if (call.atom().curvature() != needed) {
      throw notConvex(call);
    }
    List<Affine> arguments = new ArrayList<>();
    for (Term argument : call.children()) {
      arguments.add(
          lower(
              argument,
              side.through(call.atom().slope(arguments.size(), argument.sign())),
              scenarios));
    }
    Term base = call.children().get(0);
    if (call.atom() instanceof Power power
        && power.risesFromZero(base.sign())
        && (!base.linear() || ambiguous(base) != 0)) {
      // A form above the base cannot keep the base at 0 or above, so the solution must show it.
      openDomains.add(new OpenDomain(call, arguments.get(0)));
      arguments.set(0, Max.PLAIN.lower(program, List.of(arguments.get(0), Affine.ZERO)));
    }
    program.lowering(call.source());
    return call.atom().lower(program, arguments);
  }

  /** Parts that must meet one distribution, and could only be given one each. */
  public static Fault twoWorstCases(RandomVariable random) {
    String name = random.id().name();
    return new Fault(
        "these measures of "
            + name
            + " face one worst distribution together, and that has no exact form: a measure with `where`, such as shortfall, or a function of a measure, must stand alone",
        "declare a second random variable with the same set, so that each measure meets its own worst case");
  }

  /** The checker passed the term, so it is the worst case that makes it non-convex. */
  public static Fault notConvex(Term term) {
    return new Fault(
            "the worst case of this expression is not convex in the decisions, so it has no exact form",
            "minimise risk measures or bound them from above; for a nominal value declare a second random variable with empirical")
        .at(term.site());
  }

  /** Gives the minimum's variables columns. A second use of one minimum gets its own. */
  public Term.Minimum open(Term.Minimum minimum, @Nullable Samples scenarios) {
    boolean pointwise = minimum.free() != 0;
    int size = pointwise ? Objects.requireNonNull(scenarios).size() : 1;
    Map<Term, Term> renamed = new HashMap<>();
    List<Local> variables = new ArrayList<>();
    for (Local variable : minimum.variables()) {
      Local fresh =
          pointwise || bound.containsKey(variable)
              ? terms.local(variable.sign(), minimum.free())
              : variable;
      bind(
          fresh, program.by(ReductionKind.MIN_OVER, () -> sized(program.variable(size), variable)));
      renamed.put(variable, fresh);
      variables.add(fresh);
    }
    if (variables.equals(minimum.variables())) {
      return minimum;
    }
    Substitution renaming =
        new Substitution(terms, (term, unused) -> term.hasLocals() ? renamed.get(term) : term);
    List<Condition> conditions = minimum.conditions().stream().map(renaming::apply).toList();
    return terms.minimum(variables, renaming.apply(minimum.body()), conditions, pointwise);
  }

  private Affine sized(Affine column, Local variable) {
    Affine form =
        units == null
            ? column
            : column.withMagnitude(units.of(variable)).plus(units.origin(variable));
    return variable.sign() == Sign.UNKNOWN ? form.asLevel() : form;
  }

  private Affine minimum(Term.Minimum minimum, @Nullable Samples scenarios) {
    minimum.conditions().forEach(condition -> require(condition, List.of(), scenarios));
    return scenarios == null ? above(minimum.body()) : lower(minimum.body(), Side.ABOVE, scenarios);
  }

  /** The size of the forms in the condition that was last required. */
  public double lastMagnitude() {
    return lastMagnitude;
  }

  /** Makes the condition hold in every case. The shifts, if any, are added to its terms. */
  public void require(Condition condition, List<Affine> shifts) {
    long free = condition.terms().stream().mapToLong(Term::free).reduce(0, (a, b) -> a | b);
    Optional<Samples> scenarios =
        Long.bitCount(free) == 1 ? random(free).set().scenarios() : Optional.empty();
    if (scenarios.isPresent()) {
      program.by(
          ReductionKind.ALWAYS,
          () -> {
            require(condition, shifts, scenarios.get());
            return null;
          });
    } else {
      require(condition, shifts, null);
    }
  }

  private void require(Condition condition, List<Affine> shifts, @Nullable Samples scenarios) {
    Term term = condition.term();
    Affine shift = shifts.isEmpty() ? Affine.ZERO : shifts.get(0);
    if (condition.kind() == Condition.Kind.SEMIDEFINITE) {
      semidefinite(condition, shifts, scenarios);
    } else if (condition.kind() == Condition.Kind.ZERO && isOneForm(term, scenarios)) {
      Affine form = lower(term, Side.EXACT, scenarios);
      lastMagnitude = form.magnitude();
      program.zero(form.plus(shift));
    } else {
      for (double sign :
          condition.kind() == Condition.Kind.ZERO ? new double[] {1, -1} : new double[] {1}) {
        Term signed = terms.times(sign, term);
        Affine excess = scenarios == null ? above(signed) : lower(signed, Side.ABOVE, scenarios);
        lastMagnitude = excess.magnitude();
        program.atMost(excess.plus(sign, shift), Affine.ZERO);
      }
    }
  }

  private boolean isOneForm(Term term, @Nullable Samples scenarios) {
    return ambiguous(term) == 0 && (term.free() == 0 || scenarios != null);
  }

  private void semidefinite(Condition condition, List<Affine> shifts, @Nullable Samples scenarios) {
    if (!condition.terms().stream().allMatch(term -> isOneForm(term, scenarios))) {
      throw new Fault(
              "a matrix inequality has no exact form when it must hold on a continuous support or for many distributions",
              "use a finite set such as empirical, or state it at the corners of the support")
          .at(condition.site());
    }
    int order = condition.order();
    Affine[][] matrix = new Affine[order][order];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j <= i; j++) {
        Affine entry = lower(condition.terms().get(i * order + j), Side.EXACT, scenarios);
        matrix[i][j] =
            shifts.isEmpty()
                ? entry
                : entry.plus(0.5, shifts.get(i * order + j)).plus(0.5, shifts.get(j * order + i));
      }
    }
    double[] sizes = IntStream.range(0, order).mapToDouble(i -> matrix[i][i].magnitude()).toArray();
    lastMagnitude = Vectors.max(sizes);
    // A solver can scale the cone only as a whole, and D·M·D is semidefinite exactly when M is.
    double[] units =
        Arrays.stream(sizes)
            .map(
                size ->
                    size > 0 && size * Scaling.FAR_OFF * Scaling.FAR_OFF < lastMagnitude
                        ? Math.sqrt(size / lastMagnitude)
                        : 1)
            .toArray();
    for (int i = 0; i < order; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = matrix[i][j].times(1 / (units[i] * units[j]));
      }
    }
    program.semidefinite(matrix);
  }
}
