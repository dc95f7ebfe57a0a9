package dev.ambit.solver.ipm.algebra;

import java.util.Arrays;

/**
 * The dense block G of a matrix. It is cut into panels of rows that fit the cache, and a panel is
 * an array of columns, so that every inner loop is long and has unit stride.
 */
public final class DataBlock {
  static final int PANEL = 256;

  public final int rows;
  final int width;
  final double[][][] panels;
  private final double[] buffer = new double[PANEL];

  public DataBlock(int rows, int width) {
    this.rows = rows;
    this.width = width;
    panels = new double[(rows + PANEL - 1) / PANEL][][];
    for (int p = 0; p < panels.length; p++) {
      panels[p] = new double[width][height(p)];
    }
  }

  int height(int panel) {
    return Math.min(PANEL, rows - panel * PANEL);
  }

  public void set(int row, int column, double value) {
    panels[row / PANEL][column][row % PANEL] = value;
  }

  /** Writes G·x to out, from the offset on. */
  public void multiply(double[] x, double[] out, int offset) {
    for (int p = 0; p < panels.length; p++) {
      Arrays.fill(buffer, 0);
      Matrices.combine(x, panels[p], width, buffer, 0, height(p));
      System.arraycopy(buffer, 0, out, offset + p * PANEL, height(p));
    }
  }

  /** out = Gᵀv, with v read from the offset on. */
  public void multiplyTransposed(double[] v, int offset, double[] out) {
    Arrays.fill(out, 0);
    for (int p = 0; p < panels.length; p++) {
      System.arraycopy(v, offset + p * PANEL, buffer, 0, height(p));
      addDots(panels[p], buffer, out);
    }
  }

  /** Adds each column's dot product with v to out. */
  static void addDots(double[][] panel, double[] v, double[] out) {
    int j = 0;
    for (; j + 3 < panel.length; j += 4) {
      addFourDots(panel, j, v, out);
    }
    for (; j < panel.length; j++) {
      out[j] += Vectors.dot(panel[j], v);
    }
  }

  private static void addFourDots(double[][] panel, int j, double[] v, double[] out) {
    double[] g0 = panel[j];
    double[] g1 = panel[j + 1];
    double[] g2 = panel[j + 2];
    double[] g3 = panel[j + 3];
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (int r = 0; r < g0.length; r++) {
      double value = v[r];
      s0 += g0[r] * value;
      s1 += g1[r] * value;
      s2 += g2[r] * value;
      s3 += g3[r] * value;
    }
    out[j] += s0;
    out[j + 1] += s1;
    out[j + 2] += s2;
    out[j + 3] += s3;
  }
}
