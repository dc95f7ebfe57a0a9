package dev.ambit.solver.ipm.algebra;

import static dev.ambit.solver.ipm.algebra.AlgebraTolerances.TOLERANCES;

import java.util.Arrays;

/**
 * A fill-reducing order, by minimum degree on the quotient graph with the approximate degrees of
 * Amestoy, Davis and Duff. Ports and tail nodes count in degrees but are never visited, so an arrow
 * takes linear time. It stops when what is left is small or dense.
 */
final class MinimumDegree {
  private static final int SMALL_TAIL = 16;

  /** The eliminated nodes, in order. */
  final IntList order = new IntList();

  /** The k-th eliminated node's neighbours at that time: its column of the factor. */
  final IntList members = new IntList();

  final int[] memberStart;

  final Precedence precedence;

  private final Role[] roles;
  private final Pulse pulse;
  private final int nodes;

  /** A node's list holds its neighbours, and ~k for each element k that it is in. */
  private final int[] lists;

  private final int[] start;
  private final int[] end;
  private final int[] mark;
  private final int[] outside;
  private final int[] outsideMark;
  private final boolean[] absorbed;
  private final DegreeQueue queue;
  private int remaining;

  MinimumDegree(Pattern pattern, Role[] roles, Pulse pulse) {
    this.roles = roles;
    this.pulse = pulse;
    nodes = roles.length;
    start = new int[nodes + 1];
    for (int k = 0; k < pattern.size(); k++) {
      pulse.spend(1);
      countEdge(pattern.rows.get(k), pattern.columns.get(k));
    }
    Vectors.accumulate(start);
    lists = new int[start[nodes]];
    end = Arrays.copyOf(start, nodes);
    for (int k = 0; k < pattern.size(); k++) {
      pulse.spend(1);
      addEdge(pattern.rows.get(k), pattern.columns.get(k));
    }
    memberStart = new int[nodes + 1];
    mark = new int[nodes];
    outside = new int[nodes];
    outsideMark = new int[nodes];
    absorbed = new boolean[nodes];
    precedence = new Precedence(roles, start, lists.clone());
    queue = new DegreeQueue(nodes);
    for (int i = nodes - 1; i >= 0; i--) {
      enter(i);
    }
    boolean sparse = true;
    while (sparse && remaining > SMALL_TAIL) {
      sparse = eliminate(queue.removeSmallest());
    }
  }

  /** Adds a port's neighbours in the original graph to a list. */
  void addNeighbours(int port, IntList list) {
    for (int p = start[port]; p < end[port]; p++) {
      list.add(lists[p]);
    }
  }

  private void countEdge(int i, int j) {
    if (i != j) {
      start[i + 1] += roles[i].dense() ? 0 : 1;
      start[j + 1] += roles[j].dense() ? 0 : 1;
    }
  }

  private void addEdge(int i, int j) {
    if (i != j && !roles[i].dense()) {
      lists[end[i]++] = j;
    }
    if (i != j && !roles[j].dense()) {
      lists[end[j]++] = i;
    }
  }

  private boolean eliminable(int node) {
    return roles[node].sparse();
  }

  /** Drops a node's repeated neighbours and queues it, late if it waits. */
  private void enter(int node) {
    pulse.spend(1L + end[node] - start[node]);
    int kept = start[node];
    boolean alone = true;
    for (int p = start[node]; p < end[node]; p++) {
      int other = lists[p];
      if (mark[other] != ~node) {
        mark[other] = ~node;
        lists[kept++] = other;
        alone &= !eliminable(other);
      }
    }
    end[node] = kept;
    int degree = kept - start[node];
    remaining += eliminable(node) ? 1 : 0;
    if (eliminable(node) && precedence.ready(node)) {
      queue.add(node, alone && roles[node] == Role.WAITING ? nodes : degree);
    }
  }

  /** Turns the pivot into an element, and says whether the rest is still sparse. */
  private boolean eliminate(int pivot) {
    int element = order.size();
    int stamp = element + 1;
    order.add(pivot);
    remaining--;
    precedence.release(pivot);
    mark[pivot] = stamp;
    for (int p = start[pivot]; p < end[pivot]; p++) {
      if (lists[p] >= 0) {
        include(lists[p], stamp);
      } else if (!absorbed[~lists[p]]) {
        absorb(~lists[p], stamp);
      }
    }
    memberStart[element + 1] = members.size();
    int reached = 0;
    for (int p = memberStart[element]; p < members.size(); p++) {
      if (eliminable(members.get(p))) {
        discount(members.get(p), stamp);
        reached++;
      }
    }
    for (int p = memberStart[element]; p < members.size(); p++) {
      if (eliminable(members.get(p))) {
        update(members.get(p), element);
      }
    }
    return reached < TOLERANCES.denseShare() * remaining;
  }

  private void include(int node, int stamp) {
    if (mark[node] != stamp) {
      mark[node] = stamp;
      members.add(node);
    }
  }

  private void absorb(int element, int stamp) {
    absorbed[element] = true;
    pulse.spend((long) memberStart[element + 1] - memberStart[element]);
    for (int p = memberStart[element]; p < memberStart[element + 1]; p++) {
      include(members.get(p), stamp);
    }
  }

  /** Counts, for each element of the node, its members outside the new element. */
  private void discount(int node, int stamp) {
    for (int p = start[node]; p < end[node]; p++) {
      int element = ~lists[p];
      if (element >= 0) {
        if (outsideMark[element] != stamp) {
          outsideMark[element] = stamp;
          outside[element] = memberStart[element + 1] - memberStart[element];
        }
        outside[element]--;
      }
    }
  }

  /** The node loses the pivot or an absorbed element, so the new element fits in its list. */
  private void update(int node, int element) {
    long degree = (long) memberStart[element + 1] - memberStart[element] - 1;
    pulse.spend(1L + end[node] - start[node]);
    int kept = start[node];
    for (int p = start[node]; p < end[node]; p++) {
      int entry = lists[p];
      if (entry >= 0 ? mark[entry] != element + 1 : !absorbed[~entry]) {
        degree += entry >= 0 ? 1 : outside[~entry];
        lists[kept++] = entry;
      }
    }
    lists[kept] = ~element;
    end[node] = kept + 1;
    if (precedence.ready(node)) {
      queue.remove(node);
      queue.add(node, (int) Math.min(degree, nodes));
    }
  }
}
