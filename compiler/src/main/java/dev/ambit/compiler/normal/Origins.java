package dev.ambit.compiler.normal;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.model.Variable;
import dev.ambit.compiler.term.Term;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The values from which decisions might be measured, and the side of its origin on which each lies.
 */
record Origins(double[] values, Sign[] sides) {
  /** An origin passes at least one row further in each pass. */
  private static final int MOST_PASSES = 4;

  /** All at 0. */
  static Origins none(int count) {
    return new Origins(new double[count], new Sign[count]);
  }

  /**
   * By index: the level of far data that a decision is compared with, or else its tightest bound,
   * on the side nearer to 0 if it has two, or else the place where a function of it bends. A free
   * decision that has none of these follows the others in a row.
   */
  static Origins candidates(
      CheckedModel model, List<Balance> balances, DataSizes data, ToDoubleFunction<Term> unit) {
    int count = model.terms().decisions();
    double[] levels = new double[count];
    double[] bends = new double[count];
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
      } else if (balance.relation() == Balance.Relation.ARGUMENT) {
        bends[index] = bends[index] == 0 && !sum.hasLocals() ? value : bends[index];
      } else if (balance.relation() == Balance.Relation.INEQUALITY && sum.coefficient(k) > 0) {
        upper[index] = Math.min(upper[index], value);
      } else if (balance.relation() == Balance.Relation.INEQUALITY) {
        lower[index] = Math.max(lower[index], value);
      }
    }
    Origins origins = none(count);
    BitSet open = new BitSet();
    for (Variable variable : model.variables()) {
      for (Term.Decision decision : variable.decisions()) {
        int j = decision.index();
        double bound = Math.abs(lower[j]) <= Math.abs(upper[j]) ? lower[j] : upper[j];
        // A place far beyond the unit is loose, and none to measure from.
        double reach = Location.FAR * unit.applyAsDouble(decision);
        boolean bounded = Math.abs(bound) <= reach;
        double place = levels[j] != 0 ? levels[j] : bounded ? bound : bends[j];
        double origin = Math.abs(place) <= reach ? place : 0;
        origins.values[j] = variable.integer() ? Math.rint(origin) : origin;
        origins.sides[j] =
            origin == lower[j]
                ? Sign.NONNEGATIVE
                : origin == upper[j] ? Sign.NONPOSITIVE : Sign.UNKNOWN;
        open.set(j, origin == 0 && !bounded && !variable.integer());
      }
    }
    for (int pass = 0; pass < MOST_PASSES && !open.isEmpty(); pass++) {
      balances.forEach(balance -> origins.follow(balance, open));
    }
    return origins;
  }

  /** In y ≥ x + 30 with x measured from 1e9, an open y is measured from 1e9 + 30. */
  private void follow(Balance balance, BitSet open) {
    Term.Sum sum = balance.sum();
    if (balance.relation() == Balance.Relation.ARGUMENT || sum.free() != 0 || !sum.linear()) {
      return;
    }
    int only = -1;
    double level = 0;
    for (int k = 0; k < sum.size(); k++) {
      if (!(sum.item(k) instanceof Term.Decision decision)
          || (open.get(decision.index()) && only >= 0)) {
        return;
      }
      only = open.get(decision.index()) ? k : only;
      level += sum.coefficient(k) * values[decision.index()];
    }
    if (only >= 0 && level != 0) {
      int index = ((Term.Decision) sum.item(only)).index();
      values[index] = -(level + sum.constant()) / sum.coefficient(only);
      open.clear(index);
    }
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
