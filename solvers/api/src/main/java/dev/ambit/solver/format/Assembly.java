package dev.ambit.solver.format;

import dev.ambit.solver.Cone;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Collects columns and affine forms that lie in cones, and turns them into a cone program. */
final class Assembly {
  private final Lines lines;
  private final List<Affine> rows = new ArrayList<>();
  private final List<Cone> cones = new ArrayList<>();
  private final BitSet integers = new BitSet();
  private int columns;

  Assembly(Lines lines) {
    this.lines = lines;
  }

  /** Adds columns, and returns the first one's index. */
  int addColumns(long count) {
    int first = columns;
    columns = lines.dimension(columns + count, "columns");
    return first;
  }

  void markInteger(int column) {
    integers.set(column);
  }

  void require(Cone cone, List<Affine> forms) {
    rows.addAll(forms);
    int last = cones.size() - 1;
    Optional<Cone> joined =
        last >= 0 && cones.get(last).kind() == cone.kind()
            ? joined(cone.kind(), cones.get(last).rows() + cone.rows())
            : Optional.empty();
    if (joined.isPresent()) {
      cones.set(last, joined.get());
    } else {
      cones.add(cone);
    }
  }

  /** The one cone that two neighbours of a kind make, if they make one. */
  private static Optional<Cone> joined(Cone.Kind kind, int rows) {
    return switch (kind) {
      case ZERO -> Optional.of(new Cone.Zero(rows));
      case NONNEGATIVE -> Optional.of(new Cone.Nonnegative(rows));
      case SECOND_ORDER, EXPONENTIAL, POWER, SEMIDEFINITE -> Optional.empty();
    };
  }

  void requireZero(Affine form) {
    require(new Cone.Zero(1), List.of(form));
  }

  void requireNonnegative(Affine form) {
    require(new Cone.Nonnegative(1), List.of(form));
  }

  ProgramFile finish(Affine objective, boolean maximize, List<String> columnNames) {
    double sign = maximize ? -1 : 1;
    double[] c = new double[columns];
    for (int k = 0; k < objective.size(); k++) {
      c[objective.column(k)] += sign * objective.weight(k);
    }
    double[] b = rows.stream().mapToDouble(Affine::constant).toArray();
    double offset = 0 + sign * objective.constant();
    SparseMatrix a = negatedWeights();
    for (double[] numbers : List.of(c, b, a.values(), new double[] {offset})) {
      if (!Arrays.stream(numbers).allMatch(Double::isFinite)) {
        throw lines.error("the file's numbers are so large that their sums overflow");
      }
    }
    ConeProgram program =
        new ConeProgram(c, offset, a, b, List.copyOf(cones), integers.stream().toArray());
    return new ProgramFile(program, maximize, List.copyOf(columnNames));
  }

  /** A form is the slack b − Ax, so A holds minus its weights, with repeats added up. */
  private SparseMatrix negatedWeights() {
    int[] start = columnStarts();
    int[] next = Arrays.copyOf(start, columns);
    int[] rowIndex = new int[start[columns]];
    double[] values = new double[start[columns]];
    for (int i = 0; i < rows.size(); i++) {
      Affine row = rows.get(i);
      for (int k = 0; k < row.size(); k++) {
        int j = row.column(k);
        if (next[j] == start[j] || rowIndex[next[j] - 1] != i) {
          rowIndex[next[j]++] = i;
        }
        values[next[j] - 1] -= row.weight(k);
      }
    }
    return new SparseMatrix(rows.size(), columns, start, rowIndex, values);
  }

  private int[] columnStarts() {
    int[] start = new int[columns + 1];
    int[] lastRow = new int[columns];
    Arrays.fill(lastRow, -1);
    for (int i = 0; i < rows.size(); i++) {
      Affine row = rows.get(i);
      for (int k = 0; k < row.size(); k++) {
        int j = row.column(k);
        start[j + 1] += lastRow[j] == i ? 0 : 1;
        lastRow[j] = i;
      }
    }
    for (int j = 0; j < columns; j++) {
      start[j + 1] += start[j];
    }
    return start;
  }
}
