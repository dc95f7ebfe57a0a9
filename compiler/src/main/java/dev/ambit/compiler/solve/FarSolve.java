package dev.ambit.compiler.solve;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.model.Constraint;
import dev.ambit.compiler.normal.VariableUnits;
import dev.ambit.compiler.program.BudgetReduction;
import dev.ambit.compiler.program.Centring;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.SolverResult;
import dev.ambit.solver.Status;
import dev.ambit.solver.StopReason;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Solves a program whose values lie far from 0, to a share of their spread.
 *
 * @param context the request
 * @param variation the spread as a share of the level
 * @param tolerance the back end's
 */
record FarSolve(SolveContext context, double variation, double tolerance) {
  SolverResult solve(ConeProgram program) {
    BudgetReduction reduction = new BudgetReduction(program, context.tolerances().farLevel());
    ConeProgram reduced = reduction.program();
    SolverResult first = context.solve(reduced, tolerance);
    boolean centres =
        context.certifies() && first.status() == Status.OPTIMAL && first.objective() != 0;
    return reduction.back(centres ? centred(reduced, first, reduction.tookLevel()) : first);
  }

  /** The first solve has found the level, and the second finds the rest. */
  private SolverResult centred(ConeProgram program, SolverResult first, boolean onBudget) {
    SolveTolerances tolerances = context.tolerances();
    double kept = Math.max(variation, tolerances.leastRemainder());
    Centring centring = new Centring(program, first, kept, tolerances.farLevel());
    SolverResult second =
        context.withGapTimes(variation / kept).solve(centring.program(), tolerance);
    double spread = variation * Math.abs(first.objective());
    boolean sharper =
        second.status() == Status.OPTIMAL
            && !(gap(second) > Math.max(gap(first), tolerances.decision() * spread));
    SolverResult best = sharper ? centring.back(second) : first;
    // A budget puts the level into the objective, and a gap that is small only beside it proves
    // little.
    boolean proved = sharper || !onBudget || !(gap(first) > tolerances.certificate() * spread);
    StopReason shortfall = second.status() == Status.LIMIT ? second.reason() : StopReason.STALLED;
    return new SolverResult(
        proved ? best.reason() : shortfall,
        best.x(),
        best.y(),
        best.objective(),
        best.bound(),
        first.iterations() + second.iterations());
  }

  private static double gap(SolverResult result) {
    return Math.abs(result.objective() - result.bound());
  }

  /**
   * Shares each budget's residual out over its decisions, in proportion to their terms. The level
   * would multiply it in every value that is computed from them.
   */
  static void meetBudgets(
      CheckedModel model, VariableUnits units, double[][] decisions, SolveTolerances tolerances) {
    Set<Term> continuous =
        model.variables().stream()
            .filter(variable -> !variable.integer())
            .flatMap(variable -> variable.decisions().stream())
            .collect(Collectors.toSet());
    for (Constraint constraint : model.constraints()) {
      for (Constraint.Row row : constraint.rows()) {
        Term.Sum sum = Terms.asSum(row.condition().term());
        if (row.condition().kind() != Condition.Kind.ZERO
            || sum.free() != 0
            || sum.constant() == 0
            || !continuous.containsAll(sum.children())) {
          continue;
        }
        double residual = sum.constant();
        double[] terms = new double[sum.size()];
        for (int k = 0; k < terms.length; k++) {
          Term.Decision decision = (Term.Decision) sum.item(k);
          residual += sum.coefficient(k) * decisions[decision.index()][0];
          terms[k] =
              Math.abs(
                  sum.coefficient(k) * (decisions[decision.index()][0] - units.origin(decision)));
        }
        double share = residual / Vectors.sum(terms);
        for (int k = 0; k < terms.length && Math.abs(share) <= tolerances.violation(); k++) {
          decisions[((Term.Decision) sum.item(k)).index()][0] -=
              share * terms[k] / sum.coefficient(k);
        }
      }
    }
  }
}
