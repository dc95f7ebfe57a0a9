package dev.ambit.compiler.ambiguity.divergence;

import dev.ambit.compiler.ambiguity.Reformulation;
import dev.ambit.compiler.ambiguity.ReformulationContext;
import dev.ambit.compiler.ambiguity.SetReformulation;
import dev.ambit.compiler.ambiguity.support.FiniteSupport;
import dev.ambit.compiler.model.DivergenceBall;
import dev.ambit.compiler.model.Phi;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.program.ReductionKind;
import dev.ambit.compiler.term.Term;

/** A divergence ball, whose radius has a price. */
public record DivergenceReformulation(DivergenceBall ball) implements SetReformulation {
  @Override
  public Reformulation expectation(ReformulationContext context, Term loss) {
    Program program = context.program();
    Affine values = context.lowering().each(loss, ball.centre());
    return program.by(
        ReductionKind.DIVERGENCE,
        () -> {
          // For a small ball the price is near the loss's spread over √(2r).
          double stretch =
              ball.phi() == Phi.VARIATION ? 1 : Math.max(1, 1 / Math.sqrt(2 * ball.radius()));
          Affine price =
              program
                  .nonnegativeVariable(1)
                  .withMagnitude(values.asLevel().magnitude())
                  .times(stretch);
          return PhiDual.of(program, values, ball.centre(), ball.phi(), price, ball.radius())
              .plus(price.times(ball.radius()));
        });
  }

  @Override
  public Reformulation supremum(ReformulationContext context, Term term) {
    return FiniteSupport.supremum(context, term, ball.centre());
  }
}
