package dev.ambit.compiler.ambiguity;

import dev.ambit.compiler.model.LossFunction;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.term.Term;
import java.util.Map;

/** The adversary's choice against a decision. */
public sealed interface WorstCaseDistribution {
  /** False if no member of the set attains the supremum, and this one only comes close. */
  boolean attained();

  /** A distribution of the random variable. It is relaxed if it need not meet every condition. */
  record Distribution(Samples points, boolean attained, boolean relaxed)
      implements WorstCaseDistribution {
    public Distribution(Samples points) {
      this(points, true, false);
    }
  }

  /** Values of the random variable, and which of them is the worst. */
  record Points(Samples points, int worst) implements WorstCaseDistribution {
    @Override
    public boolean attained() {
      return true;
    }
  }

  /**
   * A distribution of the loss.
   *
   * @param centre the loss at the centre
   * @param losses the loss in the worst case
   * @param points a distribution of the random variable that gives it, once the shifts are added
   * @param shifts what moving the loss adds to some expectations
   * @param radius the radius that it may use
   */
  record Losses(
      Samples centre, Samples losses, Samples points, Map<Term, Double> shifts, double radius)
      implements WorstCaseDistribution {
    @Override
    public boolean attained() {
      return true;
    }
  }

  /** A loss function for one worst shortfall. */
  record Preference(Term.WorstShortfall shortfall, LossFunction function, boolean attained)
      implements WorstCaseDistribution {}
}
