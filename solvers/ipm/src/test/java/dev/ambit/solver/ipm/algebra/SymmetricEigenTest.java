package dev.ambit.solver.ipm.algebra;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The eigenvalue code, against Commons Math, planted spectra and a closed form. */
class SymmetricEigenTest {
  /** Checks the values, and that the vectors are orthonormal and give the matrix back. */
  private static void assertSpectrum(double[] spectrum, RealMatrix matrix) {
    int order = spectrum.length;
    double[] expected = Arrays.stream(spectrum).sorted().toArray();
    double allowed = 1e-13 * order * matrix.getNorm();
    SymmetricEigen eigen = new SymmetricEigen(order, new Pulse());
    assertEquals(expected[0], eigen.smallest(matrix.getData()), allowed);
    double[][] rows = new double[order][order];
    double[] values = eigen.decompose(matrix.getData(), rows);
    assertArrayEquals(expected, Arrays.stream(values).sorted().toArray(), allowed);
    RealMatrix vectors = MatrixUtils.createRealMatrix(rows);
    RealMatrix gram = vectors.multiply(vectors.transpose());
    assertEquals(0, gram.subtract(MatrixUtils.createRealIdentityMatrix(order)).getNorm(), 1e-12);
    assertEquals(0, compose(values, vectors).subtract(matrix).getNorm(), allowed);
  }

  private static RealMatrix compose(double[] values, RealMatrix rows) {
    return rows.transpose().multiply(MatrixUtils.createRealDiagonalMatrix(values)).multiply(rows);
  }

  @Property(tries = 100, seed = "1")
  void agreesWithCommonsMath(@ForAll long seed, @ForAll @IntRange(min = 1, max = 25) int order) {
    RealMatrix half = Reference.random(order, order, new Random(seed));
    RealMatrix matrix = half.add(half.transpose());
    assertSpectrum(new EigenDecomposition(matrix).getRealEigenvalues(), matrix);
  }

  @Property(tries = 100, seed = "2")
  void findsRepeatedAndGradedValuesAtAnyScale(
      @ForAll long seed, @ForAll @IntRange(min = -40, max = 40) int decades) {
    Random random = new Random(seed);
    double[] choices = {-1, 0, 1e-10, 1e-5, 1, 1 + 1e-9};
    double[] spectrum = new double[12];
    Arrays.setAll(spectrum, i -> Math.pow(10, decades) * choices[random.nextInt(choices.length)]);
    RealMatrix rotation = new QRDecomposition(Reference.random(12, 12, random)).getQ();
    assertSpectrum(spectrum, compose(spectrum, rotation));
  }

  /** Its values come in pairs ±λ, on which a shift by the last diagonal entry makes no progress. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 10, 41})
  void aPathHasTheCosines(int order) {
    RealMatrix path = MatrixUtils.createRealMatrix(order, order);
    for (int i = 1; i < order; i++) {
      path.setEntry(i, i - 1, 1);
      path.setEntry(i - 1, i, 1);
    }
    double[] spectrum = new double[order];
    Arrays.setAll(spectrum, k -> 2 * Math.cos((k + 1) * Math.PI / (order + 1)));
    assertSpectrum(spectrum, path);
  }

  @Test
  void aDiagonalMatrixNeedsNoReflection() {
    for (double[] diagonal : new double[][] {{3, -1, 0, 2}, {0, 0, 0, 0}}) {
      assertSpectrum(diagonal, MatrixUtils.createRealDiagonalMatrix(diagonal));
    }
  }
}
