package dev.ambit.solver.ipm.algebra;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The sparse LDLᵀ of quasi-definite matrices, against dense elimination and Commons Math's LU. */
class FactorisationTest {
  private static final int[] DATA_NODES = {2, 0};

  /** A matrix on a graph, densely and in its factorisation. The ports stand for g. */
  private record Factored(
      RealMatrix dense, RealMatrix g, Symbolic symbolic, Factorisation factors) {}

  /** Each sign's block is diagonally dominant, and the entries between them are larger. */
  private static Factored factor(int pivots, int ports, Random random) {
    Graph graph = Graph.random(pivots, ports, random);
    int nodes = graph.roles().length;
    double[] signs = new double[nodes];
    Arrays.setAll(signs, i -> i < 3 + ports || random.nextBoolean() ? 1 : -1);
    RealMatrix g = Reference.random(Math.max(1, ports), DATA_NODES.length, random);
    DataBlock data = new DataBlock(ports, DATA_NODES.length);
    for (int i = 0; i < ports; i++) {
      for (int j = 0; j < DATA_NODES.length; j++) {
        data.set(i, j, g.getEntry(i, j));
      }
    }
    Symbolic symbolic = new Symbolic(graph.pattern(), graph.roles(), new Pulse());
    Factorisation factors = new Factorisation(symbolic, signs, data, DATA_NODES, new Pulse());
    BitSet[] neighbours = graph.neighbours();
    double[][] dense = new double[nodes][nodes];
    for (int k = 0; k < graph.pattern().size(); k++) {
      int i = graph.pattern().rows.get(k);
      int j = graph.pattern().columns.get(k);
      double size = signs[i] == signs[j] ? 0.3 : 10;
      double value =
          i == j ? signs[i] * (1 + neighbours[i].cardinality()) : size * random.nextDouble(-1, 1);
      dense[i][j] += value;
      dense[j][i] = dense[i][j];
      factors.values[symbolic.position[k]] += value;
    }
    try (Workers workers = new Workers(1)) {
      factors.factor(0, workers);
    }
    return new Factored(MatrixUtils.createRealMatrix(dense), g, symbolic, factors);
  }

  @Property(tries = 50, seed = "1")
  void theHeadHoldsTheFactorsOfDenseElimination(@ForAll long seed) {
    Factored factored = factor(60, 0, new Random(seed));
    Symbolic symbolic = factored.symbolic;
    int[] node = new int[symbolic.rank.length];
    for (int i = 0; i < node.length; i++) {
      node[symbolic.rank[i]] = i;
    }
    double[][] a = factored.dense.getSubMatrix(node, node).getData();
    assertTrue(symbolic.head > 0);
    for (int k = 0; k < symbolic.head; k++) {
      double[] expected = new double[a.length];
      expected[k] = a[k][k];
      for (int i = k + 1; i < a.length; i++) {
        expected[i] = a[i][k] / a[k][k];
        for (int j = k + 1; j < a.length; j++) {
          a[i][j] -= expected[i] * a[k][j];
        }
      }
      double[] column = new double[a.length];
      for (int p = symbolic.start[k]; p < symbolic.start[k + 1]; p++) {
        column[symbolic.index[p]] = factored.factors.values[p];
      }
      assertArrayEquals(expected, column, 1e-10, "column " + k);
    }
  }

  @Property(tries = 50, seed = "2")
  void solvesAsLuDoes(@ForAll long seed, @ForAll @IntRange(max = 100) int pivots) {
    Random random = new Random(seed);
    Factored factored = factor(pivots, 0, random);
    double[] v = random.doubles(3 + pivots, -1, 1).toArray();
    double[] expected = Reference.solve(factored.dense, v);
    factored.factors.solve(v);
    assertArrayEquals(expected, v, 1e-11);
  }

  /** With E = (I; G), which gives the ports their values, the solution is E(EᵀME)⁻¹Eᵀv. */
  @ParameterizedTest
  @ValueSource(ints = {1, 6, 41, DataBlock.PANEL + 3})
  void portsStandForRowsOfTheDataBlock(int ports) {
    Random random = new Random(ports);
    int pivots = 70;
    Factored factored = factor(pivots, ports, random);
    RealMatrix e = MatrixUtils.createRealMatrix(3 + ports + pivots, 3 + pivots);
    for (int j = 0; j < 3 + pivots; j++) {
      e.setEntry(j < 3 ? j : j + ports, j, 1);
    }
    for (int j = 0; j < DATA_NODES.length; j++) {
      e.setSubMatrix(factored.g.getColumnMatrix(j).getData(), 3, DATA_NODES[j]);
    }
    double[] v = random.doubles(e.getRowDimension(), -1, 1).toArray();
    RealMatrix reduced = e.transpose().multiply(factored.dense).multiply(e);
    double[] expected = e.operate(Reference.solve(reduced, e.preMultiply(v)));
    factored.factors.solve(v);
    assertArrayEquals(expected, v, 1e-11);
  }
}
