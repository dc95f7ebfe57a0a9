package dev.ambit.solver.ipm;

import dev.ambit.solver.Cone;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.SparseMatrix;
import dev.ambit.solver.ipm.algebra.IntList;
import dev.ambit.solver.ipm.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Builds a program from affine forms that must lie in cones. */
final class ProgramBuilder {
  /** constant + Σ coefficient·x, with each column at most once. */
  static final class Form {
    private final double constant;
    private final IntList columns = new IntList();
    private double[] coefficients = new double[4];

    private Form(double constant) {
      this.constant = constant;
    }

    Form plus(double coefficient, int column) {
      if (columns.size() == coefficients.length) {
        coefficients = Arrays.copyOf(coefficients, 2 * columns.size());
      }
      coefficients[columns.size()] = coefficient;
      columns.add(column);
      return this;
    }

    /** Adds factor·weights·x, for the columns from the first on. */
    Form plus(double factor, double[] weights, int first) {
      for (int j = 0; j < weights.length; j++) {
        plus(factor * weights[j], first + j);
      }
      return this;
    }
  }

  private final List<Double> costs = new ArrayList<>();
  private final List<Form> rows = new ArrayList<>();
  private final List<Cone> cones = new ArrayList<>();

  static Form constant(double value) {
    return new Form(value);
  }

  static Form variable(int column) {
    return new Form(0).plus(1, column);
  }

  int column(double cost) {
    costs.add(cost);
    return costs.size() - 1;
  }

  /** Returns the first row. */
  int add(Cone cone, Form... forms) {
    cones.add(cone);
    rows.addAll(List.of(forms));
    return rows.size() - forms.length;
  }

  int nonnegative(Form... forms) {
    return add(new Cone.Nonnegative(forms.length), forms);
  }

  int zero(Form... forms) {
    return add(new Cone.Zero(forms.length), forms);
  }

  ConeProgram build() {
    int[] start = new int[costs.size() + 1];
    for (Form row : rows) {
      for (int k = 0; k < row.columns.size(); k++) {
        start[row.columns.get(k) + 1]++;
      }
    }
    Vectors.accumulate(start);
    int[] next = start.clone();
    int[] index = new int[start[costs.size()]];
    double[] values = new double[index.length];
    double[] b = new double[rows.size()];
    for (int i = 0; i < b.length; i++) {
      Form row = rows.get(i);
      b[i] = row.constant;
      for (int k = 0; k < row.columns.size(); k++) {
        int p = next[row.columns.get(k)]++;
        index[p] = i;
        values[p] = -row.coefficients[k];
      }
    }
    double[] c = costs.stream().mapToDouble(Double::doubleValue).toArray();
    SparseMatrix a = new SparseMatrix(b.length, c.length, start, index, values);
    return new ConeProgram(c, 0, a, b, List.copyOf(cones), new int[0]);
  }
}
