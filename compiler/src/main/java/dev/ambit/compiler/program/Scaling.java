package dev.ambit.compiler.program;

import dev.ambit.compiler.Rounding;
import dev.ambit.compiler.Vectors;
import dev.ambit.syntax.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * The units in which cones are written. A solver may scale a cone only as a whole, so it cannot
 * mend u·1 ≥ y² when y is a million. The first round guesses each unit from the coefficients; if
 * the guess proves poor, the next round takes it from the solution.
 */
public final class Scaling {
  /** Up to this |z|, the Padé form of exp(z) − 1 is off by less than 2e-8 of z. */
  public static final double SMALL_EXPONENT = 0.01;

  /** A unit that is off by this factor is worth another round even without a failed check. */
  public static final double FAR_OFF = 30;

  private static final double LARGEST_EXPONENT = 700;

  private record Key(Span statement, Object cone) {}

  private record Unit(
      Key key, Affine form, double used, ToDoubleFunction<PrimalDualPoint> demanded) {}

  private record Shift(Key key, Affine form, double used) {}

  private record Exponent(Key key, Affine numerator, Affine denominator, boolean small) {}

  private final Map<Key, Double> learnedUnits = new HashMap<>();
  private final Map<Key, Boolean> learnedSmall = new HashMap<>();
  private final List<Unit> units = new ArrayList<>();
  private final List<Shift> shifts = new ArrayList<>();
  private final List<Exponent> exponents = new ArrayList<>();

  private final boolean revisable;

  /** Only a program whose solution will be looked at may take an exponent to be small. */
  public Scaling(boolean revisable) {
    this.revisable = revisable;
  }

  /** Forgets the forms of the last round, and keeps what they taught. */
  public void newRound() {
    units.clear();
    shifts.clear();
    exponents.clear();
  }

  /** A number of about the form's size. Like cones of one statement learn it together. */
  public double unit(Program program, Object cone, Affine form) {
    return unit(program, cone, form, answer -> 0);
  }

  /** The same, given the multiple of its unit that the form must reach for the function's value. */
  public double unit(
      Program program, Object cone, Affine form, ToDoubleFunction<PrimalDualPoint> needed) {
    return unit(program, cone, form, form.magnitude(), needed);
  }

  /** The same for one of several forms that share a unit, with a guess for them all. */
  public double unit(Program program, Object cone, Affine form, double guess) {
    return unit(program, cone, form, guess, answer -> 0);
  }

  private double unit(
      Program program,
      Object cone,
      Affine form,
      double guess,
      ToDoubleFunction<PrimalDualPoint> needed) {
    Key key = new Key(program.statement(), cone);
    boolean plain = guess == 0 || !Double.isFinite(guess) || (guess > 0.2 && guess < 20);
    double unit = learnedUnits.getOrDefault(key, plain ? 1 : guess);
    units.add(new Unit(key, form, unit, answer -> unit * needed.applyAsDouble(answer)));
    return unit;
  }

  /** What to take from an exponent so that its largest value is about 0. */
  public double shift(Program program, Affine exponent) {
    Key key = new Key(program.statement(), program.function());
    shifts.add(new Shift(key, exponent, learnedUnits.getOrDefault(key, 0.0)));
    return shifts.get(shifts.size() - 1).used();
  }

  /** Whether the exponent numerator/denominator stays so small that its cone would lose digits. */
  public boolean small(Program program, Object cone, Affine numerator, Affine denominator) {
    Key key = new Key(program.statement(), cone);
    double guess = numerator.magnitude() / denominator.magnitude();
    boolean small =
        learnedSmall.getOrDefault(key, revisable && guess > 0 && guess < SMALL_EXPONENT / 4);
    exponents.add(new Exponent(key, numerator, denominator, small));
    return small;
  }

  /** Whether this round relies on an exponent being small. */
  public boolean assumesSmall() {
    return exponents.stream().anyMatch(Exponent::small);
  }

