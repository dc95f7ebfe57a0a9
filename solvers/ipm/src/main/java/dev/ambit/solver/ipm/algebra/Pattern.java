package dev.ambit.solver.ipm.algebra;

/**
 * The places of a symmetric matrix, listed in the order in which it is assembled. They may repeat.
 */
public final class Pattern {
  /** The work of listing one place, with the growth of the lists. */
  private static final long PLACE = 8;

  public final IntList rows = new IntList();
  public final IntList columns = new IntList();

  public void add(int row, int column) {
    rows.add(row);
    columns.add(column);
  }

  /** Adds the lower triangle on a range of the nodes, by rows. */
  public void addClique(int[] nodes, int from, int to, Pulse pulse) {
    for (int p = from; p < to; p++) {
      pulse.spend(PLACE * (1L + p - from));
      for (int q = from; q <= p; q++) {
        add(nodes[p], nodes[q]);
      }
    }
  }

  /** Adds a node's place with each of a range of others, and then its diagonal. */
  public void addStar(int centre, int[] nodes, int from, int to) {
    for (int p = from; p < to; p++) {
      add(centre, nodes[p]);
    }
    add(centre, centre);
  }

  public int size() {
    return rows.size();
  }
}
