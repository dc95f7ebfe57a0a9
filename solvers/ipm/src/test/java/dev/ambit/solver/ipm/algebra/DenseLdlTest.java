package dev.ambit.solver.ipm.algebra;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

/** The dense LDLᵀ, against Commons Math's LU and the residual. */
class DenseLdlTest {
  /** [wP Bᵀ; B −wQ] for a weight w, with P and Q positive definite and B well conditioned. */
  private static RealMatrix quasiDefinite(int half, double weight, Random random) {
    RealMatrix b = new QRDecomposition(Reference.random(half, half, random)).getQ();
    RealMatrix matrix = MatrixUtils.createRealMatrix(2 * half, 2 * half);
    matrix.setSubMatrix(b.getData(), half, 0);
    matrix.setSubMatrix(b.transpose().getData(), 0, half);
    for (int at : new int[] {0, half}) {
      RealMatrix root = Reference.random(half, half + 2, random);
      RealMatrix block = root.multiply(root.transpose());
      matrix.setSubMatrix(block.scalarMultiply(at == 0 ? weight : -weight).getData(), at, at);
    }
    return matrix;
  }

  private static double[] solve(RealMatrix matrix, double[] right) {
    double[] signs = new double[right.length];
    Arrays.setAll(signs, i -> Math.signum(matrix.getEntry(i, i)));
    DenseLdl ldl = new DenseLdl(signs, 0, new Pulse());
    for (int i = 0; i < signs.length; i++) {
      ldl.matrix[i] = matrix.getRow(i);
      ldl.magnitude[i] = Math.abs(matrix.getEntry(i, i));
    }
    ldl.factor();
    double[] v = right.clone();
    ldl.solve(v);
    return v;
  }

  /** At a weight of 1e-12, 1×1 pivots alone would lose 12 digits. */
  @Property(tries = 200, seed = "1")
  void solvesAsLuDoesHoweverSmallTheDiagonalBlocks(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 12) int half,
      @ForAll @IntRange(max = 12) int decades) {
    Random random = new Random(seed);
    RealMatrix matrix = quasiDefinite(half, Math.pow(10, -decades), random);
    double[] right = random.doubles(2L * half, -1, 1).toArray();
    assertArrayEquals(Reference.solve(matrix, right), solve(matrix, right), 1e-11);
  }

  /** The last pivot is positive only once the others are eliminated, though it is the largest. */
  @Test
  void aLateNodeWaitsForTheOthers() {
    DenseLdl ldl = new DenseLdl(new double[] {-1, 1}, 1, new Pulse());
    ldl.matrix[0] = new double[] {-1, 3};
    ldl.matrix[1] = new double[] {3, -5};
    ldl.factor();
    double[] v = {5, -7};
    ldl.solve(v);
    assertArrayEquals(new double[] {1, 2}, v, 1e-14);
  }

  @Property(tries = 100, seed = "2")
  void aSingularMatrixStillSolvesAConsistentSystem(@ForAll long seed) {
    Random random = new Random(seed);
    RealMatrix root = Reference.random(10, 4, random);
    RealMatrix matrix = root.multiply(root.transpose());
    double[] right = matrix.operate(random.doubles(10, -1, 1).toArray());
    assertArrayEquals(right, matrix.operate(solve(matrix, right)), 1e-11);
  }
}
