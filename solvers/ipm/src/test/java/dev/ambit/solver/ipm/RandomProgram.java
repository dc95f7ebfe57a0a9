package dev.ambit.solver.ipm;

import dev.ambit.solver.Cone;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.Status;
import dev.ambit.solver.ipm.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * A random program built around a known solution or certificate. It has duplicate and empty rows,
 * empty columns and stored zeros, and its rows, columns and objective are then given random units.
 */
final class RandomProgram {
  private final Random random;
  private final List<Cone> cones = new ArrayList<>();
  private final double[][] a;
  private final double[] x;
  private final double[] b;
  private final double[] c;
  private final double[] rowUnit;
  private final double[] columnUnit;
  private final double objectiveUnit;

  /** The mix has a bit for each kind of cone, and units run over ± this many decades. */
  RandomProgram(long seed, int mix, Status status, double decades) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    chooseCones(mix);
    int rows = cones.stream().mapToInt(Cone::rows).sum();
    x = random.doubles(1 + random.nextInt(rows + 2), -2, 2).toArray();
    a = new double[rows][x.length];
    b = new double[rows];
    c = new double[x.length];
    fillMatrix();
    switch (status) {
      case INFEASIBLE -> makeInfeasible();
      case UNBOUNDED -> makeUnbounded();
      default -> makeOptimal();
    }
    rowUnit = new double[rows];
    int first = 0;
    for (Cone cone : cones) {
      double shared = unit(decades);
      for (int i = 0; i < cone.rows(); i++) {
        rowUnit[first++] = cone.kind().linear() ? unit(decades) : shared;
      }
    }
    columnUnit = Arrays.stream(x).map(ignored -> unit(decades)).toArray();
    objectiveUnit = unit(decades);
  }

  private double unit(double decades) {
    return Math.pow(10, decades * (2 * random.nextDouble() - 1));
  }

  private void chooseCones(int mix) {
    int bit = 0;
    for (Cone.Kind kind : Cone.Kind.values()) {
      for (int k = (mix >> bit++ & 1) * (1 + random.nextInt(4)); k > 0; k--) {
        cones.add(
            switch (kind) {
              case ZERO -> new Cone.Zero(1 + random.nextInt(4));
              case NONNEGATIVE -> new Cone.Nonnegative(1 + random.nextInt(10));
              case SECOND_ORDER -> new Cone.SecondOrder(1 + random.nextInt(7));
              case EXPONENTIAL -> new Cone.Exponential();
              case POWER -> new Cone.Power(0.05 + 0.9 * random.nextDouble());
              case SEMIDEFINITE -> new Cone.Semidefinite(1 + random.nextInt(5));
            });
      }
    }
    Collections.shuffle(cones, random);
  }

  private void fillMatrix() {
    double density = 0.1 + 0.9 * random.nextDouble() * random.nextDouble();
    for (int i = 0; i < a.length; i++) {
      int shape = random.nextInt(12);
      if (shape == 0 && i > 0) {
        a[i] = a[i - 1].clone();
      } else if (shape > 1) {
        Arrays.setAll(a[i], j -> random.nextDouble() < density ? random.nextGaussian() : 0);
      }
    }
  }

  private ConePair pairs(boolean interior) {
    ConePair all = new ConePair(new double[a.length], new double[a.length]);
    int first = 0;
    for (Cone cone : cones) {
      ConePair pair =
          interior ? ConePair.interior(cone, random) : ConePair.complementary(cone, random);
      System.arraycopy(pair.s(), 0, all.s(), first, cone.rows());
      System.arraycopy(pair.y(), 0, all.y(), first, cone.rows());
      first += cone.rows();
    }
    return all;
  }

  /** Makes x feasible with this slack, and y feasible for the dual. */
  private void surround(double[] s, double[] y) {
    for (int i = 0; i < a.length; i++) {
      b[i] = Vectors.dot(a[i], x) + s[i];
      Vectors.add(-y[i], a[i], c);
    }
  }

  private void makeOptimal() {
    ConePair pair = pairs(false);
    surround(pair.s(), pair.y());
  }

  /** One row absorbs Aᵀy, and b moves until b·y = −1. The dual stays feasible. */
  private void makeInfeasible() {
    ConePair pair = pairs(true);
    double[] y = pairs(true).y();
    int last = largest(y);
    a[last] = new double[x.length];
    for (int i = 0; i < a.length; i++) {
      if (i != last) {
        Vectors.add(-y[i] / y[last], a[i], a[last]);
      }
    }
    surround(pair.s(), pair.y());
    Vectors.add(-(1 + Vectors.dot(b, y)) / Vectors.dot(y, y), y, b);
  }

  /** One column absorbs A·ray + s, and c moves until c·ray = −1. The program stays feasible. */
  private void makeUnbounded() {
    ConePair pair = pairs(true);
    double[] s = pairs(true).s();
    double[] ray = random.doubles(x.length, -2, 2).toArray();
    int last = largest(ray);
    for (int i = 0; i < a.length; i++) {
      a[i][last] = 0;
      a[i][last] = -(Vectors.dot(a[i], ray) + s[i]) / ray[last];
    }
    surround(pair.s(), pair.y());
    Vectors.add(-(1 + Vectors.dot(c, ray)) / Vectors.dot(ray, ray), ray, c);
  }

  private static int largest(double[] v) {
    int best = 0;
    for (int i = 1; i < v.length; i++) {
      best = Math.abs(v[i]) > Math.abs(v[best]) ? i : best;
    }
    return best;
  }

  ConeProgram program() {
    ProgramBuilder builder = new ProgramBuilder();
    for (int j = 0; j < c.length; j++) {
      builder.column(c[j] * columnUnit[j] * objectiveUnit);
    }
    int first = 0;
    for (Cone cone : cones) {
      ProgramBuilder.Form[] forms = new ProgramBuilder.Form[cone.rows()];
      for (int i = 0; i < forms.length; i++) {
        forms[i] = form(first++);
      }
      builder.add(cone, forms);
    }
    return builder.build();
  }

  private ProgramBuilder.Form form(int i) {
    ProgramBuilder.Form form = ProgramBuilder.constant(b[i] * rowUnit[i]);
    for (int j = 0; j < c.length; j++) {
      if (a[i][j] != 0 || (7 * i + j) % 31 == 0) {
        form.plus(-a[i][j] * rowUnit[i] * columnUnit[j], j);
      }
    }
    return form;
  }

  /** The error of an objective, in the units before scaling. */
  double objectiveError(double objective) {
    double known = Vectors.dot(c, x);
    return Math.abs(objective / objectiveUnit - known) / (1 + Math.abs(known));
  }

  /** y in the units before scaling. */
  double[] duals(double[] y) {
    double[] duals = new double[y.length];
    Arrays.setAll(duals, i -> y[i] * rowUnit[i] / objectiveUnit);
    return duals;
  }

  /** The largest entry of Aᵀy + c, in the units before scaling. */
  double dualResidual(double[] y) {
    return largestSum(c.clone(), y, 1 / objectiveUnit);
  }

  /** The largest entry of Aᵀy, in the units before scaling. */
  double certificateResidual(double[] y) {
    return largestSum(new double[c.length], y, 1);
  }

  private double largestSum(double[] sum, double[] y, double factor) {
    for (int i = 0; i < a.length; i++) {
      Vectors.add(factor * y[i] * rowUnit[i], a[i], sum);
    }
    return Vectors.largest(sum);
  }

  /** b − Ax, in the units before scaling. */
  double[] slack(double[] point) {
    return subtractProduct(b.clone(), point, 1);
  }

  /** −Ax, in the units before scaling. */
  double[] raySlack(double[] ray) {
    return subtractProduct(new double[b.length], ray, objectiveUnit);
  }

  private double[] subtractProduct(double[] s, double[] point, double factor) {
    double[] unscaled = new double[point.length];
    Vectors.multiply(point, columnUnit, unscaled);
    Arrays.setAll(s, i -> s[i] - factor * Vectors.dot(a[i], unscaled));
    return s;
  }
}
