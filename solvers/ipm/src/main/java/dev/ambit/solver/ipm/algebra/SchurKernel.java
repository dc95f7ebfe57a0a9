package dev.ambit.solver.ipm.algebra;

import java.util.Arrays;

/**
 * Folds the ports into the tail. Eliminating the head leaves a sparse M among the ports, and C
 * between them and the tail; the tail gains GᵀMG + GᵀC + CᵀG. That takes N·d²/2 multiply-adds.
 *
 * <p>The panels of G are summed in groups that depend on its size alone, and the groups in order,
 * so the result does not depend on the number of threads.
 */
final class SchurKernel implements Workers.Job {
  private static final int MOST_GROUPS = 16;
  private static final double GROUP_WORK = 1e6;

  private final Symbolic symbolic;
  private final Pulse pulse;
  private final double[] values;
  private final DataBlock data;
  private final int[] dataPlaces;

  /** M off its diagonal, by rows: the other port, and where the entry lives. */
  private final int[] linkStart;

  private final int[] linkPort;
  private final int[] linkPosition;

  /** The tail nodes that C has, and the number of each tail node among them. */
  private final int[] crossed;

  private final int[] crossNumber;
  private final Group[] groups;

  SchurKernel(Symbolic symbolic, double[] values, DataBlock data, int[] dataPlaces, Pulse pulse) {
    this.pulse = pulse;
    this.symbolic = symbolic;
    this.values = values;
    this.data = data;
    this.dataPlaces = dataPlaces;
    linkStart = new int[data.rows + 1];
    crossNumber = new int[symbolic.tail];
    Arrays.fill(crossNumber, -1);
    IntList reached = new IntList();
    for (int port = 0; port < data.rows; port++) {
      survey(port, reached);
    }
    crossed = reached.toArray();
    Vectors.accumulate(linkStart);
    linkPort = new int[linkStart[data.rows]];
    linkPosition = new int[linkPort.length];
    int[] next = linkStart.clone();
    for (int port = 0; port < data.rows && linkPort.length > 0; port++) {
      link(port, next);
    }
    double work = (double) data.rows * data.width * data.width / 2;
    int count = (int) Math.min(Math.min(MOST_GROUPS, data.panels.length), 1 + work / GROUP_WORK);
    groups = new Group[count];
    for (int g = 0; g < count; g++) {
      groups[g] = new Group();
    }
  }

  private void survey(int port, IntList reached) {
    int column = symbolic.head + port;
    for (int p = symbolic.start[column] + 1; p < symbolic.start[column + 1]; p++) {
      int row = symbolic.index[p];
      if (row < symbolic.sparse) {
        linkStart[port + 1]++;
        linkStart[row - symbolic.head + 1]++;
      } else if (crossNumber[row - symbolic.sparse] < 0) {
        crossNumber[row - symbolic.sparse] = reached.size();
        reached.add(row - symbolic.sparse);
      }
    }
  }

  private void link(int port, int[] next) {
    int column = symbolic.head + port;
    for (int p = symbolic.start[column] + 1; p < symbolic.start[column + 1]; p++) {
      int other = symbolic.index[p] - symbolic.head;
      if (other < data.rows) {
        linkPort[next[port]] = other;
        linkPosition[next[port]++] = p;
        linkPort[next[other]] = port;
        linkPosition[next[other]++] = p;
      }
    }
  }

  /** Adds the ports' share to the symmetric tail. */
  void addTo(double[][] tail, Workers workers) {
    workers.run(this, groups.length, pulse);
    for (Group group : groups) {
      for (int i = 0; i < data.width; i++) {
        pulse.spend(i);
        addSymmetric(group.square[i], i, dataPlaces[i], tail);
        tail[dataPlaces[i]][dataPlaces[i]] += group.square[i][i];
      }
      for (int k = 0; k < crossed.length; k++) {
        addSymmetric(group.cross[k], data.width, crossed[k], tail);
      }
    }
  }

