package dev.ambit.solver.ipm.algebra;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.ambit.solver.StopReason;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Each long computation polls by itself. */
class PulseTest {
  private final Pulse pulse = new Pulse();
  private final Random random = new Random(1);

  private void assertHalts(Runnable work) {
    pulse.watch(() -> Optional.of(StopReason.CANCELLED));
    assertThrows(Pulse.Halt.class, work::run);
  }

  private double[][] definite(int order) {
    double[][] a = new double[order][order];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j <= i; j++) {
        a[i][j] = i == j ? order : random.nextDouble();
        a[j][i] = a[i][j];
      }
    }
    return a;
  }

  @Test
  void theOrderingHalts() {
    int nodes = 60_000;
    Pattern pattern = new Pattern();
    for (int k = 0; k < 3 * nodes; k++) {
      pattern.add(k % nodes, random.nextInt(nodes));
    }
    Role[] roles = new Role[nodes];
    Arrays.fill(roles, Role.PIVOT);
    assertHalts(() -> new MinimumDegree(pattern, roles, pulse));
  }

  @Test
  void theDenseFactorisationsHalt() {
    double[] signs = new double[400];
    Arrays.fill(signs, 1);
    DenseLdl ldl = new DenseLdl(signs, 0, pulse);
    System.arraycopy(definite(400), 0, ldl.matrix, 0, 400);
    assertHalts(ldl::factor);
    assertHalts(() -> Matrices.cholesky(definite(400), pulse));
  }

  @Test
  void eigenvaluesAndProductsHalt() {
    assertHalts(() -> new SymmetricEigen(200, pulse).smallest(definite(200)));
    assertHalts(() -> Matrices.multiply(definite(200), definite(200), definite(200), pulse));
  }
}
