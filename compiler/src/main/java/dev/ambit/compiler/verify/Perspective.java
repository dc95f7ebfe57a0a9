package dev.ambit.compiler.verify;

import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.lower.Lowering;
import dev.ambit.compiler.lower.Side;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.term.Combination;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.Substitution;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import dev.ambit.solver.Cone;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A concave function on a convex set, for a point m/α of mass α: the cones of A·x + s = b become
 * those of A·x + s = α·b. At α = 0 they hold the directions in which mass can escape.
 */
final class Perspective {
  private final ConeProgram cones;

  /** The function and the conditions mention the random variable alone. */
  Perspective(Term concave, List<Condition> conditions, Region region, Terms terms) {
    Program program = new PrimalProgram(region.random().span()).program();
    Lowering lowering = new Lowering(program, terms, List.of());
    List<Term> w =
        program.variables(region.rank(), 1).stream()
            .<Term>map(column -> lowering.name(column.withMagnitude(1), Sign.UNKNOWN, 0))
            .toList();
    Substitution inRegion =
        new Substitution(
            terms,
            (term, unused) -> {
              if (!(term instanceof Term.Noise noise)) {
                return null;
              }
              Combination component = terms.combine().add(region.centre()[noise.component()]);
              for (int k = 0; k < w.size(); k++) {
                component.add(region.axes()[k][noise.component()], w.get(k));
              }
              return component.build();
            });
    conditions.forEach(condition -> lowering.require(inRegion.apply(condition), List.of()));
    program.minimize(lowering.lower(inRegion.apply(concave), Side.BELOW));
    cones = program.assemble();
  }

  /** Keeps each scenario's point in the set, and gives a form below α times the function there. */
  Affine add(Program program, Affine mass, List<Affine> moment) {
    List<Affine> columns = new ArrayList<>(moment);
    columns.addAll(program.variables(cones.c().length - moment.size(), mass.size()));
    List<Affine.Sum> rows =
        Arrays.stream(cones.b()).mapToObj(b -> new Affine.Sum().add(b, mass)).toList();
    Affine.Sum value = new Affine.Sum().add(cones.offset(), mass);
    SparseMatrix a = cones.a();
    for (int j = 0; j < columns.size(); j++) {
      value.add(cones.c()[j], columns.get(j));
      for (int e = a.columnStart()[j]; e < a.columnStart()[j + 1]; e++) {
        rows.get(a.rowIndex()[e]).add(-a.values()[e], columns.get(j));
      }
    }
    int row = 0;
    for (Cone cone : cones.cones()) {
      List<Affine> slacks =
          rows.subList(row, row + cone.rows()).stream().map(Affine.Sum::build).toList();
      require(program, cone, slacks);
      row += cone.rows();
    }
    return value.build();
  }

  private static void require(Program program, Cone cone, List<Affine> s) {
    Runnable rule =
        switch (cone.kind()) {
          case ZERO -> () -> s.forEach(program::zero);
          case NONNEGATIVE -> () -> s.forEach(program::nonnegative);
          case SECOND_ORDER -> () -> program.secondOrder(s.get(0), s.subList(1, s.size()));
          case EXPONENTIAL -> () -> program.exponential(s.get(0), s.get(1), s.get(2));
          case POWER ->
              () -> program.power(((Cone.Power) cone).alpha(), s.get(0), s.get(1), s.get(2));
          case SEMIDEFINITE ->
              () -> program.semidefinite(unpacked(((Cone.Semidefinite) cone).order(), s));
        };
    rule.run();
  }

  private static Affine[][] unpacked(int order, List<Affine> triangle) {
    Affine[][] matrix = new Affine[order][order];
    int next = 0;
    for (int j = 0; j < order; j++) {
      for (int i = j; i < order; i++) {
        matrix[i][j] = triangle.get(next++).times(i == j ? 1 : Math.sqrt(0.5));
      }
    }
    return matrix;
  }
}
