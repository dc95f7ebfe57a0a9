package dev.ambit.solver.ojalgo;

import static dev.ambit.solver.ojalgo.OjAlgoTolerances.TOLERANCES;

import dev.ambit.solver.Cone;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.Deadline;
import dev.ambit.solver.Progress;
import dev.ambit.solver.SolverOptions;
import dev.ambit.solver.SolverResult;
import dev.ambit.solver.SparseMatrix;
import dev.ambit.solver.StopReason;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;

/**
 * A continuous linear program on ojAlgo's simplex method, without its presolve, which loses duals.
 * ojAlgo gives no certificates, so each comes from a second program that always has an optimum.
 */
final class Simplex {
  private static final double[] NONE = {};

  private final ConeProgram program;
  private final SolverOptions options;
  private final Deadline deadline;
  private final Translation translation;

  Simplex(ConeProgram program, SolverOptions options) {
    this.program = program;
    this.options = options;
    deadline = new Deadline(options);
    translation = new Translation(program);
  }

  SolverResult solve() {
    double[] contradiction = translation.plainContradiction();
    if (contradiction.length > 0) {
      return SolverResult.at(StopReason.PRIMAL_INFEASIBLE, program, NONE, contradiction, 0);
    }
    Optional<SolverResult> answer =
        optimum(program).or(() -> inTime(this::certificate)).or(() -> inTime(this::ray));
    SolverResult result =
        answer.orElseGet(
            () -> SolverResult.empty(deadline.reached().orElse(StopReason.NUMERICAL_ERROR), 0));
    Progress end = new Progress(Progress.Stage.ITERATION, 0, result.objective(), result.bound());
    options.progress().accept(end);
    return result;
  }

  private Optional<SolverResult> inTime(Supplier<Optional<SolverResult>> next) {
    return deadline.reached().isPresent() ? Optional.empty() : next.get();
  }

  private Optional<SolverResult> optimum(ConeProgram linear) {
    Translation form = new Translation(linear);
    return form.model(deadline).flatMap(model -> optimum(linear, form, model));
  }

  private Optional<SolverResult> optimum(
      ConeProgram linear, Translation form, ExpressionsBasedModel model) {
    // A simplex method that cycles must end too.
    model.options.iterations_abort = 10_000 + 50 * (linear.b().length + linear.c().length);
    return Watch.run(() -> iterate(model), model.options, deadline, () -> {})
        .filter(result -> result.getState().isOptimal())
        .map(r -> SolverResult.at(StopReason.SOLVED, linear, r.toRawCopy1D(), form.duals(r), 0));
  }

  private static Optimisation.Result iterate(ExpressionsBasedModel model) {
    Optimisation.Result result = LinearSolver.INTEGRATION.build(model).solve();
    return LinearSolver.INTEGRATION.toModelState(result, model);
  }

  /** The duals of the least total violation, min Σ(p + q) with Ax − p + q on each row's left. */
  private Optional<SolverResult> certificate() {
    SparseMatrix a = program.a();
    Extension elastic = new Extension(new double[a.columns()], program.b());
    for (int i = 0; i < a.rows(); i++) {
      elastic.addViolation(i, -1);
      if (translation.isEquation(i)) {
        elastic.addViolation(i, 1);
      }
    }
    return optimum(elastic.program())
        .filter(result -> result.objective() > TOLERANCES.negligibleOptimum())
        .map(result -> Arrays.copyOf(result.y(), a.rows()))
        .map(y -> SolverResult.at(StopReason.PRIMAL_INFEASIBLE, program, NONE, y, 0));
  }

  /** The steepest direction within the unit box along which every row keeps holding. */
  private Optional<SolverResult> ray() {
    Extension boxed = new Extension(program.c(), new double[program.b().length]);
    for (int j = 0; j < program.c().length; j++) {
      boxed.addBound(j, 1, 1);
      boxed.addBound(j, -1, 1);
    }
    return optimum(boxed.program())
        .filter(result -> result.objective() < -TOLERANCES.negligibleOptimum())
        .map(result -> SolverResult.at(StopReason.DUAL_INFEASIBLE, program, result.x(), NONE, 0));
  }

  /** The program's matrix under other costs and constants, with further columns and bounds. */
  private final class Extension {
    private record Entry(int row, double value) {}

    private final List<List<Entry>> columns = new ArrayList<>();
    private final List<Double> costs = new ArrayList<>();
    private final List<Double> constants = new ArrayList<>();

    Extension(double[] c, double[] b) {
      SparseMatrix a = program.a();
      for (int j = 0; j < c.length; j++) {
        costs.add(c[j]);
        columns.add(new ArrayList<>());
        for (int p = a.columnStart()[j]; p < a.columnStart()[j + 1]; p++) {
          columns.get(j).add(new Entry(a.rowIndex()[p], a.values()[p]));
        }
      }
      Arrays.stream(b).forEach(constants::add);
    }

    void addViolation(int row, double sign) {
      costs.add(1.0);
      columns.add(new ArrayList<>(List.of(new Entry(row, sign))));
      addBound(columns.size() - 1, -1, 0);
    }

    void addBound(int column, double sign, double limit) {
      columns.get(column).add(new Entry(constants.size(), sign));
      constants.add(limit);
    }

    ConeProgram program() {
      int[] start = new int[columns.size() + 1];
      Arrays.setAll(start, j -> j == 0 ? 0 : start[j - 1] + columns.get(j - 1).size());
      List<Entry> entries = columns.stream().flatMap(List::stream).toList();
      int[] rows = entries.stream().mapToInt(Entry::row).toArray();
      double[] values = entries.stream().mapToDouble(Entry::value).toArray();
      List<Cone> cones = new ArrayList<>(program.cones());
      cones.add(new Cone.Nonnegative(constants.size() - program.b().length));
      SparseMatrix a = new SparseMatrix(constants.size(), columns.size(), start, rows, values);
      return new ConeProgram(unboxed(costs), 0, a, unboxed(constants), cones, new int[0]);
    }
  }

  private static double[] unboxed(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
