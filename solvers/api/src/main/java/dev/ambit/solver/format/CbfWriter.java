package dev.ambit.solver.format;

import dev.ambit.solver.Cone;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.SparseMatrix;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Writes the Conic Benchmark Format, version 3: free variables, and b − Ax in the cones. */
final class CbfWriter {
  /** Where a row goes: a scalar constraint if the cell is empty, else that cell of a matrix. */
  private record Place(int constraint, String cell, double scale) {}

  private final ConeProgram program;
  private final boolean maximize;
  private final Writer out;
  private final List<Place> places = new ArrayList<>();
  private final List<String> domains = new ArrayList<>();
  private final List<Integer> orders = new ArrayList<>();
  private final Map<Double, Integer> exponents = new LinkedHashMap<>();
  private int constraints;

  CbfWriter(ConeProgram program, boolean maximize, Writer out) {
    this.program = program;
    this.maximize = maximize;
    this.out = out;
  }

  void write() throws IOException {
    for (Cone cone : program.cones()) {
      if (cone.rows() > 0) {
        places.addAll(declare(cone));
      }
    }
    writeStructure();
    double sign = maximize ? -1 : 1;
    double[] c = program.c();
    section("OBJACOORD", c.length, j -> c[j] != 0, j -> j + " " + (sign * c[j]));
    if (program.offset() != 0) {
      out.write("\nOBJBCOORD\n" + (sign * program.offset()) + "\n");
    }
    writeData("ACOORD", "BCOORD", true);
    writeData("HCOORD", "DCOORD", false);
  }

  /** Declares a cone, and returns the places of its rows. */
  private List<Place> declare(Cone cone) {
    return switch (cone.kind()) {
      case ZERO -> declareScalars("L=", cone);
      case NONNEGATIVE -> declareScalars("L+", cone);
      case SECOND_ORDER -> declareScalars(cone.rows() > 1 ? "Q" : "L+", cone);
      case EXPONENTIAL -> {
        // CBF lists this cone's entries in reverse.
        List<Place> scalars = declareScalars("EXP", cone);
        Collections.reverse(scalars);
        yield scalars;
      }
      case POWER -> declareScalars(powerDomain(((Cone.Power) cone).alpha()), cone);
      case SEMIDEFINITE -> declareMatrix(((Cone.Semidefinite) cone).order());
    };
  }

  private List<Place> declareMatrix(int order) {
    List<Place> cells = new ArrayList<>();
    for (int j = 0; j < order; j++) {
      for (int i = j; i < order; i++) {
        cells.add(new Place(orders.size(), " " + i + " " + j, MatrixBlock.scale(i, j)));
      }
    }
    orders.add(order);
    return cells;
  }

  private List<Place> declareScalars(String domain, Cone cone) {
    List<Place> scalars = new ArrayList<>();
    for (int k = 0; k < cone.rows(); k++) {
      scalars.add(new Place(constraints++, "", 1));
    }
    domains.add(domain + " " + cone.rows());
    return scalars;
  }

  private String powerDomain(double alpha) {
    exponents.putIfAbsent(alpha, exponents.size());
    return "@" + exponents.get(alpha) + ":POW";
  }

  private void writeStructure() throws IOException {
    out.write("VER\n3\n");
    if (!exponents.isEmpty()) {
      out.write("\nPOWCONES\n" + exponents.size() + " " + (2 * exponents.size()) + "\n");
      for (double alpha : exponents.keySet()) {
        out.write("2\n" + alpha + "\n" + (1 - alpha) + "\n");
      }
    }
    out.write("\nOBJSENSE\n" + (maximize ? "MAX" : "MIN") + "\n");
    int columns = program.c().length;
    if (columns > 0) {
      out.write("\nVAR\n" + columns + " 1\nF " + columns + "\n");
    }
    section("INT", program.integers().length, k -> true, k -> "" + program.integers()[k]);
    section("PSDCON", orders.size(), k -> true, k -> "" + orders.get(k));
    if (constraints > 0) {
      out.write("\nCON\n" + constraints + " " + domains.size() + "\n");
      out.write(String.join("\n", domains) + "\n");
    }
  }

  private void writeData(String coefficients, String constants, boolean scalar) throws IOException {
    SparseMatrix a = program.a();
    double[] b = program.b();
    int[] column = new int[a.nonzeros()];
    for (int j = 0; j < a.columns(); j++) {
      Arrays.fill(column, a.columnStart()[j], a.columnStart()[j + 1], j);
    }
    IntPredicate belongs = i -> places.get(i).cell().isEmpty() == scalar;
    section(
        coefficients,
        a.nonzeros(),
        p -> a.values()[p] != 0 && belongs.test(a.rowIndex()[p]),
        p -> entry(a.rowIndex()[p], " " + column[p], -a.values()[p]));
    section(constants, b.length, i -> b[i] != 0 && belongs.test(i), i -> entry(i, "", b[i]));
  }

  private String entry(int row, String column, double value) {
    Place place = places.get(row);
    return place.constraint() + column + place.cell() + " " + (value / place.scale());
  }

  private void section(String name, int candidates, IntPredicate listed, IntFunction<String> line)
      throws IOException {
    int[] entries = IntStream.range(0, candidates).filter(listed).toArray();
    if (entries.length > 0) {
      out.write("\n" + name + "\n" + entries.length + "\n");
      for (int entry : entries) {
        out.write(line.apply(entry) + "\n");
      }
    }
  }
}
