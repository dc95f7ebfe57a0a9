package dev.ambit.solver.ojalgo;

import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.Deadline;
import dev.ambit.solver.Progress;
import dev.ambit.solver.SolverOptions;
import dev.ambit.solver.SolverResult;
import dev.ambit.solver.StopReason;
import java.util.Comparator;
import java.util.Optional;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.integer.IntegerStrategy;
import org.ojalgo.optimisation.integer.NodeKey;
import org.ojalgo.type.context.NumberContext;

/** A linear program with integer columns on ojAlgo's integer solver. */
final class IntegerSearch {
  private IntegerSearch() {}

  static SolverResult solve(ConeProgram program, SolverOptions options) {
    Deadline deadline = new Deadline(options);
    Translation translation = new Translation(program);
    if (translation.plainContradiction().length > 0) {
      return SolverResult.empty(StopReason.PRIMAL_INFEASIBLE, 0);
    }
    ExpressionsBasedModel model = translation.model(deadline).orElse(null);
    if (model == null) {
      return SolverResult.empty(deadline.reached().orElse(StopReason.CANCELLED), 0);
    }
    Tree tree = new Tree(program.offset(), options.integerGap());
    model.options.time_suffice = Long.MAX_VALUE;
    model.options.integer(strategy(tree));
    Runnable report = () -> options.progress().accept(tree.progress());
    Optional<Optimisation.Result> result =
        Watch.run(model::minimise, model.options, deadline, report);
    StopReason reason =
        result.isPresent()
            ? reason(result.get().getState())
            : deadline.reached().orElse(StopReason.NUMERICAL_ERROR);
    if (reason == StopReason.SOLVED) {
      tree.finish();
    }
    if (result.isPresent() && tree.cutShort()) {
      reason = StopReason.ITERATION_LIMIT;
    }
    Progress last = tree.progress();
    options.progress().accept(last);
    double[] x = reason == StopReason.SOLVED ? result.orElseThrow().toRawCopy1D() : tree.best();
    double objective = SolverResult.at(reason, program, x, new double[0], 0).objective();
    // Presolve alone may settle the program, and then there is no tree to give a bound.
    double bound = reason == StopReason.SOLVED && last.count() == 0 ? objective : last.bound();
    int nodes = (int) Math.min(Integer.MAX_VALUE, last.count());
    return new SolverResult(reason, x, new double[0], objective, bound, nodes);
  }

  private static StopReason reason(Optimisation.State state) {
    if (state == Optimisation.State.INFEASIBLE) {
      return StopReason.PRIMAL_INFEASIBLE;
    }
    return state.isOptimal() ? StopReason.SOLVED : StopReason.NUMERICAL_ERROR;
  }

  /** One worker keeps the search repeatable. The tree applies the gap, so ojAlgo's is nil. */
  @SuppressWarnings("unchecked") // The library's method takes a generic array.
  private static IntegerStrategy strategy(Tree tree) {
    return IntegerStrategy.newConfigurable()
        .withParallelism(() -> 1)
        .withPriorityDefinitions(
            Comparator.comparingDouble((NodeKey key) -> key.objective)
                .thenComparing(NodeKey.LIFO_SEQUENCE))
        .withGapTolerance(NumberContext.of(10, 12))
        .withModelStrategyFactory(tree::strategy);
  }
}
