package dev.ambit.solver.ipm.algebra;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;

/** The pattern of a symmetric matrix, with elimination by brute force. */
record Graph(Pattern pattern, Role[] roles) {
  /** Pivots without an edge. */
  static Graph of(int nodes) {
    Graph graph = new Graph(new Pattern(), new Role[nodes]);
    Arrays.fill(graph.roles, Role.PIVOT);
    for (int i = 0; i < nodes; i++) {
      graph.pattern.add(i, i);
    }
    return graph;
  }

  /** Three tail nodes, then the ports, then pivots. Some edges are listed twice. */
  static Graph random(int pivots, int ports, Random random) {
    int nodes = 3 + ports + pivots;
    Graph graph = of(nodes);
    Arrays.fill(graph.roles, 0, 3, Role.TAIL);
    Arrays.fill(graph.roles, 3, 3 + ports, Role.PORT);
    for (int k = nodes + random.nextInt(nodes); k > 0; k--) {
      int i = random.nextInt(nodes);
      int j = random.nextInt(nodes);
      graph.pattern.add(i, j);
      if (k % 5 == 0) {
        graph.pattern.add(j, i);
      }
    }
    return graph;
  }

  BitSet[] neighbours() {
    BitSet[] neighbours = new BitSet[roles.length];
    Arrays.setAll(neighbours, i -> new BitSet());
    for (int k = 0; k < pattern.size(); k++) {
      int i = pattern.rows.get(k);
      int j = pattern.columns.get(k);
      neighbours[i].set(j, i != j);
      neighbours[j].set(i, i != j);
    }
    return neighbours;
  }

  /** Each node's neighbours when it is eliminated, or at the end if it is not in the order. */
  BitSet[] eliminate(int[] order) {
    BitSet[] neighbours = neighbours();
    for (int pivot : order) {
      for (int node : neighbours[pivot].stream().toArray()) {
        neighbours[node].or(neighbours[pivot]);
        neighbours[node].clear(node);
        neighbours[node].clear(pivot);
      }
    }
    return neighbours;
  }
}
