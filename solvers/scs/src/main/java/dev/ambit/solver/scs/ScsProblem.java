package dev.ambit.solver.scs;

import com.sun.jna.Pointer;
import dev.ambit.solver.Cone;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.SparseMatrix;
import java.util.Arrays;
import java.util.List;

/** A program as SCS's structs. The cones mean the same there, but come in a fixed order. */
final class ScsProblem {
  private final ConeProgram program;

  /** Where each row goes. */
  private final int[] position;

  ScsProblem(ConeProgram program) {
    this.program = program;
    position = new int[program.b().length];
    int next = 0;
    for (int place = 0; place < Cone.Kind.values().length; place++) {
      int row = 0;
      for (Cone cone : program.cones()) {
        for (int k = 0; place(cone.kind()) == place && k < cone.rows(); k++) {
          position[row + k] = next++;
        }
        row += cone.rows();
      }
    }
  }

  /** Where a family's rows come in SCS's order, which {@link #cones} follows too. */
  private static int place(Cone.Kind kind) {
    return switch (kind) {
      case ZERO -> 0;
      case NONNEGATIVE -> 1;
      case SECOND_ORDER -> 2;
      case SEMIDEFINITE -> 3;
      case EXPONENTIAL -> 4;
      case POWER -> 5;
    };
  }

  /** ScsData: m, n, A, P, b, c. */
  Pointer data(Arena arena) {
    double[] b = new double[position.length];
    for (int i = 0; i < b.length; i++) {
      b[position[i]] = program.b()[i];
    }
    Struct data = arena.struct().integer(b.length).integer(program.c().length);
    data.pointer(matrix(arena)).pointer(null);
    return data.pointer(arena.reals(b)).pointer(arena.reals(program.c())).memory();
  }

  /** ScsMatrix: x, i, p, m, n, with each column's rows rising again. */
  private Pointer matrix(Arena arena) {
    SparseMatrix a = program.a();
    long[] keys = new long[a.nonzeros()];
    Arrays.setAll(keys, p -> (long) position[a.rowIndex()[p]] << Integer.SIZE | p);
    for (int j = 0; j < a.columns(); j++) {
      Arrays.sort(keys, a.columnStart()[j], a.columnStart()[j + 1]);
    }
    double[] values = Arrays.stream(keys).mapToDouble(key -> a.values()[(int) key]).toArray();
    int[] rows = Arrays.stream(keys).mapToInt(key -> (int) (key >> Integer.SIZE)).toArray();
    Struct matrix = arena.struct().pointer(arena.reals(values)).pointer(arena.integers(rows));
    matrix.pointer(arena.integers(a.columnStart()));
    return matrix.integer(a.rows()).integer(a.columns()).memory();
  }

  /** ScsCone: z, l, bu, bl, bsize, q, qsize, s, ssize, perhaps cs and cssize, ep, ed, p, psize. */
  Pointer cones(Arena arena, boolean complexCones) {
    int[] q = all(Cone.SecondOrder.class).stream().mapToInt(Cone::rows).toArray();
    int[] s = all(Cone.Semidefinite.class).stream().mapToInt(Cone.Semidefinite::order).toArray();
    double[] p = all(Cone.Power.class).stream().mapToDouble(Cone.Power::alpha).toArray();
    Struct cones = arena.struct();
    cones.integer(all(Cone.Zero.class).stream().mapToInt(Cone::rows).sum());
    cones.integer(all(Cone.Nonnegative.class).stream().mapToInt(Cone::rows).sum());
    cones.pointer(null).pointer(null).integer(0);
    cones.pointer(arena.integers(q)).integer(q.length);
    cones.pointer(arena.integers(s)).integer(s.length);
    if (complexCones) {
      cones.pointer(null).integer(0);
    }
    cones.integer(all(Cone.Exponential.class).size()).integer(0);
    return cones.pointer(p.length == 0 ? null : arena.reals(p)).integer(p.length).memory();
  }

  private <T extends Cone> List<T> all(Class<T> family) {
    return program.cones().stream().filter(family::isInstance).map(family::cast).toList();
  }

  /** A vector over SCS's rows, in the program's order. */
  double[] restore(double[] ordered) {
    return Arrays.stream(position).mapToDouble(i -> ordered[i]).toArray();
  }

  /** Roughly the arithmetic in one iteration. */
  double work() {
    double work = 10.0 * (program.a().nonzeros() + position.length + program.c().length);
    for (Cone cone : program.cones()) {
      work +=
          switch (cone.kind()) {
            case ZERO, NONNEGATIVE, SECOND_ORDER -> 0;
            case EXPONENTIAL, POWER -> 2000;
            case SEMIDEFINITE -> 5000 + 10 * Math.pow(((Cone.Semidefinite) cone).order(), 3);
          };
    }
    return work;
  }
}
