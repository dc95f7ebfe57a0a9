package dev.ambit.compiler.normal;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.model.Variable;
import dev.ambit.compiler.term.Term;
import java.util.List;

/**
 * The values from which decisions might be measured, and the side of its origin on which each lies.
 */
record Origins(double[] values, Sign[] sides) {
  /** All at 0. */
  static Origins none(int count) {
    return new Origins(new double[count], new Sign[count]);
  }

  /**
   * By index: the level of far data that a decision is compared with, or else its tightest bound,
   * on the side nearer to 0 if it has two. It is 0 where there is neither.
   */
  static Origins candidates(CheckedModel model, List<Balance> balances, DataSizes data) {
    int count = model.terms().decisions();
    double[] levels = new double[count];
    double[] lower = Vectors.filled(count, Double.NEGATIVE_INFINITY);
    double[] upper = Vectors.filled(count, Double.POSITIVE_INFINITY);
    for (Balance balance : balances) {
      Term.Sum sum = balance.sum();
      int k = onlyDecision(sum);
      if (k < 0) {
        continue;
      }
      int index = ((Term.Decision) sum.item(k)).index();
      double[] constants = data.part(sum);
      double mean = Vectors.sum(constants) / constants.length;
      double value = -mean / sum.coefficient(k);
      if (constants.length > 1) {
        levels[index] =
            Math.abs(mean) > Location.FAR * Vectors.spread(constants) ? value : levels[index];
      } else if (balance.relation() == Balance.Relation.INEQUALITY && sum.coefficient(k) > 0) {
        upper[index] = Math.min(upper[index], value);
      } else if (balance.relation() == Balance.Relation.INEQUALITY) {
        lower[index] = Math.max(lower[index], value);
      }
    }
    Origins origins = none(count);
    for (Variable variable : model.variables()) {
      for (Term.Decision decision : variable.decisions()) {
        int j = decision.index();
        double bound = Math.abs(lower[j]) <= Math.abs(upper[j]) ? lower[j] : upper[j];
        double origin = levels[j] != 0 ? levels[j] : Double.isFinite(bound) ? bound : 0;
        origins.values[j] = variable.integer() ? Math.rint(origin) : origin;
        origins.sides[j] =
            origin == lower[j]
                ? Sign.NONNEGATIVE
                : origin == upper[j] ? Sign.NONPOSITIVE : Sign.UNKNOWN;
      }
    }
    return origins;
  }

  /** The place of the sum's one decision, beside data and the variables of measures; or −1. */
  private static int onlyDecision(Term.Sum sum) {
    int only = -1;
    for (int k = 0; k < sum.size(); k++) {
      if (sum.item(k).decided() && !(sum.item(k) instanceof Term.Local)) {
        if (only >= 0 || !(sum.item(k) instanceof Term.Decision)) {
          return -1;
        }
        only = k;
      }
    }
    return only;
  }
}
