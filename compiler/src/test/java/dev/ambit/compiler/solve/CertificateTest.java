package dev.ambit.compiler.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.ambit.compiler.atom.Curvature;
import dev.ambit.compiler.atom.Exp;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.atom.Unary;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.model.Constraint;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.term.Substitution;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import dev.ambit.solver.StopReason;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The certificate catches a lowering that is broken on purpose. */
class CertificateTest {
  /** exp, lowered as if it were factor·exp. */
  private record BrokenExp(double factor) implements Unary {
    @Override
    public String label() {
      return "exp";
    }

    @Override
    public Curvature curvature() {
      return Curvature.CONVEX;
    }

    @Override
    public Sign sign(List<Sign> arguments) {
      return Sign.NONNEGATIVE;
    }

    @Override
    public Sign slope(int argument, Sign sign) {
      return Sign.NONNEGATIVE;
    }

    @Override
    public double value(double x) {
      return Math.exp(x);
    }

    @Override
    public double derivative(double x) {
      return Math.exp(x);
    }

    @Override
    public double growth() {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public Affine lower(Program program, Affine x) {
      return new Exp().lower(program, x).times(factor);
    }
  }

  private static Result solveBroken(String text, double factor) {
    CheckedModel model = Internals.check(text, Map.of());
    Terms terms = model.terms().fork();
    Substitution breaking =
        new Substitution(
            terms,
            (term, unused) ->
                term instanceof Term.Call call && call.atom() instanceof Exp
                    ? terms.call(new BrokenExp(factor), call.children())
                    : null);
    List<Constraint> constraints =
        model.constraints().stream()
            .map(
                c ->
                    new Constraint(
                        c.name(),
                        c.span(),
                        c.text(),
                        c.shape(),
                        c.rows().stream()
                            .map(
                                row ->
                                    new Constraint.Row(
                                        breaking.apply(row.condition()),
                                        row.slot(),
                                        row.rightSide()))
                            .toList(),
                        c.chances(),
                        c.bound()))
            .toList();
    return Internals.solve(
        model.with(
            terms,
            new CheckedModel.Objective(
                breaking.apply(model.objective().cost()), false, model.objective().span()),
            constraints));
  }

  @ParameterizedTest
  @CsvSource({"1, SOLVED", "0.999, FAILED_CHECK", "1.001, FAILED_CHECK"})
  void aWrongObjectiveIsInaccurate(double factor, StopReason expected) {
    Result result =
        solveBroken(
            "var x\nrandom z ~ divergence([-1, 0.5, 2], 0.1)\nminimize E(exp(x * z)) - x", factor);
    assertEquals(expected, result.reason());
    assertEquals(factor != 1, result.notes().toString().contains("evaluated under its worst case"));
  }

  @Test
  void aViolatedConstraintIsInaccurate() {
    Result result =
        solveBroken(
            "var x\nrandom z ~ wasserstein([1, 2], 0.1, order = inf)\nminimize -x\nsubject to E(exp(x * z)) <= 3",
            0.9);
    assertEquals(StopReason.FAILED_CHECK, result.reason());
    assertEquals(3 / 0.9 - 3, result.proof().orElseThrow().violation(), 1e-6);
  }
}
