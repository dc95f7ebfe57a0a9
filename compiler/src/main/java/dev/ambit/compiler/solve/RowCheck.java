package dev.ambit.compiler.solve;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.evaluate.Evaluator;
import dev.ambit.compiler.evaluate.Resolution;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.Term;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Holds a row, in each scenario, to what the errors of its own decisions can explain. */
final class RowCheck {
  private static final Samples ONE_SCENARIO = new Samples(new double[0][], new double[] {1});

  /**
   * How a row fared.
   *
   * @param violation its largest excess
   * @param broken the scenarios in which that is more than rounding
   */
  record Verdict(double violation, BitSet broken) {}

  private final World world;
  private final Evaluator evaluator;
  private final double factor;
  private final Map<Long, Resolution> resolutions = new HashMap<>();

  RowCheck(World world, SolveTolerances tolerances) {
    this.world = world;
    evaluator = new Evaluator(world);
    factor = tolerances.violationFactor();
  }

  /** For a row in which at most one random variable stands outside the measures. */
  Verdict check(Condition condition) {
    long free = condition.terms().stream().mapToLong(Term::free).reduce(0, (a, b) -> a | b);
    Samples samples =
        free == 0 ? ONE_SCENARIO : world.extremes().apply(Long.numberOfTrailingZeros(free));
    double[] violations = evaluator.violations(condition, samples);
    double violation = Vectors.max(violations);
    if (violation <= 0) {
      return new Verdict(violation, new BitSet());
    }
    Resolution resolution =
        resolutions.computeIfAbsent(
            free, key -> new Resolution(evaluator, samples, world.precision()));
    double[] errors = new double[samples.size()];
    condition.terms().forEach(term -> Vectors.addTo(errors, factor, resolution.of(term)));
    BitSet broken = new BitSet();
    for (int i = 0; i < errors.length; i++) {
      broken.set(i, !(violations[i] <= errors[i]));
    }
    return new Verdict(violation, broken);
  }
}
