package dev.ambit.compiler.program;

import dev.ambit.compiler.Fault;
import dev.ambit.compiler.Rounding;
import dev.ambit.solver.Cone;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Writes blocks of forms F(x) ∈ K as the sparse program Ax + s = b, where s = F(x). */
final class Assembly {
  private final int[] start;
  private final int[] next;
  private final int[] rowIndex;
  private final double[] values;
  private final double[] b;

  private Assembly(int columns, int rows, List<Block> blocks) {
    start = new int[columns + 1];
    for (Block block : blocks) {
      for (Affine form : block.forms()) {
        count(form, block.size());
      }
    }
    for (int j = 0; j < columns; j++) {
      start[j + 1] += start[j];
    }
    next = Arrays.copyOf(start, columns);
    rowIndex = new int[start[columns]];
    values = new double[start[columns]];
    b = new double[rows];
  }

  static ConeProgram of(
      int columns, int rows, List<Block> blocks, Affine objective, int[] integers) {
    Assembly assembly = new Assembly(columns, rows, blocks);
    int row = 0;
    for (Block block : blocks) {
      Affine[] forms = block.forms().toArray(Affine[]::new);
      for (int i = 0; i < block.size(); i++) {
        for (Affine form : forms) {
          if (!Double.isFinite(assembly.write(form, i, row++))) {
            throw notFinite().at(block.step().statement());
          }
        }
      }
    }
    double[] c = new double[columns];
    double check = objective.constant * 0;
    for (int e = 0; e < objective.count; e++) {
      if (objective.column[e] < Probe.COLUMN) {
        c[objective.column[e]] = sum(c[objective.column[e]], objective.scale[e]);
        check += objective.scale[e] * 0;
      }
    }
    if (check != 0) {
      throw notFinite();
    }
    SparseMatrix a = assembly.matrix(rows, columns);
    return new ConeProgram(c, objective.constant, a, assembly.b, cones(blocks), integers);
  }

  /** What cancels but for rounding is 0: a trace of t in t + E(L − t) would make it unbounded. */
  private static double sum(double a, double b) {
    return Math.abs(a + b) <= Rounding.STANDARD.entry() * Math.abs(b) ? 0 : a + b;
  }

  private static Fault notFinite() {
    return new Fault(
        "a coefficient here is infinite or not a number",
        "look for a division by 0, an overflow, or the log or root of a negative sample");
  }

  private void count(Affine form, int size) {
    for (int e = 0; e < form.count; e++) {
      int column = form.column[e];
      if (column >= Probe.COLUMN) {
        continue;
      }
      if (form.index[e] == null) {
        start[column + 1] += size;
      } else {
        for (int offset : form.index[e]) {
          start[column + offset + 1]++;
        }
      }
    }
  }

  /** Writes one row, and returns 0 if its numbers are finite. */
  private double write(Affine form, int scenario, int row) {
    b[row] = form.offset(scenario);
    double check = b[row] * 0;
    for (int e = 0; e < form.count; e++) {
      int column = form.column(e, scenario);
      double value = form.coefficient(e, scenario);
      if (column >= Probe.COLUMN || value == 0) {
        continue;
      }
      check += value * 0;
      int at = next[column];
      if (at > start[column] && rowIndex[at - 1] == row) {
        values[at - 1] = sum(values[at - 1], -value);
      } else {
        rowIndex[at] = row;
        values[at] = -value;
        next[column] = at + 1;
      }
    }
    return check;
  }

  /** Closes the gaps that zeros and merged entries left. */
  private SparseMatrix matrix(int rows, int columns) {
    int at = 0;
    for (int j = 0; j < columns; j++) {
      int length = next[j] - start[j];
      if (at != start[j]) {
        System.arraycopy(rowIndex, start[j], rowIndex, at, length);
        System.arraycopy(values, start[j], values, at, length);
      }
      start[j] = at;
      at += length;
    }
    start[columns] = at;
    return at == values.length
        ? new SparseMatrix(rows, columns, start, rowIndex, values)
        : new SparseMatrix(
            rows, columns, start, Arrays.copyOf(rowIndex, at), Arrays.copyOf(values, at));
  }

  /** The cones, with neighbouring linear ones joined. */
  private static List<Cone> cones(List<Block> blocks) {
    List<Cone> cones = new ArrayList<>();
    for (Block block : blocks) {
      Cone.Kind kind = block.cone().kind();
      if (kind != Cone.Kind.ZERO && kind != Cone.Kind.NONNEGATIVE) {
        cones.addAll(Collections.nCopies(block.size(), block.cone()));
        continue;
      }
      int rows = block.size();
      if (!cones.isEmpty() && cones.get(cones.size() - 1).kind() == kind) {
        rows += cones.remove(cones.size() - 1).rows();
      }
      cones.add(kind == Cone.Kind.ZERO ? new Cone.Zero(rows) : new Cone.Nonnegative(rows));
    }
    return cones;
  }
}
