package dev.ambit.solver.ipm.cone;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ambit.solver.Cone;
import dev.ambit.solver.ipm.algebra.Pulse;
import dev.ambit.solver.ipm.algebra.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The hand-derived derivatives and scalings, against differences of the barriers themselves. */
class NonsymmetricConeTest {
  private static final double ALPHA = 0.3;
  private static final double H = 1e-4;

  private static double barrier(boolean power, double[] s) {
    if (power) {
      double square = Math.pow(s[0], 2 * ALPHA) * Math.pow(s[1], 2 - 2 * ALPHA);
      return -Math.log(square - s[2] * s[2])
          - (1 - ALPHA) * Math.log(s[0])
          - ALPHA * Math.log(s[1]);
    }
    return -Math.log(s[1] * Math.log(s[2] / s[1]) - s[0]) - Math.log(s[1] * s[2]);
  }

  private static double[] along(UnaryOperator<double[]> f, double[] s, double[] direction) {
    double[] ahead = s.clone();
    double[] behind = s.clone();
    Vectors.add(H, direction, ahead);
    Vectors.add(-H, direction, behind);
    double[] slope = f.apply(ahead);
    Vectors.add(-1, f.apply(behind), slope);
    Vectors.scale(0.5 / H, slope, slope);
    return slope;
  }

  private static double[] gradient(boolean power, double[] s) {
    double[] gradient = new double[3];
    for (int i = 0; i < 3; i++) {
      double[] axis = new double[3];
      axis[i] = 0.1;
      gradient[i] = 10 * along(v -> new double[] {barrier(power, v)}, s, axis)[0];
    }
    return gradient;
  }

  @Property(tries = 100, seed = "1")
  void scalingAndShiftMatchTheBarrier(@ForAll boolean power, @ForAll int seed) {
    Random random = new Random(seed);
    Scaling scaling = new Scaling(3, new Pulse());
    BarrierCone cone =
        new ProductCone(List.of(power ? new Cone.Power(ALPHA) : new Cone.Exponential()), scaling);
    double[] shadow = nearCentre(cone, random);
    Point point = new Point(3, 0);
    Vectors.copy(nearCentre(cone, random), point.s);
    Vectors.scale(-1, gradient(power, shadow), point.z);
    assertTrue(cone.scale(point));
    double[] dualShadow = gradient(power, point.s);
    Vectors.scale(-1, dualShadow, dualShadow);
    assertArrayEquals(point.z, scaled(scaling, point.s), 1e-9);
    assertArrayEquals(dualShadow, scaled(scaling, shadow), 1e-6);

    UnaryOperator<double[]> exact = s -> exactGradient(cone, s);
    assertArrayEquals(gradient(power, point.s), exact.apply(point.s), 1e-6);
    double[] v = random.doubles(3, -1, 1).toArray();
    Point affine = new Point(3, 0);
    Arrays.setAll(affine.s, i -> random.nextDouble() - 0.5);
    Vectors.copy(along(exact, point.s, v), affine.z);
    double[] expected = point.z.clone();
    Vectors.add(-0.5, along(s -> along(exact, s, v), point.s, affine.s), expected);
    double[] shift = new double[3];
    assertTrue(cone.scale(point));
    cone.shift(point, affine, 0, shift);
    assertArrayEquals(expected, shift, 1e-4);
  }

  /** Without a prediction, the shift is z + target·F′(s). */
  private static double[] exactGradient(BarrierCone cone, double[] s) {
    Point point = new Point(3, 0);
    Vectors.copy(s, point.s);
    cone.unit(point.z);
    assertTrue(cone.scale(point));
    double[] shift = new double[3];
    cone.shift(point, new Point(3, 0), 1, shift);
    Vectors.add(-1, point.z, shift);
    return shift;
  }

  private static double[] nearCentre(BarrierCone cone, Random random) {
    double[] s = new double[3];
    cone.unit(s);
    Vectors.add(1, random.doubles(3, -0.3, 0.3).toArray(), s);
    return s;
  }

  private static double[] scaled(Scaling scaling, double[] v) {
    double[] product = new double[3];
    scaling.bundles.get(0).apply(v, product);
    return product;
  }
}