  private void addSymmetric(double[] sums, int count, int place, double[][] tail) {
    for (int j = 0; j < count; j++) {
      tail[place][dataPlaces[j]] += sums[j];
      tail[dataPlaces[j]][place] += sums[j];
    }
  }

  @Override
  public void run(int part, Pulse own) {
    int panels = data.panels.length;
    groups[part].sum(part * panels / groups.length, (part + 1) * panels / groups.length, own);
  }

  /** The sums over a run of panels, with the space to form them. */
  private final class Group {
    private static final int RANK = 4;

    private final int height = data.height(0);
    private final double[][] square = new double[data.width][data.width];
    private final double[][] cross = new double[crossed.length][data.width];
    private final double[] diagonal = new double[height];
    private final double[][] weighted = new double[RANK][data.width];
    private final double[][] rows = new double[RANK][data.width];
    private final double[][] crossColumns = new double[crossed.length][height];
    private final boolean[] used = new boolean[crossed.length];

    void sum(int from, int to, Pulse own) {
      for (double[] row : square) {
        Arrays.fill(row, 0);
      }
      for (double[] row : cross) {
        Arrays.fill(row, 0);
      }
      for (int panel = from; panel < to; panel++) {
        for (int r = 0; r < data.height(panel); r++) {
          readPort(panel * DataBlock.PANEL + r, r);
        }
        addSquare(panel, own);
        addCross(data.panels[panel]);
      }
    }

    private void readPort(int port, int r) {
      int first = symbolic.start[symbolic.head + port];
      diagonal[r] = values[first];
      int p = symbolic.start[symbolic.head + port + 1] - 1;
      for (; symbolic.index[p] >= symbolic.sparse; p--) {
        int k = crossNumber[symbolic.index[p] - symbolic.sparse];
        crossColumns[k][r] = values[p];
        used[k] = true;
      }
    }

    private void addCross(double[][] panel) {
      for (int k = 0; k < used.length; k++) {
        if (used[k]) {
          DataBlock.addDots(panel, crossColumns[k], cross[k]);
          Arrays.fill(crossColumns[k], 0);
          used[k] = false;
        }
      }
    }

    /** Four rows of the panel at a time. */
    private void addSquare(int panel, Pulse own) {
      for (int r = 0; r < data.height(panel); r += RANK) {
        own.spend(RANK * (data.width / 2L + 1 + crossed.length) * data.width);
        for (int k = 0; k < RANK; k++) {
          readRow(panel, r + k, rows[k], weighted[k]);
        }
        for (int i = 0; i < data.width; i++) {
          addFour(square[i], i);
        }
      }
    }

    /** Writes a row of G and that of M·G, which is 0 past the panel's last. */
    private void readRow(int panel, int r, double[] row, double[] product) {
      if (r >= data.height(panel)) {
        Arrays.fill(product, 0);
        return;
      }
      double[][] columns = data.panels[panel];
      double weight = diagonal[r];
      for (int j = 0; j < row.length; j++) {
        row[j] = columns[j][r];
        product[j] = weight * row[j];
      }
      int port = panel * DataBlock.PANEL + r;
      for (int p = linkStart[port]; p < linkStart[port + 1]; p++) {
        addRow(values[linkPosition[p]], linkPort[p], product);
      }
    }

    private void addRow(double weight, int port, double[] product) {
      double[][] columns = data.panels[port / DataBlock.PANEL];
      int r = port % DataBlock.PANEL;
      for (int j = 0; j < product.length; j++) {
        product[j] += weight * columns[j][r];
      }
    }

    /** The JIT vectorises this loop, which it would not do for a dot product's sum. */
    private void addFour(double[] sums, int i) {
      double a = weighted[0][i];
      double b = weighted[1][i];
      double c = weighted[2][i];
      double d = weighted[3][i];
      int count = i + 1;
      double[] w = rows[0];
      double[] x = rows[1];
      double[] y = rows[2];
      double[] z = rows[3];
      for (int j = 0; j < count; j++) {
        sums[j] += a * w[j] + b * x[j] + c * y[j] + d * z[j];
      }
    }
  }
}
