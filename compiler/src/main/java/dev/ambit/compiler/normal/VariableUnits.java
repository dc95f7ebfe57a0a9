package dev.ambit.compiler.normal;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.model.Constraint;
import dev.ambit.compiler.model.Variable;
import dev.ambit.compiler.normal.Balance.Relation;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import dev.ambit.compiler.term.Walk;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The size that each variable is expected to have, read from the model's structure. Rows that force
 * a variable away from 0, and data that it is compared with, set its unit and pass it on. A bound
 * that 0 meets can only lower a unit, so a loose one sets none.
 */
public final class VariableUnits {
  /** Units spread one row in each pass. What is farther from all data than this gets a default. */
  private static final int MOST_PASSES = 12;

  private final DataSizes data;
  private final Map<Term, Evidence> variables = new LinkedHashMap<>();
  private final Map<Term, List<Evidence>> within = new HashMap<>();
  private final List<Balance> balances = new ArrayList<>();
  private final List<Balance> arguments;
  private final MeasureLevels levels = new MeasureLevels(variables.keySet());
  private final List<Term> curved;
  private final CheckedModel model;
  private Magnitudes sizes;

  private final double[] origins;
  private final Sign[] sides;
  private final List<Location> locations;

  private VariableUnits(
      CheckedModel model, Map<Term, double[]> given, List<Location> locations, Origins from) {
    origins = from.values();
    sides = from.sides();
    this.locations = locations;
    this.model = model;
    data = new DataSizes(locations, origins);
    sizes = new Magnitudes(data, this::of);
    Term cost = model.objective().cost();
    List<Term> roots = new ArrayList<>(List.of(cost));
    for (Variable variable : model.variables()) {
      variable.decisions().forEach(decision -> variables.put(decision, new Evidence()));
    }
    given.forEach(
        (decision, values) ->
            variables.computeIfAbsent(decision, key -> new Evidence()).unit =
                Vectors.rootMeanSquare(values));
    for (Constraint constraint : model.constraints()) {
      for (Constraint.Row row : constraint.rows()) {
        add(row.condition());
        roots.addAll(row.condition().terms());
      }
    }
    Predicate<Term> bends =
        term ->
            !term.linear()
                && (term.decided() || term.measured() != 0 || term instanceof Term.Minimum);
    roots.removeIf(bends.negate());
    curved = Walk.through(roots, bends);
    for (Term term : curved) {
      if (term instanceof Term.Minimum minimum) {
        add(minimum);
      } else if (term instanceof Term.Call call && call.decided()) {
        call.children()
            .forEach(
                argument -> balances.add(new Balance(Terms.asSum(argument), Relation.ARGUMENT)));
      }
    }
    arguments = balances.stream().filter(balance -> balance.sum().hasLocals()).toList();
  }

  /** The given are the values by sample of decisions that are taken already. */
  public static VariableUnits of(CheckedModel model, Map<Term, double[]> given) {
    List<Location> locations = model.randomVariables().stream().map(Location::of).toList();
    VariableUnits plain =
        new VariableUnits(model, given, locations, Origins.none(model.terms().decisions()));
    List<Balance> all = List.copyOf(plain.balances);
    Origins candidates = Origins.candidates(model, all, plain.data, plain.measure()::of);
    double[] origins = candidates.values();
    if (Vectors.norm(origins, 1) == 0) {
      return plain;
    }
    // An origin stays if, measured from it, the decision is a digit smaller.
    VariableUnits tried = new VariableUnits(model, given, locations, candidates);
    tried.spread();
    double[] kept = new double[origins.length];
    for (Variable variable : model.variables()) {
      for (Term.Decision decision : variable.decisions()) {
        Evidence evidence = Objects.requireNonNull(tried.variables.get(decision));
        double unit = evidence.isOpen() ? evidence.cap : evidence.unit;
        kept[decision.index()] =
            Location.FAR * unit < Math.abs(origins[decision.index()])
                ? origins[decision.index()]
                : 0;
      }
    }
    return Vectors.norm(kept, 1) == 0
        ? plain
        : new VariableUnits(model, given, locations, new Origins(kept, candidates.sides()))
            .measure();
  }

  private VariableUnits measure() {
    spread();
    suggestByCurvature();
    spread();
    settleAtOne(evidence -> Double.isFinite(evidence.cap));
    spread();
    settleAtOne(evidence -> true);
    levels.find(arguments, data, sizes);
    return this;
  }

  /**
   * Raises the units that a solution lies far beyond, and says whether there were any. Only those
   * of decisions in a function or a measure count, since only they set the units of cones.
   */
  public boolean raiseTo(double[][] decisions, double factor) {
    boolean raised = false;
    List<Term> roots =
        model.constraints().stream()
            .flatMap(constraint -> constraint.terms().stream())
            .collect(Collectors.toCollection(ArrayList::new));
    roots.add(model.objective().cost());
    roots.removeIf(root -> root.linear() && root.measured() == 0);
    for (Term.Decision decision : Walk.find(Term.Decision.class, roots, Term::decided)) {
      Evidence evidence = variables.get(decision);
      double[] values = decisions[decision.index()];
      double size =
          Vectors.rootMeanSquare(
              Vectors.plus(values, -origin(decision), Vectors.filled(values.length, 1)));
      if (evidence != null && evidence.guessed && size > factor * evidence.unit) {
        evidence.unit = size;
        evidence.guessed = false;
        raised = true;
      }
    }
    sizes = new Magnitudes(data, this::of);
    return raised;
  }

