package dev.ambit.compiler.program;

import dev.ambit.compiler.Rounding;
import dev.ambit.compiler.Vectors;
import dev.ambit.solver.Cone;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.SolverResult;
import dev.ambit.solver.SparseMatrix;
import dev.ambit.solver.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Takes the common level out of coefficients. Under Σ x = B, the row Σ (m + δⱼ)·xⱼ is m·B + Σ
 * δⱼ·xⱼ, and a budget that holds to 1e-9 no longer puts an error of 1e-9·m into it.
 */
public final class BudgetReduction {
  /** Each takes a pass over its columns. */
  private static final int MOST_BUDGETS = 16;

  /** Each row less its multiple of the budget's row; the objective is the row past the last. */
  private record Step(int budget, double[] multiples) {}

  private final ConeProgram original;
  private final SparseMatrix a;
  private final double[] values;
  private final double[] b;
  private final double[] c;
  private final List<Step> steps = new ArrayList<>();
  private double offset;

  /** A row is reduced if its entries are one multiple of a budget's, to within that share. */
  public BudgetReduction(ConeProgram program, double share) {
    original = program;
    a = program.a();
    values = a.values().clone();
    b = program.b().clone();
    c = program.c().clone();
    offset = program.offset();
    budgets().forEach((row, entries) -> reduce(row, entries, share));
  }

  /**
   * The first equations of several columns: for each, its columns and their places in the matrix.
   */
  private Map<Integer, Map<Integer, Integer>> budgets() {
    BitSet equations = new BitSet();
    int first = 0;
    for (Cone cone : original.cones()) {
      equations.set(first, first + cone.rows(), cone.kind() == Cone.Kind.ZERO);
      first += cone.rows();
    }
    Map<Integer, Map<Integer, Integer>> rows = new TreeMap<>();
    for (int j = 0; j < c.length; j++) {
      for (int e = a.columnStart()[j]; e < a.columnStart()[j + 1]; e++) {
        if (equations.get(a.rowIndex()[e]) && b[a.rowIndex()[e]] != 0 && values[e] != 0) {
          rows.computeIfAbsent(a.rowIndex()[e], row -> new TreeMap<>()).put(j, e);
        }
      }
    }
    Map<Integer, Map<Integer, Integer>> chosen = new TreeMap<>();
    rows.entrySet().stream()
        .filter(row -> row.getValue().size() > 1)
        .limit(MOST_BUDGETS)
        .forEach(row -> chosen.put(row.getKey(), row.getValue()));
    return chosen;
  }

  private void reduce(int budget, Map<Integer, Integer> entries, double share) {
    int objective = b.length;
    double[] multiples = new double[objective + 1];
    int[] matches = new int[objective + 1];
    entries.forEach(
        (j, at) -> {
          for (int e = a.columnStart()[j]; e <= a.columnStart()[j + 1]; e++) {
            boolean cost = e == a.columnStart()[j + 1];
            int i = cost ? objective : a.rowIndex()[e];
            double ratio = (cost ? c[j] : values[e]) / values[at];
            multiples[i] = matches[i] == 0 ? ratio : multiples[i];
            matches[i] += Math.abs(ratio - multiples[i]) < share * Math.abs(ratio) ? 1 : 0;
          }
        });
    Arrays.setAll(multiples, i -> i != budget && matches[i] == entries.size() ? multiples[i] : 0);
    if (Vectors.norm(multiples, 1) == 0
        || entries.values().stream().anyMatch(at -> values[at] == 0)) {
      return;
    }
    entries.forEach(
        (j, at) -> {
          c[j] = remainder(c[j], multiples[objective] * values[at]);
          for (int e = a.columnStart()[j]; e < a.columnStart()[j + 1]; e++) {
            values[e] = remainder(values[e], multiples[a.rowIndex()[e]] * values[at]);
          }
        });
    offset += multiples[objective] * b[budget];
    Arrays.setAll(b, i -> remainder(b[i], multiples[i] * b[budget]));
    steps.add(0, new Step(budget, multiples));
  }

  /** What is only the rounding of a difference is 0. */
  private static double remainder(double value, double taken) {
    return Math.abs(value - taken) <= Rounding.STANDARD.weightSum() * Math.abs(value)
        ? 0
        : value - taken;
  }

  public boolean tookLevel() {
    return !steps.isEmpty();
  }

  public ConeProgram program() {
    return steps.isEmpty()
        ? original
        : new ConeProgram(
            c,
            offset,
            new SparseMatrix(b.length, c.length, a.columnStart(), a.rowIndex(), values),
            b,
            original.cones(),
            original.integers());
  }

  /** An answer to the reduced program, with the budgets' multipliers as the original has them. */
  public SolverResult back(SolverResult result) {
    double[] y = result.y().clone();
    for (Step step : y.length == b.length ? steps : List.<Step>of()) {
      double costs = result.status() == Status.INFEASIBLE ? 0 : step.multiples[b.length];
      y[step.budget] -= Vectors.dot(y, step.multiples) + costs;
    }
    return new SolverResult(
        result.reason(), result.x(), y, result.objective(), result.bound(), result.iterations());
  }
}
