package dev.ambit.solver.joptimizer;

import static dev.ambit.solver.joptimizer.BarrierTolerances.TOLERANCES;

import dev.ambit.solver.Cone;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The self-dual embedding of Ye, Todd and Mizuno. JOptimizer needs a strictly feasible start and
 * returns no duals; the embedding has such a start, and its solution holds the duals or a
 * certificate. With e the cones' identity, minimise θ over u = (x, y, τ, θ) subject to
 *
 * <pre>
 *   0 =  Aᵀy + cτ − (Aᵀe + c)θ
 *   s = −Ax + bτ − (b − e)θ          s in the cones, y in the dual cones
 *   κ = −c·x − b·y + (b·e + 1)θ      τ, κ ≥ 0
 * </pre>
 *
 * and one normalising equation, from x = 0, y = s = e and τ = κ = θ = 1. A point or a direction is
 * the entries that lie in cones, (τ, κ, then s and y for each cone), followed by u.
 */
final class Embedding {

  private final ConeProgram program;
  private final int columns;
  private final int rows;
  private final int unknowns;
  private final List<Block> blocks = new ArrayList<>();

  /** Each entry that lies in a cone, as a linear function of u. */
  private final List<double[]> entries = new ArrayList<>();

  private final List<double[]> equations = new ArrayList<>();
  private final double[] identity;

  Embedding(ConeProgram program) {
    this.program = program;
    columns = program.c().length;
    rows = program.b().length;
    unknowns = columns + rows + 2;
    identity = identityOverRows();
    double[][] skew = skewMatrix();
    equations.addAll(Arrays.asList(skew).subList(0, columns));
    equations.add(skew[unknowns - 1]);
    addBlock(new Cone.Nonnegative(1), List.of(unit(unknowns - 2)));
    addBlock(new Cone.Nonnegative(1), List.of(skew[unknowns - 2]));
    int row = columns;
    for (Cone cone : program.cones()) {
      int step = cone.kind().linear() ? 1 : cone.rows();
      for (int end = row + cone.rows(); row < end; row += step) {
        addRows(cone, Arrays.asList(skew).subList(row, row + step), row);
      }
    }
  }

  private double[] identityOverRows() {
    double[] e = new double[rows];
    int row = 0;
    for (Cone cone : program.cones()) {

      for (int k = 0; k < blockCount(cone); k++) {
        Block.of(cone, row + k).setIdentity(e);
      }
      row += cone.rows();
    }
    return e;
  }

  /** How many barriers a cone takes. With none, its rows are equations. */
  private static int blockCount(Cone cone) {
    return switch (cone.kind()) {
      case ZERO -> 0;
      case NONNEGATIVE -> cone.rows();
      case SECOND_ORDER, EXPONENTIAL, POWER, SEMIDEFINITE -> 1;
    };
  }

  /** The right sides above as a skew-symmetric matrix, whose last row is the normalising one. */
  private double[][] skewMatrix() {
    double[][] m = new double[unknowns][unknowns];
    SparseMatrix a = program.a();
    int tau = unknowns - 2;
    for (int j = 0; j < columns; j++) {
      m[j][tau] = program.c()[j];
      m[j][tau + 1] = -program.c()[j];
      for (int p = a.columnStart()[j]; p < a.columnStart()[j + 1]; p++) {
        m[j][columns + a.rowIndex()[p]] = a.values()[p];
        m[j][tau + 1] -= a.values()[p] * identity[a.rowIndex()[p]];
      }
    }
    for (int i = 0; i < rows; i++) {
      m[columns + i][tau] = program.b()[i];
      m[columns + i][tau + 1] = identity[i] - program.b()[i];
    }
    m[tau][tau + 1] = Dense.dot(program.b(), identity, rows) + 1;
    for (int i = 0; i < unknowns; i++) {
      for (int j = 0; j < i; j++) {
        m[i][j] = -m[j][i];
      }
    }
    return m;
  }

  private void addRows(Cone cone, List<double[]> slacks, int firstDual) {
    if (blockCount(cone) == 0) {
      equations.addAll(slacks);
      return;
    }
    addBlock(cone, slacks);
    List<double[]> duals = new ArrayList<>();
    for (int k = 0; k < slacks.size(); k++) {
      duals.add(unit(firstDual + k));
    }
    addBlock(cone, duals);
  }

  private void addBlock(Cone cone, List<double[]> functions) {
    blocks.add(Block.of(cone, entries.size()));
    entries.addAll(functions);
  }

  private double[] unit(int index) {
    double[] v = new double[unknowns];
    v[index] = 1;
    return v;
  }

  List<Block> blocks() {
    return blocks;
  }

  /** How many leading entries of a point lie in cones. */
  int coneEntries() {
    return entries.size();
  }

  double[] start() {
    double[] u = new double[unknowns];
    System.arraycopy(identity, 0, u, columns, rows);
    u[unknowns - 2] = 1;
    u[unknowns - 1] = 1;
    return lift(u);
  }

  /** A basis of the directions that keep the equations and change something in a cone. */
  List<double[]> directions() {
    List<double[]> spanning =
        new ArrayList<>(Dense.orthonormal(equations, unknowns, TOLERANCES.dependent()));
    int rank = spanning.size();
    spanning.addAll(entries);
    List<double[]> all = Dense.orthonormal(spanning, unknowns, TOLERANCES.dependent());
    return all.subList(rank, all.size()).stream().map(this::lift).toList();
  }

  private double[] lift(double[] u) {
    double[] v = new double[entries.size() + unknowns];
    for (int k = 0; k < entries.size(); k++) {
      v[k] = Dense.dot(entries.get(k), u, unknowns);
    }
    System.arraycopy(u, 0, v, entries.size(), unknowns);
    return v;
  }

  static double theta(double[] point) {
    return point[point.length - 1];
  }

  static double tau(double[] point) {
    return point[point.length - 2];
  }

  double kappa(double[] point) {
    double[] u = Arrays.copyOfRange(point, entries.size(), point.length);
    return Dense.dot(entries.get(1), u, unknowns);
  }

  double[] x(double[] point) {
    return overTau(point, entries.size(), columns);
  }

  double[] y(double[] point) {
    return overTau(point, entries.size() + columns, rows);
  }

  /** A certificate keeps its own scale, because τ is then next to 0. */
  private double[] overTau(double[] point, int from, int length) {
    double divisor = tau(point) > kappa(point) ? tau(point) : 1;
    return Arrays.stream(point, from, from + length).map(v -> v / divisor).toArray();
  }
}
