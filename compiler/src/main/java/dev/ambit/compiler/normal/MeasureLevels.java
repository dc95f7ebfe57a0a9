package dev.ambit.compiler.normal;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.term.Term;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The variable t of a measure takes out the level of L in L − t, and is measured from it. */
final class MeasureLevels {
  private final Set<Term> withUnits;
  private final Map<Term, Double> levels = new HashMap<>();

  /** The variables that have units of their own are no measure's. */
  MeasureLevels(Set<Term> withUnits) {
    this.withUnits = withUnits;
  }

  /** It is 0 unless the level is far from 0. */
  double of(Term.Local variable) {
    return levels.getOrDefault(variable, 0.0);
  }

  /** The place of the one variable of a measure that takes out the sum's level, or −1. */
  int levelIn(Term.Sum sum) {
    if (!sum.hasLocals()) {
      return -1;
    }
    int[] places =
        IntStream.range(0, sum.size())
            .filter(k -> sum.item(k) instanceof Term.Local && !withUnits.contains(sum.item(k)))
            .toArray();
    return places.length == 1 && sum.item(places[0]).sign() == Sign.UNKNOWN ? places[0] : -1;
  }

  void find(List<Balance> arguments, DataSizes data, Magnitudes sizes) {
    for (Balance balance : arguments) {
      Term.Sum sum = balance.sum();
      int at = levelIn(sum);
      if (at < 0) {
        continue;
      }
      double[] constants = data.part(sum);
      double mean = Vectors.sum(constants) / constants.length;
      double varying = Vectors.spread(constants);
      for (int k = 0; k < sum.size(); k++) {
        varying =
            DataSizes.isData(sum.item(k))
                ? varying
                : Math.max(varying, Math.abs(sum.coefficient(k)) * sizes.of(sum.item(k)));
      }
      if (varying > 0 && Math.abs(mean) > Location.FAR * varying) {
        levels.putIfAbsent(sum.item(at), -mean / sum.coefficient(at));
      }
    }
  }
}
