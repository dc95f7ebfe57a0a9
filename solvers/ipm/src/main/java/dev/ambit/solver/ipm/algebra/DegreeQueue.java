package dev.ambit.solver.ipm.algebra;

import java.util.Arrays;

/** Nodes in buckets by degree. Among equals, the latest to come leaves first. */
final class DegreeQueue {
  private final int[] head;
  private final int[] next;
  private final int[] previous;
  private final int[] bucket;
  private int smallest;

  DegreeQueue(int nodes) {
    head = new int[nodes + 1];
    Arrays.fill(head, -1);
    next = new int[nodes];
    previous = new int[nodes];
    bucket = new int[nodes];
    Arrays.fill(bucket, -1);
  }

  void add(int node, int degree) {
    int key = Math.min(degree, head.length - 1);
    bucket[node] = key;
    next[node] = head[key];
    previous[node] = -1;
    if (head[key] >= 0) {
      previous[head[key]] = node;
    }
    head[key] = node;
    smallest = Math.min(smallest, key);
  }

  /** Does nothing if the node is absent. */
  void remove(int node) {
    if (bucket[node] < 0) {
      return;
    }
    if (previous[node] >= 0) {
      next[previous[node]] = next[node];
    } else {
      head[bucket[node]] = next[node];
    }
    if (next[node] >= 0) {
      previous[next[node]] = previous[node];
    }
    bucket[node] = -1;
  }

  int removeSmallest() {
    while (head[smallest] < 0) {
      smallest++;
    }
    int node = head[smallest];
    remove(node);
    return node;
  }
}