  /** For a measure's variable t, the level of L in L − t if that is far from 0. */
  public double origin(Term.Local variable) {
    return levels.of(variable);
  }

  /** The value from which a decision is measured. */
  public double origin(Term.Decision decision) {
    return origins[decision.index()];
  }

  /** A decision's size, or that of a variable of {@code min over}; 0 if it has none of its own. */
  public double of(Term variable) {
    Evidence evidence = variables.get(variable);
    return evidence == null ? 0 : evidence.unit;
  }

  /** The spread of the data that the variable follows, as a share of their size. */
  public double variation(Term variable) {
    Evidence evidence = variables.get(variable);
    return evidence == null ? 1 : evidence.variation;
  }

  /** The least ratio of a spread to its level, among the random variables and the decisions. */
  public double leastVariation() {
    double least = 1;
    for (Location location : locations) {
      for (int j = 0; j < location.centre().length; j++) {
        least =
            location.origin(j) == 0
                ? least
                : Math.min(least, location.spread()[j] / Math.abs(location.origin(j)));
      }
    }
    for (Map.Entry<Term, Evidence> entry : variables.entrySet()) {
      double origin = entry.getKey() instanceof Term.Decision decision ? origin(decision) : 0;
      least = origin == 0 ? least : Math.min(least, entry.getValue().unit / Math.abs(origin));
    }
    return least;
  }

  /** The size of a term at these units. */
  public double magnitude(Term term) {
    return sizes.whole(term);
  }

  private void add(Condition condition) {
    Relation relation =
        condition.kind() == Condition.Kind.NONPOSITIVE
            ? Relation.INEQUALITY
            : condition.kind() == Condition.Kind.ZERO ? Relation.EQUATION : Relation.ARGUMENT;
    condition.terms().forEach(term -> balances.add(new Balance(Terms.asSum(term), relation)));
  }

  /** The variable of a risk measure is a level of its loss, and needs no unit of its own. */
  private void add(Term.Minimum minimum) {
    if (minimum.measured() == 0) {
      minimum.variables().forEach(local -> variables.put(local, new Evidence()));
      minimum.conditions().forEach(this::add);
    }
  }

  private void settleAtOne(Predicate<Evidence> chosen) {
    for (Evidence evidence : variables.values()) {
      if (evidence.isOpen() && chosen.test(evidence)) {
        evidence.unit = Math.min(1, evidence.cap);
        evidence.guessed = true;
      }
    }
  }

  /** The sizes of terms if every variable that has no unit yet had this one. */
  private Magnitudes at(double open) {
    return new Magnitudes(data, variable -> Double.isNaN(of(variable)) ? open : of(variable));
  }

  private List<Evidence> open(Term item) {
    Evidence own = variables.get(item);
    List<Evidence> all =
        own != null
            ? List.of(own)
            : within.computeIfAbsent(
                item,
                key ->
                    Walk.through(List.of(key), Term::decided).stream()
                        .map(variables::get)
                        .filter(Objects::nonNull)
                        .toList());
    return all.size() == 1
        ? (all.get(0).isOpen() ? all : List.of())
        : all.stream().filter(Evidence::isOpen).toList();
  }

  private void spread() {
    boolean news = true;
    for (int pass = 0;
        news && pass < MOST_PASSES && variables.values().stream().anyMatch(Evidence::isOpen);
        pass++) {
      Magnitudes atOne = at(1);
      Magnitudes atTwo = at(2);
      Magnitudes atZero = at(0);
      balances.removeIf(balance -> !weigh(balance, atZero, atOne, atTwo));
      news = false;
      for (Evidence evidence : variables.values()) {
        news |= evidence.settle();
      }
    }
  }

