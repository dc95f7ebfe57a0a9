package dev.ambit.solver.ipm.algebra;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Dense matrices, and solutions by Commons Math. */
final class Reference {
  private Reference() {}

  static RealMatrix random(int rows, int columns, Random random) {
    double[][] entries = new double[rows][];
    Arrays.setAll(entries, i -> random.doubles(columns, -1, 1).toArray());
    return MatrixUtils.createRealMatrix(entries);
  }

  static double[] solve(RealMatrix matrix, double[] right) {
    return new LUDecomposition(matrix).getSolver().solve(new ArrayRealVector(right)).toArray();
  }
}
