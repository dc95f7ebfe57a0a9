package dev.ambit.compiler.ambiguity.mmd;

import dev.ambit.compiler.Rounding;
import dev.ambit.compiler.ambiguity.Reformulation;
import dev.ambit.compiler.ambiguity.ReformulationContext;
import dev.ambit.compiler.ambiguity.SetReformulation;
import dev.ambit.compiler.ambiguity.WorstCaseDistribution;
import dev.ambit.compiler.ambiguity.support.FiniteSupport;
import dev.ambit.compiler.atom.Norm;
import dev.ambit.compiler.model.MmdBall;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Probe;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.program.ReductionKind;
import dev.ambit.compiler.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RectangularCholeskyDecomposition;

/** A function of the kernel's space lies above the loss, and the ball bounds its expectation. */
public record MmdReformulation(MmdBall ball) implements SetReformulation {
  @Override
  public Reformulation expectation(ReformulationContext context, Term loss) {
    Affine values = context.lowering().each(loss, ball.centre());
    return context.program().by(ReductionKind.MMD, () -> dual(context.program(), values));
  }

  @Override
  public Reformulation supremum(ReformulationContext context, Term term) {
    return FiniteSupport.supremum(context, term, ball.centre());
  }

  private Reformulation dual(Program program, Affine values) {
    Affine.Sum function = new Affine.Sum().add(1, program.variable(1));
    List<Affine> weights = new ArrayList<>();
    for (double[] feature : features()) {
      Affine weight = program.variable(1);
      weights.add(weight);
      function.add(1, weight.times(feature));
    }
    Affine majorant = function.build();
    Probe mass = program.probe(ball.points().length);
    if (ball.points().length > 0) {
      program.nonnegative(majorant.minus(values).select(ball.points()).minus(mass.form()));
    }
    Affine size = weights.isEmpty() ? Affine.ZERO : new Norm(2).lower(program, weights);
    return Reformulation.exact(
        majorant.weighted(ball.centre().weights()).plus(ball.radius(), size),
        solved ->
            new WorstCaseDistribution.Distribution(
                ball.centre().withWeights(member(solved.answer().dualValues(mass)))));
  }

  /**
   * The columns of F. The features are measured from the first point's, which changes no difference
   * of two distributions. Pivoting stops at the numerical rank, which is low for a wide kernel.
   */
  private double[][] features() {
    int n = ball.centre().size();
    double[] first = IntStream.range(0, n).mapToDouble(i -> ball.kernel(i, 0)).toArray();
    double[][] gram = new double[n][n];
    double largest = 0;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        gram[i][j] = ball.kernel(i, j) - first[i] - first[j];
        gram[j][i] = gram[i][j];
      }
      largest = Math.max(largest, gram[i][i]);
    }
    if (largest < Double.MIN_NORMAL) {
      return new double[0][];
    }
    double negligible = Rounding.STANDARD.rank() * n * largest;
    return new RectangularCholeskyDecomposition(new Array2DRowRealMatrix(gram, false), negligible)
        .getRootMatrix()
        .transpose()
        .getData();
  }

  /** The dual values as probabilities, drawn towards the centre if rounding left them outside. */
  private double[] member(double[] dualValues) {
    double[] p = ball.centre().weights();
    double[] masses = new double[p.length];
    for (int k = 0; k < dualValues.length; k++) {
      masses[ball.points()[k]] = dualValues[k];
    }
    double[] q = FiniteSupport.probabilities(masses, p);
    double discrepancy = ball.discrepancy(q);
    return discrepancy > ball.radius() && ball.holdsCentre()
        ? FiniteSupport.between(p, q, ball.radius() / discrepancy)
        : q;
  }
}
