package dev.ambit.solver.ojalgo;

import static dev.ambit.solver.ojalgo.OjAlgoTolerances.TOLERANCES;

import dev.ambit.solver.Cone;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.Deadline;
import dev.ambit.solver.SolverException;
import dev.ambit.solver.SparseMatrix;
import java.util.Arrays;
import java.util.Optional;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** A linear program as an ojAlgo model, in which a row with one entry is a bound, and back. */
final class Translation {
  private static final int NONE = -1;

  static {
    // Without this ojAlgo prints a note about hardware that it has no profile for.
    if (System.getProperty("shut.up.ojAlgo") == null) {
      System.setProperty("shut.up.ojAlgo", "true");
    }
  }

  private final ConeProgram program;
  private final SparseMatrix a;
  private final boolean[] equation;
  private final int[] entries;
  private final Limit[] lower;
  private final Limit[] upper;

  /** A bound on a column, with the row that sets it and that row's entry. */
  private record Limit(double value, int row, double entry) {}

  Translation(ConeProgram program) {
    this.program = program;
    a = program.a();
    equation = new boolean[a.rows()];
    int first = 0;
    for (Cone cone : program.cones()) {
      Arrays.fill(equation, first, first + cone.rows(), holdsEquations(cone.kind()));
      first += cone.rows();
    }
    entries = new int[a.rows()];
    for (int p = 0; p < a.nonzeros(); p++) {
      entries[a.rowIndex()[p]] += a.values()[p] == 0 ? 0 : 1;
    }
    lower = new Limit[a.columns()];
    upper = new Limit[a.columns()];
    for (int j = 0; j < a.columns(); j++) {
      findLimits(j);
    }
  }

  private static boolean holdsEquations(Cone.Kind kind) {
    return switch (kind) {
      case ZERO -> true;
      case NONNEGATIVE -> false;
      case SECOND_ORDER, EXPONENTIAL, POWER, SEMIDEFINITE ->
          throw new SolverException("ojalgo has no " + kind.label() + " cone", "use ipm");
    };
  }

  private void findLimits(int j) {
    lower[j] = new Limit(Double.NEGATIVE_INFINITY, NONE, 0);
    upper[j] = new Limit(Double.POSITIVE_INFINITY, NONE, 0);
    for (int p = a.columnStart()[j]; p < a.columnStart()[j + 1]; p++) {
      int i = a.rowIndex()[p];
      double entry = a.values()[p];
      if (entries[i] == 1 && entry != 0) {
        Limit limit = new Limit(program.b()[i] / entry, i, entry);
        if ((equation[i] || entry > 0) && limit.value() < upper[j].value()) {
          upper[j] = limit;
        }
        if ((equation[i] || entry < 0) && limit.value() > lower[j].value()) {
          lower[j] = limit;
        }
      }
    }
  }

  boolean isEquation(int row) {
    return equation[row];
  }

  /** The certificate from an empty row or crossed bounds, which ojAlgo cannot take; else empty. */
  double[] plainContradiction() {
    double[] y = new double[a.rows()];
    for (int i = 0; i < y.length; i++) {
      double b = program.b()[i];
      if (entries[i] == 0 && (equation[i] ? b != 0 : b < 0)) {
        y[i] = -Math.signum(b);
        return y;
      }
    }
    for (int j = 0; j < a.columns(); j++) {
      if (lower[j].value() - upper[j].value()
          > TOLERANCES.boundRounding() * Math.abs(upper[j].value())) {
        y[upper[j].row()] = 1 / upper[j].entry();
        y[lower[j].row()] = -1 / lower[j].entry();
        return y;
      }
    }
    return new double[0];
  }

  /** The model, unless the deadline comes first. Each constraint is named after its row's index. */
  Optional<ExpressionsBasedModel> model(Deadline deadline) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Expression[] rows = new Expression[a.rows()];
    for (int i = 0; i < rows.length; i++) {
      if (entries[i] > 1) {
        Expression row = model.newExpression(Integer.toString(i));
        rows[i] = equation[i] ? row.level(program.b()[i]) : row.upper(program.b()[i]);
      }
    }
    for (int j = 0; j < a.columns(); j++) {
      if (deadline.reached().isPresent()) {
        return Optional.empty();
      }
      Variable variable = addVariable(model, j);
      for (int p = a.columnStart()[j]; p < a.columnStart()[j + 1]; p++) {
        if (entries[a.rowIndex()[p]] > 1 && a.values()[p] != 0) {
          rows[a.rowIndex()[p]].set(variable, a.values()[p]);
        }
      }
    }
    return Optional.of(model);
  }

  private Variable addVariable(ExpressionsBasedModel model, int j) {
    boolean integer = Arrays.binarySearch(program.integers(), j) >= 0;
    Variable variable = model.addVariable().weight(program.c()[j]).integer(integer);
    double low = Math.min(lower[j].value(), upper[j].value());
    double high = upper[j].value();
    if (Double.isFinite(low)) {
      variable.lower(
          integer ? Math.ceil(low - TOLERANCES.boundRounding() * (1 + Math.abs(low))) : low);
    }
    if (Double.isFinite(high)) {
      variable.upper(
          integer ? Math.floor(high + TOLERANCES.boundRounding() * (1 + Math.abs(high))) : high);
    }
    return variable;
  }

  /** The rows' duals. What is left of a column's cost is the price of the bound that holds it. */
  double[] duals(Optimisation.Result result) {
    double[] y = new double[a.rows()];
    for (var multiplier : result.getMatchedMultipliers()) {
      if (multiplier.getKey().getKey() instanceof Expression row) {
        y[Integer.parseInt(row.getName())] = multiplier.doubleValue();
      }
    }
    for (int j = 0; j < a.columns(); j++) {
      double reduced = program.c()[j];
      for (int p = a.columnStart()[j]; p < a.columnStart()[j + 1]; p++) {
        reduced += a.values()[p] * y[a.rowIndex()[p]];
      }
      Limit limit = reduced > 0 ? lower[j] : upper[j];
      if (limit.row() != NONE) {
        y[limit.row()] = -reduced / limit.entry();
      }
    }
    return y;
  }
}
