package dev.ambit.compiler.solve;

import dev.ambit.compiler.Fault;
import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.ambiguity.GenerationState;
import dev.ambit.compiler.ambiguity.LazyConstraints;
import dev.ambit.compiler.ambiguity.Site;
import dev.ambit.compiler.lower.Lowering;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.model.Constraint;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Variable;
import dev.ambit.compiler.normal.VariableUnits;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.PrimalDualPoint;
import dev.ambit.compiler.program.Probe;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.program.ReductionKind;
import dev.ambit.compiler.program.Step;
import dev.ambit.compiler.risk.WorstCases;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.RandomVariableId;
import dev.ambit.compiler.term.Term;
import dev.ambit.diagnostic.Diagnostic;
import dev.ambit.diagnostic.ModelException;
import dev.ambit.solver.ConeProgram;
import dev.ambit.syntax.Span;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One round's cone program for a model, and the way back from its solution. */
public final class Compilation {
  /**
   * What became of a row that is more than a linear one.
   *
   * @param sites its worst cases
   * @param price a probe whose dual value is the row's multiplier; null unless it is an inequality
   * @param magnitude the size of its forms
   */
  record Lowered(List<Site> sites, @Nullable Probe price, double magnitude) {}

  private final CheckedModel model;
  private final VariableUnits units;
  private final Program program;
  private final Lowering lowering;
  private final WorstCases worstCases;
  private final Map<Term.Decision, Affine> decisions = new LinkedHashMap<>();
  private final Map<String, List<Probe>> prices = new LinkedHashMap<>();
  private final IdentityHashMap<Constraint.Row, Lowered> loweredRows = new IdentityHashMap<>();
  private final Set<Diagnostic> errors = new LinkedHashSet<>();
  private final List<Site> objectiveSites;
  private final ConeProgram cone;

  /** Throws every refusal that it finds, one for each statement. */
  Compilation(Task task, VariableUnits units, GenerationState generation, SolveContext context) {
    this.units = units;
    model = task.model();
    generation.beginRound();
    Span objective = model.objective().span();
    program = new Program(objective, generation.scaling());
    lowering = new Lowering(program, model.terms().fork(), model.randomVariables());
    lowering.measureBy(units);
    lowering.evaluateBy(new Subproblems(model, context));
    program.pollBy(context::poll);
    worstCases = new WorstCases(lowering, generation);
    task.given().forEach((decision, values) -> lowering.bind(decision, Affine.constants(values)));
    model
        .variables()
        .forEach(
            variable -> attempt(variable.span(), ReductionKind.DECISIONS, () -> declare(variable)));
    for (RandomVariable random : model.randomVariables()) {
      if (random.data().merged() > 0) {
        program.begin(random.span(), ReductionKind.MERGED_ROWS);
      }
    }
    attempt(objective, ReductionKind.CONVEX, () -> objective(task.goal()));
    objectiveSites = worstCases.takeSites();
    for (Constraint constraint : model.constraints()) {
      attempt(
          constraint.span(),
          constraint.bound() ? ReductionKind.DECISIONS : ReductionKind.CONVEX,
          () -> constrain(constraint));
    }
    if (!errors.isEmpty()) {
      throw new ModelException(
          errors.stream().sorted(Comparator.comparingInt(Diagnostic::line)).toList());
    }
    try {
      cone = program.assemble();
    } catch (Fault fault) {
      throw new ModelException(List.of(fault.diagnostic(objective)));
    }
  }

  private void attempt(Span statement, ReductionKind rule, Runnable work) {
    program.begin(statement, rule);
    lowering.terms().at(statement);
    try {
      work.run();
    } catch (Fault fault) {
      errors.add(fault.diagnostic(statement));
    }
  }

