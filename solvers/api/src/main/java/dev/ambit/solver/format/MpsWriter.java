package dev.ambit.solver.format;

import dev.ambit.solver.Cone;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.SparseMatrix;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;

/** Writes a linear program as free MPS, with every digit. Bounds stay rows. */
final class MpsWriter {
  private final ConeProgram program;
  private final boolean maximize;
  private final double sign;
  private final Writer out;

  MpsWriter(ConeProgram program, boolean maximize, Writer out) {
    this.program = program;
    this.maximize = maximize;
    this.sign = maximize ? -1 : 1;
    this.out = out;
  }

  void write() throws IOException {
    // The word FREE tells COIN-OR's readers not to cut the lines at fixed columns.
    out.write("NAME AMBIT FREE\n" + (maximize ? "OBJSENSE\n    MAX\n" : "") + "ROWS\n N COST\n");
    int row = 0;
    for (Cone cone : program.cones()) {
      for (int k = 0; k < cone.rows(); k++) {
        out.write(" " + rowType(cone.kind()) + " R" + ++row + "\n");
      }
    }
    out.write("COLUMNS\n");
    for (int j = 0; j < program.c().length; j++) {
      writeColumn(j);
    }
    if (program.c().length == 0) {
      // HiGHS drops the constant of a model without a column.
      out.write(" IDLE COST 0\n");
    }
    writeRightSide();
    out.write("BOUNDS\n");
    for (int j = 1; j <= program.c().length; j++) {
      out.write(" FR BOUND C" + j + "\n");
    }
    out.write("ENDATA\n");
  }

  private static String rowType(Cone.Kind kind) {
    return switch (kind) {
      case ZERO -> "E";
      case NONNEGATIVE -> "L";
      case SECOND_ORDER, EXPONENTIAL, POWER, SEMIDEFINITE ->
          throw new IllegalArgumentException("MPS has no " + kind.label() + " cone");
    };
  }

  private void writeColumn(int j) throws IOException {
    SparseMatrix a = program.a();
    boolean integer = Arrays.binarySearch(program.integers(), j) >= 0;
    String name = " C" + (j + 1);
    out.write(integer ? " MARKER 'MARKER' 'INTORG'\n" : "");
    out.write(name + " COST " + (0 + sign * program.c()[j]) + "\n");
    for (int p = a.columnStart()[j]; p < a.columnStart()[j + 1]; p++) {
      if (a.values()[p] != 0) {
        out.write(name + " R" + (a.rowIndex()[p] + 1) + " " + a.values()[p] + "\n");
      }
    }
    out.write(integer ? " MARKER 'MARKER' 'INTEND'\n" : "");
  }

  /** The objective row's right side is minus its constant. */
  private void writeRightSide() throws IOException {
    out.write("RHS\n");
    if (program.offset() != 0) {
      out.write(" RHS COST " + (-sign * program.offset()) + "\n");
    }
    for (int i = 0; i < program.b().length; i++) {
      if (program.b()[i] != 0) {
        out.write(" RHS R" + (i + 1) + " " + program.b()[i] + "\n");
      }
    }
  }
}
