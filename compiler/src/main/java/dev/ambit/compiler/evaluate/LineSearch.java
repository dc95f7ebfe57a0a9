package dev.ambit.compiler.evaluate;

import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * Minimises a convex function of one variable under convex conditions, by golden sections. Feasible
 * points rank by value and the others, behind them, by violation, so one search serves both.
 */
public final class LineSearch {
  private static final double GOLDEN = 0.3819660112501051;
  private static final double FAR = 1e30;

  /** Signs are compared by their product, which must not underflow. */
  private static final double NEAR = 1e-150;

  /** A point's largest violation, 0 if it is feasible, and its value. NaN counts as infinite. */
  public record Rank(double violation, double value) {
    public Rank {
      violation = Double.isNaN(violation) ? Double.POSITIVE_INFINITY : Math.max(violation, 0);
      value = Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
    }

    private boolean beats(Rank other, double margin) {
      return (violation > 0 || other.violation > 0)
          ? violation < other.violation
          : value < other.value - margin;
    }

    private boolean finite() {
      return Double.isFinite(violation) && value < Double.POSITIVE_INFINITY;
    }
  }

  private record Point(double at, Rank rank) {}

  private final DoubleFunction<Rank> function;

  private LineSearch(DoubleFunction<Rank> function) {
    this.function = function;
  }

  /** The best rank, searching outwards from the start. A good start only saves time. */
  public static Rank minimum(DoubleFunction<Rank> function, double start, double step) {
    return new LineSearch(function).run(start, step);
  }

  /**
   * The least x at which a convex excess is at most 0, if stepping out from the start crosses that
   * point. Brent's method needs a fifth of the evaluations that golden sections do.
   */
  public static OptionalDouble leastFeasible(
      DoubleUnaryOperator excess, double start, double step) {
    boolean feasible = excess.applyAsDouble(start) <= 0;
    double near = start;
    for (double reach = step; reach < FAR; reach *= 30) {
      double far = feasible ? start - reach : start + reach;
      if ((excess.applyAsDouble(far) <= 0) != feasible) {
        // On a stretch where the excess is 0, the root wanted is its left end.
        UnivariateFunction signed =
            x -> {
              double value = excess.applyAsDouble(x);
              return value <= 0
                  ? Math.min(value, -NEAR)
                  : value < FAR ? Math.max(value, NEAR) : FAR;
            };
        BrentSolver brent =
            new BrentSolver(
                SearchTolerances.STANDARD.root(), SearchTolerances.STANDARD.bracket() * reach, 0);
        return OptionalDouble.of(
            brent.solve(Integer.MAX_VALUE, signed, Math.min(near, far), Math.max(near, far)));
      }
      near = far;
    }
    return OptionalDouble.empty();
  }

  private Point at(double x) {
    return new Point(x, function.apply(x));
  }

  private Rank run(double start, double step) {
    Point middle = at(start);
    for (double reach = step; !middle.rank.finite() && reach < FAR; reach *= 4) {
      middle = at(start + reach);
      middle = middle.rank.finite() ? middle : at(start - reach);
    }
    if (!middle.rank.finite()) {
      return middle.rank;
    }
    Point behind = at(middle.at - step);
    Point ahead = at(middle.at + step);
    // A step that the values cannot resolve would look like a minimum.
    for (double reach = 1000 * step;
        reach < FAR && isFlat(behind, middle) && isFlat(ahead, middle);
        reach *= 1000) {
      behind = at(middle.at - reach);
      ahead = at(middle.at + reach);
    }
    if (behind.rank.beats(ahead.rank, 0)) {
      Point swap = behind;
      behind = ahead;
      ahead = swap;
    }
    // Far out on a flat stretch, rounding alone would look like descent.
    while (ahead.rank.beats(
        middle.rank, SearchTolerances.STANDARD.descent() * Math.abs(ahead.at))) {
      if (Math.abs(ahead.at) > FAR) {
        return new Rank(ahead.rank.violation, Double.NEGATIVE_INFINITY);
      }
      behind = middle;
      middle = ahead;
      ahead = at(middle.at + 4 * (middle.at - behind.at));
    }
    return narrow(behind, middle, ahead, step);
  }

  private Rank narrow(Point one, Point best, Point other, double step) {
    while (!level(one, best, other)
        && Math.abs(one.at - other.at)
            > SearchTolerances.STANDARD.bracket()
                * (Math.abs(best.at) + SearchTolerances.STANDARD.firstStep() * step)) {
      if (Math.abs(one.at - best.at) > Math.abs(other.at - best.at)) {
        Point swap = one;
        one = other;
        other = swap;
      }
      Point trial = at(best.at + GOLDEN * (other.at - best.at));
      if (trial.rank.beats(best.rank, 0)) {
        one = best;
        best = trial;
      } else {
        other = trial;
      }
    }
    return best.rank;
  }

  private static boolean isFlat(Point one, Point other) {
    return one.rank.violation + other.rank.violation == 0
        && Math.abs(one.rank.value - other.rank.value)
            <= SearchTolerances.STANDARD.value() * Math.abs(other.rank.value);
  }

  private static boolean level(Point one, Point best, Point other) {
    double rise = Math.max(one.rank.value, other.rank.value) - best.rank.value;
    return one.rank.violation + other.rank.violation == 0
        && rise <= SearchTolerances.STANDARD.value() * Math.abs(best.rank.value);
  }
}
