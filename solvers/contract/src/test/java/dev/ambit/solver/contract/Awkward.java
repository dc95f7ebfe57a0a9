package dev.ambit.solver.contract;

import dev.ambit.solver.Cone;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/**
 * A planted program made awkward in ways whose effect on the answer is known.
 *
 * @param value the optimum, if there is one
 * @param rounding how far the rounding of the shifted data may have moved it
 */
record Awkward(ConeProgram program, Status status, double value, double rounding) {
  enum Trait {
    /** Rows and columns in units from 1e-6 to 1e6, and the objective from 1e-12 to 1e24. */
    UNITS,
    /** Columns shifted by up to 1e9, with the objective's constant making up for it. */
    SHIFT,
    /** Bounds and rows with constants from 1e9 to 1e30 that do not bind. */
    LOOSE,
    /** One more column, which goes to a bound of 1e9 to 1e30. */
    BINDING,
    /** Two more rows that contradict each other. */
    INFEASIBLE,
    /** One more column, which goes on for ever. */
    UNBOUNDED
  }

  static Awkward of(long seed, Set<Trait> traits) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    Set<Cone.Kind> kinds = EnumSet.of(Cone.Kind.NONNEGATIVE);
    boolean linear = random.nextBoolean();
    for (Cone.Kind kind : Cone.Kind.values()) {
      if ((kind.linear() || !linear) && random.nextBoolean()) {
        kinds.add(kind);
      }
    }
    Planted planted = Planted.over(kinds, random);
    int n = planted.x().length;
    boolean extra = traits.contains(Trait.BINDING) || traits.contains(Trait.UNBOUNDED);
    double[] c = Arrays.copyOf(planted.program().c(), extra ? n + 1 : n);
    List<double[]> rows = denseRows(planted.program(), c.length);
    int given = rows.size();
    double value = planted.value();
    if (extra) {
      c[n] = -random.nextDouble(0.5, 2);
      double[] link = randomRow(n, c.length, 0, random);
      link[n] = -1;
      rows.add(link);
    }
    if (traits.contains(Trait.BINDING)) {
      double[] bound = new double[c.length + 1];
      bound[n] = 1;
      bound[c.length] = huge(random);
      rows.add(bound);
      value += c[n] * bound[c.length];
    }
    if (traits.contains(Trait.INFEASIBLE)) {
      double[] row = randomRow(n, c.length, random.nextGaussian(), random);
      double[] opposite = Arrays.stream(row).map(entry -> -entry).toArray();
      opposite[c.length] -= Math.pow(10, random.nextDouble(-3, 0));
      rows.addAll(List.of(row, opposite));
    }
    double offset = 0;
    double rounding = 0;
    if (traits.contains(Trait.SHIFT)) {
      double size = Math.pow(10, random.nextInt(3, traits.contains(Trait.INFEASIBLE) ? 7 : 10));
      for (int j = 0; j < n; j++) {
        double shift = j == 0 || random.nextBoolean() ? size * random.nextDouble(-1, 1) : 0;
        offset -= c[j] * shift;
        for (int i = 0; i < rows.size(); i++) {
          rows.get(i)[c.length] += rows.get(i)[j] * shift;
          rounding += i < given ? 1e-15 * Math.abs(planted.y()[i] * rows.get(i)[j] * shift) : 0;
        }
      }
    }
    if (traits.contains(Trait.LOOSE)) {
      addLooseRows(rows, n, traits.contains(Trait.SHIFT) ? 1e3 : 1, random);
    }
    ConeProgram p = build(c, offset, rows, planted.program().cones());
    double factor = 1;
    if (traits.contains(Trait.UNITS)) {
      factor = Math.pow(10, random.nextDouble(-12, 24));
      p = Rescaling.random(p, factor, random).program();
    }
    Status status = traits.contains(Trait.UNBOUNDED) ? Status.UNBOUNDED : Status.OPTIMAL;
    return new Awkward(
        p,
        traits.contains(Trait.INFEASIBLE) ? Status.INFEASIBLE : status,
        value * factor,
        rounding * factor);
  }

  private static void addLooseRows(List<double[]> rows, int n, double factor, Random random) {
    int columns = rows.get(0).length - 1;
    double common = huge(random);
    boolean alike = random.nextBoolean();
    for (int k = 0; k < 2 * n; k++) {
      double[] bound = new double[columns + 1];
      bound[k / 2] = k % 2 == 0 ? 1 : -1;
      bound[columns] = factor * (alike ? common : huge(random));
      rows.add(bound);
    }
    for (int k = random.nextInt(20); k > 0; k--) {
      rows.add(randomRow(n, columns, factor * (alike ? common : huge(random)), random));
    }
  }

  private static double huge(Random random) {
    return Math.pow(10, random.nextInt(9, 31));
  }

  private static double[] randomRow(int used, int columns, double right, Random random) {
    double[] row = new double[columns + 1];
    Arrays.setAll(row, j -> j < used ? random.nextGaussian() : j == columns ? right : 0);
    return row;
  }

  private static List<double[]> denseRows(ConeProgram p, int columns) {
    double[][] rows = new double[p.b().length][columns + 1];
    for (int j = 0; j < p.c().length; j++) {
      for (int k = p.a().columnStart()[j]; k < p.a().columnStart()[j + 1]; k++) {
        rows[p.a().rowIndex()[k]][j] = p.a().values()[k];
      }
    }
    for (int i = 0; i < rows.length; i++) {
      rows[i][columns] = p.b()[i];
    }
    return new ArrayList<>(Arrays.asList(rows));
  }

  /** The rows beyond the cones are inequalities. */
  private static ConeProgram build(
      double[] c, double offset, List<double[]> rows, List<Cone> cones) {
    Programs builder = Programs.minimise(c);
    int at = 0;
    for (Cone cone : cones) {
      builder.in(cone, rows.subList(at, at + cone.rows()).toArray(double[][]::new));
      at += cone.rows();
    }
    rows.subList(at, rows.size()).forEach(builder::atMost);
    ConeProgram p = builder.build();
    return new ConeProgram(c, offset, p.a(), p.b(), p.cones(), p.integers());
  }

  /** Whether an objective is the optimum, to 1e-6 of it. */
  boolean matches(double objective) {
    return Math.abs(objective - value) <= 1e-6 * Math.abs(value) + rounding;
  }
}