  /** Stops relying on small exponents, and says whether that changes the program. */
  public boolean distrustSmall() {
    exponents.forEach(exponent -> learnedSmall.put(exponent.key(), false));
    return assumesSmall();
  }

  /** Learns which exponents are small, and says whether this round took one for the wrong kind. */
  public boolean reviseExponents(PrimalDualPoint answer) {
    Map<Key, Double> largest = new LinkedHashMap<>();
    for (Exponent exponent : exponents) {
      double numerator =
          Vectors.norm(answer.values(exponent.numerator()), Double.POSITIVE_INFINITY);
      double denominator = -Vectors.max(answer.values(exponent.denominator().times(-1)));
      largest.merge(exponent.key(), Math.abs(numerator / denominator), Math::max);
    }
    boolean changed = false;
    for (Exponent exponent : exponents) {
      boolean small = largest.getOrDefault(exponent.key(), 1.0) <= SMALL_EXPONENT;
      // Once found large an exponent stays so, or two rounds could take turns for ever.
      if (small != exponent.small() && (!small || !learnedSmall.containsKey(exponent.key()))) {
        learnedSmall.put(exponent.key(), small);
        changed = true;
      }
    }
    return changed;
  }

  /** Whether some cone of this round depends on its units. */
  public boolean matters() {
    return !units.isEmpty() || !shifts.isEmpty();
  }

  /** Learns the units, and says whether one of this round's was off by more than the factor. */
  public boolean reviseUnits(PrimalDualPoint answer, double factor) {
    return revise(answer, 1 / factor, factor, unit -> 0);
  }

  /**
   * The same from a point that meets only the other constraints. It shows how large things must be,
   * and nothing about how small.
   */
  public boolean raiseUnits(PrimalDualPoint reference) {
    return revise(reference, 0, FAR_OFF, unit -> unit.demanded().applyAsDouble(reference));
  }

  /** A ray may only be the way to an optimum far out, so what moves along it gets larger units. */
  public boolean stretchUnits(PrimalDualPoint ray, PrimalDualPoint origin, double length) {
    boolean changed = false;
    for (Unit unit : units) {
      double[] move = Vectors.plus(ray.values(unit.form()), -1, origin.values(unit.form()));
      if (Vectors.rootMeanSquare(move) > Rounding.STANDARD.ray() * length) {
        learnedUnits.put(unit.key(), unit.used() * 1e6);
        changed = true;
      }
    }
    return changed;
  }

  private boolean revise(
      PrimalDualPoint answer, double low, double high, ToDoubleFunction<Unit> atLeast) {
    Map<Key, double[]> squares = new LinkedHashMap<>();
    for (Unit unit : units) {
      double[] sums = squares.computeIfAbsent(unit.key(), key -> new double[3]);
      sums[0] +=
          Math.pow(
              Math.max(
                  Vectors.rootMeanSquare(answer.values(unit.form())), atLeast.applyAsDouble(unit)),
              2);
      sums[1] += unit.used() * unit.used();
      sums[2]++;
    }
    boolean changed = false;
    for (Map.Entry<Key, double[]> entry : squares.entrySet()) {
      double[] sums = entry.getValue();
      double ratio = Math.sqrt(sums[0] / sums[1]);
      if (ratio > 0 && Double.isFinite(ratio) && (ratio > high || ratio < low)) {
        learnedUnits.put(entry.getKey(), Math.sqrt(sums[0] / sums[2]));
        changed = true;
      }
    }
    Map<Key, Double> peaks = new HashMap<>();
    for (Shift shift : shifts) {
      peaks.merge(shift.key(), Vectors.max(answer.values(shift.form())), Math::max);
    }
    for (Shift shift : shifts) {
      double largest = peaks.getOrDefault(shift.key(), 0.0);
      double ratio = Math.exp(largest - shift.used());
      if (ratio > high || ratio < low) {
        learnedUnits.put(
            shift.key(), Math.max(-LARGEST_EXPONENT, Math.min(LARGEST_EXPONENT, largest)));
        changed = true;
      }
    }
    return changed;
  }
}
