package dev.ambit.solver.ipm.algebra;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ordering, against elimination by brute force and graphs whose best fill is known. */
class MinimumDegreeTest {
  private static int[] order(Graph graph) {
    return new MinimumDegree(graph.pattern(), graph.roles(), new Pulse()).order.toArray();
  }

  /** The entries of L below its diagonal, when the nodes left over follow in their own order. */
  private static int factorEntries(Graph graph, int[] order) {
    int[] all =
        IntStream.concat(Arrays.stream(order), IntStream.range(0, graph.roles().length))
            .distinct()
            .toArray();
    return Arrays.stream(graph.eliminate(all)).mapToInt(BitSet::cardinality).sum();
  }

  @Property(tries = 100, seed = "1")
  void eachPivotComesOnceWithTheNeighboursThatEliminationGivesIt(
      @ForAll long seed, @ForAll @IntRange(min = 20, max = 120) int pivots) {
    Graph graph = Graph.random(pivots, 5, new Random(seed));
    MinimumDegree ordering = new MinimumDegree(graph.pattern(), graph.roles(), new Pulse());
    int[] order = ordering.order.toArray();
    assertTrue(order.length > 0);
    assertEquals(order.length, Arrays.stream(order).distinct().count());
    BitSet[] expected = graph.eliminate(order);
    int[] members = ordering.members.toArray();
    for (int k = 0; k < order.length; k++) {
      assertEquals(Role.PIVOT, graph.roles()[order[k]]);
      assertArrayEquals(
          expected[order[k]].stream().toArray(),
          Arrays.stream(members, ordering.memberStart[k], ordering.memberStart[k + 1])
              .sorted()
              .toArray());
    }
  }

  @Property(tries = 50, seed = "2")
  void aTreeIsTakenLeafByLeaf(@ForAll long seed) {
    Random random = new Random(seed);
    Graph tree = Graph.of(200);
    for (int i = 1; i < 200; i++) {
      tree.pattern().add(i, random.nextInt(i));
    }
    int[] order = order(tree);
    assertTrue(order.length >= 180, "only a small tail is left");
    BitSet[] neighbours = tree.eliminate(order);
    for (int pivot : order) {
      assertEquals(1, neighbours[pivot].cardinality());
    }
  }

  /** Row by row, a k × k grid fills its band, which has about k³ entries. */
  @Test
  void aGridFillsLessThanHalfOfItsBand() {
    int side = 30;
    Graph grid = Graph.of(side * side);
    for (int i = 0; i < side; i++) {
      for (int j = 1; j < side; j++) {
        grid.pattern().add(i * side + j, i * side + j - 1);
        grid.pattern().add(j * side + i, (j - 1) * side + i);
      }
    }
    int entries = factorEntries(grid, order(grid));
    assertTrue(entries < side * side * side / 2, entries + " entries");
  }

  /** A node hangs on each node of a ring, so by degree alone those would go first. */
  @ParameterizedTest
  @ValueSource(strings = {"WAITING", "LATE"})
  void aNodeWithoutAUsableDiagonalFollowsItsNeighbour(Role role) {
    int ring = 100;
    Graph graph = Graph.of(2 * ring);
    for (int i = 0; i < ring; i++) {
      graph.pattern().add(i, (i + 1) % ring);
      graph.pattern().add(i, ring + i);
    }
    assertTrue(order(graph)[0] >= ring);
    Arrays.fill(graph.roles(), ring, 2 * ring, role);
    BitSet eliminated = new BitSet();
    for (int node : order(graph)) {
      assertTrue(node < ring || eliminated.get(node - ring), "node " + node);
      eliminated.set(node);
    }
    assertTrue(eliminated.length() > ring, "some of them are eliminated");
  }
}