  private void declare(Variable variable) {
    Variable.Recourse recourse = variable.recourse();
    ReductionKind rule =
        recourse == null
            ? ReductionKind.DECISIONS
            : switch (recourse.kind()) {
              case PER_SCENARIO -> ReductionKind.SCENARIO_DECISIONS;
              case AFFINE -> ReductionKind.AFFINE_RULE;
              case PER_SAMPLE_AFFINE -> ReductionKind.SAMPLE_RULE;
            };
    if (rule == ReductionKind.AFFINE_RULE || rule == ReductionKind.SAMPLE_RULE) {
      program.conservative(
          rule, variable.name() + " is held to an affine rule, and another rule may do better");
    }
    for (Term.Decision decision : variable.decisions()) {
      int[] groups = decision.groups() == null ? new int[1] : decision.groups();
      int count = Arrays.stream(groups).max().orElse(0) + 1;
      Affine form =
          program
              .by(rule, () -> program.variable(groups, count))
              .withMagnitude(units.of(decision))
              .plus(units.origin(decision));
      form = units.variation(decision) < 1 ? form.asLevel() : form;
      if (variable.integer()) {
        program.integer(count);
      }
      lowering.bind(decision, form);
      decisions.put(decision, form);
    }
  }

  private void objective(Task.Goal goal) {
    Term cost = model.objective().cost();
    Affine form =
        goal == Task.Goal.MEMBERSHIP
            ? worstCases.expectations(model.randomVariables().get(0), Map.of())
            : lowering.above(cost);
    program.minimize(goal == Task.Goal.FEASIBILITY ? Affine.ZERO : form);
  }

  private void constrain(Constraint constraint) {
    List<Probe> probes =
        program.probes(constraint.name() == null ? 0 : constraint.shape().size(), 1);
    if (constraint.name() != null) {
      prices.put(constraint.name(), probes);
    }
    int index = 0;
    for (Constraint.Row row : constraint.rows()) {
      worstCases.beginRow(index++);
      if (row.isChance() && row.condition().term().free() == 0) {
        program.conservative(
            ReductionKind.CHANCE,
            "the chance constraint is replaced by a CVaR constraint, which is stricter");
      }
      boolean priced = !probes.isEmpty() && !row.isChance() && row.rightSide() != 0;
      List<Probe> own =
          priced
              ? probes.subList(row.slot(), row.slot() + row.condition().terms().size())
              : List.of();
      List<Affine> shifts = own.stream().map(probe -> probe.form().times(row.rightSide())).toList();
      Term term = row.condition().term();
      boolean plain =
          term.linear()
              && term.measured() == 0
              && (term.free() == 0
                  || model.randomVariable(term.free()).set().scenarios().isPresent());
      Probe price =
          plain || row.condition().kind() != Condition.Kind.NONPOSITIVE ? null : program.probe(1);
      lowering.require(
          row.condition(), price == null ? shifts : List.of(Affine.sum(shifts).plus(price.form())));
      List<Site> sites = worstCases.takeSites();
      if (!plain || !sites.isEmpty() || row.condition().kind() == Condition.Kind.SEMIDEFINITE) {
        loweredRows.put(row, new Lowered(sites, price, magnitude(lowering.lastMagnitude(), term)));
      }
    }
  }

  public ConeProgram cone() {
    return cone;
  }

  /** The rules applied, by line. A statement that needed no rule but the plain one lists that. */
  public List<Step> steps() {
    return program.steps().stream()
        .filter(
            step ->
                step.rows() + step.variables() > 0
                    || (step.rule() != ReductionKind.CONVEX
                        && step.rule() != ReductionKind.DECISIONS)
                    || isPlainObjective(step))
        .sorted(Comparator.comparingInt(step -> step.statement().start()))
        .toList();
  }

  private boolean isPlainObjective(Step step) {
    Term cost = model.objective().cost();
    return step.statement().equals(model.objective().span())
        && cost.measured() == 0
        && cost.free() == 0
        && cost.decided();
  }

