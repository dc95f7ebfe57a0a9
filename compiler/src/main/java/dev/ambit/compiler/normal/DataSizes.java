package dev.ambit.compiler.normal;

import dev.ambit.compiler.evaluate.Evaluator;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.term.Term;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The terms that are plain functions of data, at a few typical points. */
final class DataSizes {
  private final List<Location> locations;
  private final Evaluator evaluator;
  private final Map<Term.Sum, double[]> parts = new HashMap<>();

  DataSizes(List<Location> locations) {
    this.locations = locations;
    evaluator = new Evaluator(World.of(index -> locations.get(index).points()));
  }

  static boolean isData(Term term) {
    return !term.decided()
        && term.linear()
        && term.measured() == 0
        && Long.bitCount(term.free()) <= 1;
  }

  double[] values(Term term) {
    return term.free() == 0
        ? new double[] {evaluator.value(term)}
        : evaluator.values(term, locations.get(Long.numberOfTrailingZeros(term.free())).points());
  }

  /** The sum's constant and its items that are data, added up. */
  double[] part(Term.Sum sum) {
    if (sum.free() == 0) {
      return new double[] {sum.constant()};
    }
    return parts.computeIfAbsent(sum, this::add);
  }

  private double[] add(Term.Sum sum) {
    double[] total = {sum.constant()};
    for (int k = 0; k < sum.size(); k++) {
      if (isData(sum.item(k))) {
        double[] values = values(sum.item(k));
        double[] before = total;
        double weight = sum.coefficient(k);
        total =
            IntStream.range(0, Math.max(values.length, before.length))
                .mapToDouble(i -> before[i % before.length] + weight * values[i % values.length])
                .toArray();
      }
    }
    return total;
  }
}
