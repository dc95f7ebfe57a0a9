package dev.ambit.compiler.solve;

import dev.ambit.compiler.ambiguity.LazyConstraints;
import dev.ambit.compiler.atom.QuadOverLin;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.model.Constraint;
import dev.ambit.compiler.program.Recession;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import dev.ambit.compiler.term.Walk;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.SolverResult;
import dev.ambit.solver.Status;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds an optimum that lies at infinity, where the back end has no certificate to give. */
record Horizon(CheckedModel model, SolveContext context) {
  /** The attempt as unbounded, or as not attained; empty if it is neither. */
  Optional<Attempt> look(Attempt attempt) {
    Compilation compilation = attempt.compilation();
    if (!compilation.pending().stream().allMatch(LazyConstraints::isRestriction)
        || !mayRunAway(attempt)) {
      return Optional.empty();
    }
    Optional<Recession> found = Recession.of(compilation.program(), List.of(), this::optimum);
    if (found.isEmpty()) {
      return Optional.empty();
    }
    Recession recession = found.get();
    SolverResult limit = solve(recession.limit());
    if (limit.status() == Status.UNBOUNDED) {
      SolverResult ray =
          new SolverResult(
              limit.reason(), recession.direction(), new double[0], Double.NaN, Double.NaN, 0);
      return Optional.of(new Attempt(compilation, ray, limit.reason(), null, attempt.caveats()));
    }
    int pinched = pinched(recession, limit);
    // A multiplier that runs away while the decisions stand still is the program's own affair.
    boolean unattained =
        pinched > 0
            && pinched
                > Recession.of(compilation.program(), compilation.decisionForms(), this::optimum)
                    .map(inner -> pinched(inner, solve(inner.limit())))
                    .orElse(0);
    return unattained ? Optional.of(attempt.approached()) : Optional.empty();
  }

  private int pinched(Recession recession, SolverResult limit) {
    return limit.status() == Status.OPTIMAL
        ? recession.pinched(limit.x(), context.decisive().tolerances().decision())
        : 0;
  }

  private SolverResult solve(ConeProgram program) {
    SolverResult result = context.solveAside(program);
    Stopped.check(result.reason());
    return result;
  }

  /** A direction is checked afterwards, so one that is short of the tolerance will do. */
  private Optional<double[]> optimum(ConeProgram program) {
    SolverResult result = solve(program);
    return Double.isFinite(result.objective()) ? Optional.of(result.x()) : Optional.empty();
  }

  /** Three cheap conditions, which spare nearly every solve the search. */
  private boolean mayRunAway(Attempt attempt) {
    SolverResult result = attempt.result();
    boolean priced =
        attempt.status() == Status.OPTIMAL
            && result.y().length == attempt.compilation().cone().b().length;
    return (!priced || flattens())
        && !isBounded()
        && (!priced
            || Recession.isPossible(
                attempt.compilation().program(),
                result.x(),
                result.y(),
                context.tolerances().cancellation()));
  }

  private boolean flattens() {
    List<Term> roots = new ArrayList<>(List.of(model.objective().cost()));
    model
        .constraints()
        .forEach(
            constraint ->
                constraint.terms().stream().filter(term -> !term.linear()).forEach(roots::add));
    return Walk.find(Term.Call.class, roots, term -> !term.linear()).stream()
            .anyMatch(
                call ->
                    call.decided()
                        && call.atom().flattens()
                        && !(call.atom() instanceof QuadOverLin
                            && !call.children().get(0).needsSolver()))
        // t² ≤ y is t ≤ √y.
        || roots.stream()
            .skip(1)
            .anyMatch(
                row ->
                    Terms.asSum(row).children().stream()
                        .anyMatch(item -> item.decided() && item.linear()));
  }

  /** Whether bounds, and budgets over decisions of one sign, confine every decision. */
  private boolean isBounded() {
    Set<Term> above = new HashSet<>();
    Set<Term> below = new HashSet<>();
    for (Constraint constraint : model.constraints()) {
      for (Constraint.Row row : constraint.rows()) {
        Term.Sum sum = Terms.asSum(row.condition().term());
        Condition.Kind kind = row.condition().kind();
        for (double side :
            kind == Condition.Kind.ZERO
                ? new double[] {1, -1}
                : kind == Condition.Kind.NONPOSITIVE ? new double[] {1} : new double[0]) {
          boolean budget =
              IntStream.range(0, sum.size())
                  .allMatch(
                      k ->
                          sum.item(k)
                              .sign()
                              .times(Sign.of(side * sum.coefficient(k)))
                              .isNonnegative());
          for (int k = 0; k < sum.size() && (budget || sum.size() == 1); k++) {
            (side * sum.coefficient(k) > 0 ? above : below).add(sum.item(k));
          }
        }
      }
    }
    return model.variables().stream()
        .flatMap(variable -> variable.decisions().stream())
        .allMatch(decision -> above.contains(decision) && below.contains(decision));
  }
}
