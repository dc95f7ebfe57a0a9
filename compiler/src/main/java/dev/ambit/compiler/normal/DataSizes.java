package dev.ambit.compiler.normal;

import dev.ambit.compiler.Rounding;
import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.evaluate.Evaluator;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.term.Term;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The terms that are plain functions of data, at a few typical points. */
final class DataSizes {
  private final List<Location> locations;
  private final Evaluator evaluator;
  private final boolean shifted;
  private final Map<Term.Sum, double[]> parts = new HashMap<>();

  /** The origins are those of the decisions, by index. */
  DataSizes(List<Location> locations, double[] origins) {
    this.locations = locations;
    shifted = Vectors.norm(origins, 1) > 0;
    double[][] decisions =
        shifted
            ? Arrays.stream(origins)
                .mapToObj(origin -> new double[] {origin})
                .toArray(double[][]::new)
            : new double[0][];
    evaluator = new Evaluator(World.of(index -> locations.get(index).points()).with(decisions));
  }

  static boolean isData(Term term) {
    return !term.decided() && isPlain(term);
  }

  private static boolean isPlain(Term term) {
    return term.linear()
        && !term.hasLocals()
        && term.measured() == 0
        && Long.bitCount(term.free()) <= 1;
  }

  double[] values(Term term) {
    return term.free() == 0
        ? new double[] {evaluator.value(term)}
        : evaluator.values(term, locations.get(Long.numberOfTrailingZeros(term.free())).points());
  }

  /** The sum's constant, its items that are data, and its linear ones at their origins. */
  double[] part(Term.Sum sum) {
    return sum.free() == 0 && !shifted
        ? new double[] {sum.constant()}
        : parts.computeIfAbsent(sum, this::add);
  }

  private double[] add(Term.Sum sum) {
    double[] total = {sum.constant()};
    for (int k = 0; k < sum.size(); k++) {
      Term item = sum.item(k);
      if (isData(item) || (shifted && isPlain(item))) {
        double[] values = values(item);
        double[] before = total;
        double weight = sum.coefficient(k);
        total = new double[Math.max(values.length, before.length)];
        Arrays.setAll(total, i -> before[i % before.length] + weight * values[i % values.length]);
      }
    }
    return Vectors.norm(total, Double.POSITIVE_INFINITY)
            <= Rounding.STANDARD.entry() * Math.abs(sum.constant())
        ? new double[1]
        : total;
  }
}
