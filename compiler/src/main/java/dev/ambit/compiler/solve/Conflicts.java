package dev.ambit.compiler.solve;

import dev.ambit.compiler.Words;
import dev.ambit.compiler.ambiguity.RowGeneration;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.model.Constraint;
import dev.ambit.compiler.model.Shape;
import dev.ambit.compiler.term.Terms;
import dev.ambit.solver.Status;
import dev.ambit.solver.StopReason;
import java.util.ArrayList;
import java.util.List;

/** Finds why a model is infeasible, by leaving constraints out while it stays so. */
final class Conflicts {
  private final CheckedModel model;
  private final SolveContext context;

  /** Every solve so far has said feasible or infeasible. */
  private boolean decisive = true;

  Conflicts(CheckedModel model, SolveContext context) {
    this.model = model;
    this.context = context.decisive();
  }

  /** SOLVED if the constraints can be met, so that it is the objective that has no finite value. */
  StopReason ofConstraints() {
    return solve(model.constraints(), /* withObjective= */ false);
  }

  /** The objective is a member if its domain is part of the conflict. */
  Result.ConflictSet find() {
    boolean objective = ofConstraints().status() != Status.INFEASIBLE;
    List<Constraint> needed =
        new ArrayList<>(
            model.constraints().stream()
                .filter(constraint -> !constraint.rows().isEmpty())
                .toList());
    // Whole blocks go first, so that many innocent constraints cost few solves.
    for (int block = Math.max(1, Integer.highestOneBit(needed.size()) / 2);
        block >= 1;
        block /= 2) {
      int at = 0;
      while (at < needed.size()) {
        List<Constraint> others = new ArrayList<>(needed);
        others.subList(at, Math.min(at + block, others.size())).clear();
        if (solve(others, objective).status() == Status.INFEASIBLE) {
          needed = others;
        } else {
          at += block;
        }
      }
    }
    if (objective && !model.objective().cost().linear()) {
      var span = model.objective().span();
      needed.add(
          new Constraint(
              null, span, Words.clip(span.text()), Shape.SCALAR, List.of(), List.of(), false));
    }
    return new Result.ConflictSet(needed, decisive);
  }

  private StopReason solve(List<Constraint> constraints, boolean withObjective) {
    StopReason reason =
        context
            .stopped()
            .orElseGet(
                () -> {
                  Terms terms = model.terms().fork();
                  CheckedModel.Objective objective =
                      withObjective
                          ? model.objective()
                          : new CheckedModel.Objective(
                              terms.number(0), false, model.objective().span());
                  Task task =
                      new Task(model.with(terms, objective, constraints), Task.Goal.FEASIBILITY);
                  return context.solve(task, RowGeneration.LAZY).reason();
                });
    decisive &= reason.status() == Status.OPTIMAL || reason.status() == Status.INFEASIBLE;
    return reason;
  }
}
