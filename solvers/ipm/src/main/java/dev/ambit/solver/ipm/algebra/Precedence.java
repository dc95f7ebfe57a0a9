package dev.ambit.solver.ipm.algebra;

import java.util.Arrays;

/**
 * Keeps a node without a diagonal from being eliminated before the neighbours that give it one. Its
 * level is its distance from a node that has a diagonal, and it waits for all neighbours of a lower
 * level. For a linear program in standard form these are the normal equations.
 */
final class Precedence {
  /** The nodes that no diagonal reaches. They are level 0, on regularisation alone. */
  final IntList unsupported = new IntList();

  private final Role[] roles;
  private final int[] start;
  private final int[] neighbours;
  private final int[] level;
  private final int[] pending;
  private final IntList queue = new IntList();
  private int visited;

  Precedence(Role[] roles, int[] start, int[] neighbours) {
    this.roles = roles;
    this.start = start;
    this.neighbours = neighbours;
    level = new int[roles.length];
    pending = new int[roles.length];
    Arrays.fill(level, -1);
    for (int i = 0; i < roles.length; i++) {
      if (roles[i] == Role.PIVOT) {
        level[i] = 0;
        queue.add(i);
      } else if (roles[i] == Role.LATE) {
        level[i] = Integer.MAX_VALUE;
      }
    }
    spread();
    for (int i = 0; i < roles.length; i++) {
      if (roles[i] == Role.WAITING && level[i] < 0) {
        unsupported.add(i);
        level[i] = 0;
      }
    }
  }

  private void spread() {
    while (visited < queue.size()) {
      visit(queue.get(visited++));
    }
  }

  private void visit(int node) {
    for (int p = start[node]; p < start[node + 1]; p++) {
      int other = neighbours[p];
      if (roles[other] == Role.WAITING && level[other] < 0) {
        level[other] = level[node] + 1;
        queue.add(other);
      }
      pending[other] += level[other] > level[node] ? 1 : 0;
    }
  }

  boolean ready(int node) {
    return pending[node] == 0;
  }

  /** Notes that a node is eliminated. */
  void release(int node) {
    for (int p = start[node]; p < start[node + 1]; p++) {
      pending[neighbours[p]] -= level[neighbours[p]] > level[node] ? 1 : 0;
    }
  }
}
