package dev.ambit.solver.ipm.algebra;

import java.util.Arrays;

/**
 * Where each number of the factorisation lives. The nodes are renumbered: first the head, which is
 * eliminated sparsely, then the ports, then the tail. A column of the head or of a port holds its
 * diagonal and then its later rows, rising. The tail's lower triangle follows, by rows.
 */
public final class Symbolic {
  /** The work of sorting or finding one entry. */
  private static final long SEARCH = 8;

  final int head;

  /** The number of head nodes and ports, which is the first node of the tail. */
  final int sparse;

  final int tail;

  /** How many nodes at the end of the tail must follow the others. */
  final int late;

  /** Each node's new number. */
  final int[] rank;

  final int[] start;
  final int[] index;

  /** For each head node or port, the head columns that have it as a row. */
  final int[] updateStart;

  final int[] updateColumn;

  /** Where each place of the pattern lives. */
  public final int[] position;

  /** The nodes whose pivot is nothing but regularisation, by their old numbers. */
  final int[] unsupported;

  private final Pulse pulse;

  public Symbolic(Pattern pattern, Role[] roles, Pulse pulse) {
    this.pulse = pulse;
    MinimumDegree ordering = new MinimumDegree(pattern, roles, pulse);
    unsupported = ordering.precedence.unsupported.toArray();
    head = ordering.order.size();
    rank = new int[roles.length];
    Arrays.fill(rank, -1);
    for (int k = 0; k < head; k++) {
      rank[ordering.order.get(k)] = k;
    }
    int next = head;
    for (int i = 0; i < roles.length; i++) {
      rank[i] = roles[i] == Role.PORT ? next++ : rank[i];
    }
    sparse = next;
    tail = roles.length - sparse;
    for (int i = 0; i < roles.length; i++) {
      rank[i] = rank[i] < 0 && !roles[i].late() ? next++ : rank[i];
    }
    late = roles.length - next;
    for (int i = 0; i < roles.length; i++) {
      rank[i] = rank[i] < 0 ? next++ : rank[i];
    }
    start = new int[sparse + 1];
    updateStart = new int[sparse + 1];
    IntList rows = new IntList();
    for (int k = 0; k < head; k++) {
      addHeadColumn(k, ordering, rows);
    }
    Vectors.accumulate(updateStart);
    updateColumn = listUpdates(rows);
    int[] mark = new int[roles.length];
    IntList neighbours = new IntList();
    for (int i = 0; i < roles.length; i++) {
      if (roles[i] == Role.PORT) {
        neighbours.clear();
        ordering.addNeighbours(i, neighbours);
        addPortColumn(rank[i], neighbours, mark, rows);
      }
    }
    index = rows.toArray();
    position = new int[pattern.size()];
    for (int k = 0; k < position.length; k++) {
      pulse.spend(SEARCH);
      position[k] = locate(rank[pattern.rows.get(k)], rank[pattern.columns.get(k)]);
    }
  }

  private void addHeadColumn(int k, MinimumDegree ordering, IntList rows) {
    rows.add(k);
    for (int p = ordering.memberStart[k]; p < ordering.memberStart[k + 1]; p++) {
      int row = rank[ordering.members.get(p)];
      rows.add(row);
      if (row < sparse) {
        updateStart[row + 1]++;
      }
    }
    rows.sortFrom(start[k] + 1);
    start[k + 1] = rows.size();
    pulse.spend(SEARCH * (start[k + 1] - start[k]));
  }

  private int[] listUpdates(IntList rows) {
    int[] columns = new int[updateStart[sparse]];
    int[] next = updateStart.clone();
    for (int k = 0; k < head; k++) {
      for (int p = start[k] + 1; p < start[k + 1] && rows.get(p) < sparse; p++) {
        pulse.spend(1);
        columns[next[rows.get(p)]++] = k;
      }
    }
    return columns;
  }

  private void addPortColumn(int port, IntList neighbours, int[] mark, IntList rows) {
    rows.add(port);
    for (int p = 0; p < neighbours.size(); p++) {
      addOnce(rank[neighbours.get(p)], port, mark, rows);
    }
    for (int u = updateStart[port]; u < updateStart[port + 1]; u++) {
      for (int p = start[updateColumn[u]]; p < start[updateColumn[u] + 1]; p++) {
        addOnce(rows.get(p), port, mark, rows);
      }
    }
    rows.sortFrom(start[port] + 1);
    start[port + 1] = rows.size();
  }

  private void addOnce(int row, int port, int[] mark, IntList rows) {
    pulse.spend(1);
    if (row > port && mark[row] != port + 1) {
      mark[row] = port + 1;
      rows.add(row);
    }
  }

  /** Where the entry between two renumbered nodes lives. */
  int locate(int i, int j) {
    int column = Math.min(i, j);
    int row = Math.max(i, j);
    return column < sparse
        ? Arrays.binarySearch(index, start[column], start[column + 1], row)
        : tailRow(row) + column;
  }

  /** The tail's entry (row, column) lives at this number plus column. */
  int tailRow(int row) {
    long local = (long) row - sparse;
    return Math.toIntExact(index.length + local * (local + 1) / 2 - sparse);
  }

  /** How many numbers there are. */
  int size() {
    return tailRow(sparse + tail) + sparse;
  }
}
