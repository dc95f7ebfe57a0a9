package dev.ambit.compiler.evaluate;

import dev.ambit.compiler.Rounding;
import dev.ambit.compiler.term.Term;
import java.util.HashMap;
import java.util.Map;

/** The slope of a term in one local variable at one point, by the chain rule. */
public final class Derivative {
  private final Term.Local variable;
  private final double point;
  private final Evaluator values;
  private final Map<Term, Double> slopes = new HashMap<>();

  /** The term may mention no decision and no random variable. */
  public Derivative(Term.Local variable, double point) {
    this.variable = variable;
    this.point = point;
    values = at(point);
  }

  private Evaluator at(double x) {
    World none =
        World.of(
            index -> {
              throw new IllegalStateException("the term has no random variable");
            });
    return new Evaluator(none).bind(Map.of(variable, new double[] {x}));
  }

  public double value(Term term) {
    return values.value(term);
  }

  public double slope(Term term) {
    if (!term.mentions(variable) || term.equals(variable)) {
      return term.equals(variable) ? 1 : 0;
    }
    Double known = slopes.get(term);
    if (known == null) {
      known = derive(term);
      slopes.put(term, known);
    }
    return known;
  }

  private double derive(Term term) {
    if (term instanceof Term.Minimum) {
      double step =
          Rounding.STANDARD.differenceStep()
              * Math.max(Math.abs(point), Rounding.STANDARD.differenceFloor());
      return (at(point + step).value(term) - at(point - step).value(term)) / (2 * step);
    }
    double[] arguments = values.value(term.children());
    double total = 0;
    for (int k = 0; k < arguments.length; k++) {
      double inner = slope(term.children().get(k));
      if (inner == 0) {
        continue;
      }
      if (term instanceof Term.Sum sum) {
        total += sum.coefficient(k) * inner;
      } else if (term instanceof Term.Call call) {
        total += call.atom().derivative(k, arguments) * inner;
      } else {
        total += arguments[1 - k] * inner;
      }
    }
    return total;
  }
}
