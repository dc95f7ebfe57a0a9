package dev.ambit.solver.ipm.algebra;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The symbolic factorisation, against elimination by brute force. */
class SymbolicTest {
  @Property(tries = 100, seed = "1")
  void sparseColumnsHoldExactlyTheFill(@ForAll long seed, @ForAll @IntRange(max = 20) int ports) {
    Graph graph = Graph.random(80, ports, new Random(seed));
    Symbolic symbolic = new Symbolic(graph.pattern(), graph.roles(), new Pulse());
    int[] rank = symbolic.rank;
    assertArrayEquals(
        IntStream.range(0, rank.length).toArray(), Arrays.stream(rank).sorted().toArray());
    assertEquals(ports, symbolic.sparse - symbolic.head);
    int[] node = new int[rank.length];
    for (int i = 0; i < rank.length; i++) {
      node[rank[i]] = i;
    }
    BitSet[] filled = graph.eliminate(Arrays.copyOf(node, symbolic.head));
    for (int k = 0; k < symbolic.sparse; k++) {
      int column = k;
      IntStream below = filled[node[k]].stream().map(i -> rank[i]).filter(row -> row > column);
      assertArrayEquals(
          IntStream.concat(IntStream.of(k), below.sorted()).toArray(),
          Arrays.copyOfRange(symbolic.index, symbolic.start[k], symbolic.start[k + 1]));
    }
  }

  @Property(tries = 50, seed = "2")
  void twoPlacesShareAPositionOnlyIfTheyAreOneEntry(@ForAll long seed) {
    Graph graph = Graph.random(60, 5, new Random(seed));
    Pattern pattern = graph.pattern();
    Symbolic symbolic = new Symbolic(pattern, graph.roles(), new Pulse());
    for (int p = 0; p < pattern.size(); p++) {
      assertTrue(symbolic.position[p] >= 0 && symbolic.position[p] < symbolic.size());
      for (int q = 0; q < p; q++) {
        assertEquals(
            entry(pattern, p).equals(entry(pattern, q)),
            symbolic.position[p] == symbolic.position[q]);
      }
    }
  }

  private static List<Integer> entry(Pattern pattern, int place) {
    int i = pattern.rows.get(place);
    int j = pattern.columns.get(place);
    return List.of(Math.min(i, j), Math.max(i, j));
  }
}