  /** Why the program is only a safe bound on the model; empty if it is exact. */
  public List<String> conservative() {
    return program.steps().stream()
        .flatMap(
            step ->
                step
                    .conservative()
                    .map(
                        reason -> "line " + step.statement().line() + " is conservative: " + reason)
                    .stream())
        .distinct()
        .toList();
  }

  /** No feasible decision has a bounded loss, so a support changes nothing. */
  void dismissCaps() {
    program.steps().stream()
        .filter(step -> step.rule() == ReductionKind.CAP)
        .forEach(step -> step.markConservative(null));
  }

  Map<RandomVariableId, Term> ruleCosts() {
    return worstCases.ruleCosts();
  }

  /** The lesser of two guesses at a term's size, since each can miss a cancellation. */
  double magnitude(double ofForm, Term term) {
    double ofTerm = units.magnitude(term);
    return ofForm > 0 && ofTerm > 0 ? Math.min(ofForm, ofTerm) : Math.max(ofForm, ofTerm);
  }

  /** Refuses an optimum that lies outside a domain which the program could not hold. */
  void requireDomains(PrimalDualPoint optimum, SolveTolerances tolerances) {
    try {
      lowering.requireDomains(optimum, tolerances.certificate());
    } catch (Fault fault) {
      throw new ModelException(List.of(fault.diagnostic(model.objective().span())));
    }
  }

  /** What this round leaves out. */
  List<LazyConstraints> pending() {
    return worstCases.pending();
  }

  List<Affine> decisionForms() {
    return List.copyOf(decisions.values());
  }

  Program program() {
    return program;
  }

  Lowering lowering() {
    return lowering;
  }

  List<Site> objectiveSites() {
    return objectiveSites;
  }

  /** Empty for a linear row. */
  Optional<Lowered> lowered(Constraint.Row row) {
    return Optional.ofNullable(loweredRows.get(row));
  }

  /**
   * The values by the decisions' index. Rounding may not take one past a sign that rules rely on.
   */
  double[][] decisions(PrimalDualPoint answer, Map<Term, double[]> given) {
    double[][] values = new double[model.terms().decisions()][];
    given.forEach((decision, known) -> values[((Term.Decision) decision).index()] = known);
    decisions.forEach(
        (decision, form) -> {
          double[] found = answer.values(form);
          Arrays.setAll(
              found,
              i ->
                  (decision.sign().isNonnegative()
                          ? Math.max(found[i], 0)
                          : decision.sign().isNonpositive() ? Math.min(found[i], 0) : found[i])
                      + 0.0);
          values[decision.index()] = found;
        });
    return values;
  }

  /** The names of the variables that a ray moves. */
  List<String> runaway(double[] ray, SolveTolerances tolerances) {
    PrimalDualPoint answer = program.answer(ray, new double[0]);
    PrimalDualPoint origin = program.farkas(new double[0]);
    double[] speeds =
        model.variables().stream()
            .mapToDouble(
                variable ->
                    variable.decisions().stream()
                        .map(decisions::get)
                        .mapToDouble(
                            form ->
                                form == null
                                    ? 0
                                    : Vectors.norm(
                                        Vectors.plus(answer.values(form), -1, origin.values(form)),
                                        Double.POSITIVE_INFINITY))
                        .max()
                        .orElse(0))
            .toArray();
    return Arrays.stream(Vectors.range(speeds.length))
        .filter(v -> speeds[v] > tolerances.idleShare() * Vectors.max(speeds))
        .mapToObj(v -> model.variables().get(v).name())
        .toList();
  }

  /** The rates of the cost in a named constraint's right side; NaN for a chance constraint. */
  double[] rates(Constraint constraint, PrimalDualPoint answer) {
    double[] rates = answer.dualValues(prices.getOrDefault(constraint.label(), List.of()), 0);
    constraint.rows().stream()
        .filter(Constraint.Row::isChance)
        .forEach(row -> rates[row.slot()] = Double.NaN);
    return rates;
  }
}
