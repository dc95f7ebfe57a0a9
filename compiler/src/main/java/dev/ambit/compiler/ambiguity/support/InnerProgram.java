package dev.ambit.compiler.ambiguity.support;

import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.lower.Lowering;
import dev.ambit.compiler.lower.Side;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Dual;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.program.Scaling;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.Substitution;
import dev.ambit.compiler.term.Term;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;

/** The adversary's own cone program, whose first columns stand for some leaves of the terms. */
public final class InnerProgram {
  private final Program outer;
  private final Program program;
  private final Lowering lowering;
  private final List<Affine> columns;
  private final Substitution substitution;

  /**
   * The function gives a term's column, or −1 if it has none. A column is measured from its origin.
   */
  public InnerProgram(
      Lowering of, double[] origins, double[] magnitudes, ToIntFunction<Term> column) {
    outer = of.program();
    program = new Program(outer.statement(), new Scaling(false));
    lowering = new Lowering(program, of.terms(), List.of());
    columns =
        Arrays.stream(magnitudes)
            .mapToObj(magnitude -> program.variable(1).withMagnitude(magnitude))
            .toList();
    substitution =
        new Substitution(
            of.terms(),
            (term, unused) -> {
              int at = column.applyAsInt(term);
              if (at < 0) {
                return null;
              }
              Term name =
                  lowering.name(columns.get(at), origins[at] == 0 ? term.sign() : Sign.UNKNOWN, 0);
              return of.terms().combine().add(origins[at]).add(1, name).build();
            });
  }

  public Program program() {
    return program;
  }

  public Affine column(int at) {
    return columns.get(at);
  }

  private Term translate(Term term) {
    return substitution.apply(term);
  }

  public Affine lower(Term term, Side side) {
    return lowering.lower(translate(term), side);
  }

  public void require(Condition condition) {
    lowering.require(substitution.apply(condition), List.of());
  }

  /** Multipliers in the outer program, for each of so many scenarios. */
  public Dual dual(int size) {
    return new Dual(outer, program.assemble(), size);
  }
}
