package dev.ambit.solver.ipm;

import static dev.ambit.solver.ipm.MethodTolerances.TOLERANCES;

import dev.ambit.solver.Cone;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.SparseMatrix;
import dev.ambit.solver.ipm.algebra.Pulse;
import dev.ambit.solver.ipm.algebra.Vectors;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Scales for the rows and columns of [A b; cᵀ 0] that bring the mean magnitude of the non-zeros in
 * each near 1, by Sinkhorn's iteration. Unlike scaling by the largest entry, its limit is unique,
 * so it does not depend on the units of the program. The rows of a curved cone share one scale.
 */
final class Equilibration {
  private static final int PASSES = 40;

  private final double[] rowScale;
  private final double[] columnScale;
  private double rightScale = 1;
  private double costScale = 1;

  private final ConeProgram program;

  /** These rows have the scale 0 during the passes, which leaves them out of every sum. */
  private final BitSet loose;

  private final double[] rowSum;

  private final int[] rowCount;
  private final int[] columnCount;
  private int costCount;
  private int rightCount;
  private double costSum;

  /** The largest factor by which this pass has changed a row's scale. */
  private double change;

  private Equilibration(ConeProgram program, BitSet loose, Pulse pulse) {
    this.loose = loose;
    this.program = program;
    SparseMatrix a = program.a();
    rowScale = new double[a.rows()];
    columnScale = new double[a.columns()];
    rowSum = new double[a.rows()];
    rowCount = new int[a.rows()];
    columnCount = new int[a.columns()];
    Arrays.setAll(rowScale, i -> loose.get(i) ? 0 : 1);
    for (int j = 0; j < a.columns(); j++) {
      count(j);
    }
    for (int i = 0; i < a.rows(); i++) {
      int entry = program.b()[i] != 0 ? 1 : 0;
      rowCount[i] += entry;
      rightCount += loose.get(i) ? 0 : entry;
    }
    change = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass < PASSES && change > TOLERANCES.settledScale(); pass++) {
      pulse.spend(2L * a.nonzeros() + a.rows());
      scaleColumns();
      scaleRows(loose);
    }
  }

  /** The scales of a program. Its {@link LooseRows} have no say in them. */
  static Scales of(ConeProgram program, Pulse pulse) {
    Equilibration all = new Equilibration(program, new BitSet(), pulse);
    BitSet loose = LooseRows.of(program, all.columnScale);
    return (loose.isEmpty() ? all : new Equilibration(program, loose, pulse)).scales();
  }

  /** A loose row is scaled so that its constant is about 1, and its entries are then small. */
  private Scales scales() {
    if (!loose.isEmpty()) {
      scaleRows(new BitSet());
    }
    Scales scales = new Scales(rowScale, columnScale);
    scales.rightScale = rightScale;
    scales.costScale = costScale;
    return scales;
  }

  private void count(int j) {
    SparseMatrix a = program.a();
    int[] rowIndex = a.rowIndex();
    double[] values = a.values();
    int count = program.c()[j] != 0 ? 1 : 0;
    costCount += count;
    for (int p = a.columnStart()[j], end = a.columnStart()[j + 1]; p < end; p++) {
      if (values[p] != 0) {
        rowCount[rowIndex[p]]++;
        count += rowScale[rowIndex[p]] == 0 ? 0 : 1;
      }
    }
    columnCount[j] = count;
  }

  private void scaleColumns() {
    double[] b = program.b();
    rightScale = reciprocalMean(Vectors.absoluteDot(b, rowScale), rightCount);
    for (int i = 0; i < b.length; i++) {
      rowSum[i] = Math.abs(b[i]) * rightScale;
    }
    costSum = 0;
    for (int j = 0; j < columnScale.length; j++) {
      scaleColumn(j);
    }
  }

  private void scaleColumn(int j) {
    SparseMatrix a = program.a();
    int[] rowIndex = a.rowIndex();
    double[] values = a.values();
    int from = a.columnStart()[j];
    int to = a.columnStart()[j + 1];
    double cost = Math.abs(program.c()[j]);
    double sum = cost * costScale;
    for (int p = from; p < to; p++) {
      sum += Math.abs(values[p]) * rowScale[rowIndex[p]];
    }
    double scale = reciprocalMean(sum, columnCount[j]);
    columnScale[j] = scale;
    costSum += cost * scale;
    for (int p = from; p < to; p++) {
      rowSum[rowIndex[p]] += Math.abs(values[p]) * scale;
    }
  }

  private void scaleRows(BitSet skipped) {
    change = 1;
    costScale = noted(costScale, reciprocalMean(costSum, costCount));
    int first = 0;
    for (Cone cone : program.cones()) {
      int end = first + cone.rows();
      int together = cone.kind().linear() ? 1 : end - first;
      for (; first < end; first += together) {
        if (!skipped.get(first)) {
          scaleTogether(first, first + together);
        }
      }
    }
  }

  private void scaleTogether(int first, int end) {
    double sum = 0;
    int count = 0;
    for (int i = first; i < end; i++) {
      sum += rowSum[i];
      count += rowCount[i];
    }
    double scale = noted(rowScale[first], reciprocalMean(sum, count));
    for (int i = first; i < end; i++) {
      rowScale[i] = scale;
    }
  }

  private double noted(double before, double after) {
    if (after > change * before || before > change * after) {
      change = Math.max(after / before, before / after);
    }
    return after;
  }

  private static double reciprocalMean(double sum, int count) {
    return sum > TOLERANCES.emptySum() ? count / sum : 1;
  }
}