  /** Holds each open item against the settled ones, and says whether there is any open one. */
  private boolean weigh(Balance balance, Magnitudes atZero, Magnitudes atOne, Magnitudes atTwo) {
    Term.Sum sum = balance.sum();
    double[] constants = data.part(sum);
    if (levels.levelIn(sum) >= 0) {
      constants =
          Vectors.plus(
              constants,
              -Vectors.sum(constants) / constants.length,
              Vectors.filled(constants.length, 1));
    }
    double constant = Vectors.rootMeanSquare(constants);
    double above = Vectors.max(constants) > 0 ? Vectors.max(constants) : 0;
    double below = Math.max(0, Vectors.max(Vectors.scaled(constants, -1)));
    double spread = Vectors.spread(constants);
    List<Integer> open = new ArrayList<>();
    for (int k = 0; k < sum.size(); k++) {
      Term item = sum.item(k);
      if (item.decided() && !open(item).isEmpty()) {
        open.add(k);
      } else if (!DataSizes.isData(item)) {
        double size = Math.abs(sum.coefficient(k)) * atOne.of(item);
        above = sign(sum, k).isNonpositive() ? above : Math.max(above, size);
        below = sign(sum, k).isNonnegative() ? below : Math.max(below, size);
      }
    }
    long relieving = open.stream().filter(k -> !sign(sum, k).isNonnegative()).count();
    for (int k : open) {
      Term item = sum.item(k);
      double size = Math.abs(sum.coefficient(k)) * atOne.of(item);
      double degree = degree(item, atOne, atTwo);
      if (balance.relation() == Relation.INEQUALITY && spread > 0) {
        // Data are no loose bound, on whichever side they stand.
        suggest(open(item), constant / size, degree);
      }
      boolean relieves = !sign(sum, k).isNonnegative();
      double target =
          balance.relation() != Relation.INEQUALITY
              ? Math.max(above, below)
              : (relieves && above > 0) || (relieving == 0 && below == 0) ? above : below;
      double unit = Math.pow(target / size, 1 / degree);
      if (!(degree > 0 && unit > 0 && Double.isFinite(unit))) {
        continue;
      }
      for (Evidence evidence : open(item)) {
        if (balance.relation() == Relation.INEQUALITY && !(relieves && above > 0)) {
          // Another open item could make room, and a lower bound is no cap on the size.
          boolean caps =
              (item.linear() || atZero.of(item) == 0)
                  && relieving == (relieves ? 1 : 0)
                  && !sign(sum, k).isNonpositive()
                  && (!relieves || sum.coefficient(k) > 0);
          evidence.cap = caps ? Math.min(evidence.cap, unit) : evidence.cap;
          continue;
        }
        if (balance.relation() == Relation.ARGUMENT) {
          evidence.suggest(unit);
        } else {
          evidence.forced = Math.max(evidence.forced, unit);
        }
        evidence.variation =
            spread > 0 && constant >= target / 2
                ? Math.min(evidence.variation, spread / constant)
                : evidence.variation;
      }
    }
    return !open.isEmpty();
  }

  private Sign sign(Term.Sum sum, int k) {
    Sign own =
        sum.item(k) instanceof Term.Decision decision && origin(decision) != 0
            ? sides[decision.index()]
            : sum.item(k).sign();
    return own.times(Sign.of(sum.coefficient(k)));
  }

  private static double degree(Term term, Magnitudes atOne, Magnitudes atTwo) {
    return Math.log(atTwo.of(term) / atOne.of(term)) / Math.log(2);
  }

  /**
   * Where no row decides, curvature does. The terms of a sum that have the lowest and the highest
   * degree meet near the optimum, and a function's argument is near the place where it bends.
   */
  private void suggestByCurvature() {
    if (variables.values().stream().noneMatch(Evidence::isOpen)) {
      return;
    }
    Magnitudes atOne = at(1);
    Magnitudes atTwo = at(2);
    for (Term term : curved) {
      if (term instanceof Term.Sum sum && !sum.linear()) {
        balanceDegrees(sum, atOne, atTwo);
      } else if (term instanceof Term.Call call && call.decided()) {
        double bend = call.atom().bend(call.children().stream().mapToDouble(atOne::of).toArray());
        Term argument = call.children().stream().filter(Term::decided).findFirst().orElseThrow();
        suggest(open(argument), bend / atOne.of(argument), degree(argument, atOne, atTwo));
      }
    }
  }

  /** Only the items that share a variable with a curved one compete with it. */
  private void balanceDegrees(Term.Sum sum, Magnitudes atOne, Magnitudes atTwo) {
    Set<Evidence> inCurves = new LinkedHashSet<>();
    sum.children().stream()
        .filter(item -> item.decided() && !item.linear())
        .forEach(item -> inCurves.addAll(open(item)));
    TreeMap<Double, Double> sizes = new TreeMap<>();
    for (int k = 0; k < sum.size() && !inCurves.isEmpty(); k++) {
      Term item = sum.item(k);
      double degree = Math.rint(1024 * degree(item, atOne, atTwo)) / 1024;
      if (item.decided()
          && degree != 0
          && Double.isFinite(degree)
          && open(item).stream().anyMatch(inCurves::contains)) {
        sizes.merge(degree, Math.abs(sum.coefficient(k)) * atOne.of(item), Math::max);
      }
    }
    if (sizes.size() > 1) {
      suggest(
          inCurves,
          sizes.firstEntry().getValue() / sizes.lastEntry().getValue(),
          sizes.lastKey() - sizes.firstKey());
    }
  }

  private static void suggest(Collection<Evidence> open, double ratio, double degree) {
    double unit = Math.pow(ratio, 1 / degree);
    if (degree > 0 && unit > 0 && Double.isFinite(unit)) {
      open.forEach(evidence -> evidence.suggest(unit));
    }
  }
}
