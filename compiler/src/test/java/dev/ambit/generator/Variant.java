package dev.ambit.generator;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A way to write a problem that changes its answer only by a known map.
 *
 * @param unit the unit of the data
 * @param budget the unit of the decisions or the prices
 * @param shift how far the data is moved, in its own unit
 * @param offset whether the shift may move the objective's value too
 * @param epigraph whether the objective is written as a constraint
 * @param loose how many times the solution the added limits are, or 0 for none
 * @param limits how those limits are written
 */
record Variant(
    double unit,
    double budget,
    double shift,
    boolean offset,
    boolean epigraph,
    double loose,
    Limits limits) {
  static final Variant PLAIN = new Variant(1, 1, 0, false, false, 0, Limits.BOUNDS);

  enum Limits {
    BOUNDS,
    ROW,
    SPARE_VARIABLE
  }

  /** One change, or several, but never none. */
  static Variant draw(Dice dice) {
    int first = dice.whole(0, 4);
    double more = dice.chance(0.4) ? 0.5 : 0;
    Variant drawn =
        new Variant(
            first == 0 || dice.chance(more) ? dice.powerOfTen(-6, 12) : 1,
            first == 1 || dice.chance(more) ? dice.powerOfTen(-6, 12) : 1,
            first == 2 || dice.chance(more) ? dice.among(-1, 1) * dice.powerOfTen(2, 6) : 0,
            dice.chance(0.4),
            first == 3 || dice.chance(more),
            first == 4 || dice.chance(more) ? dice.powerOfTen(9, 20) : 0,
            dice.pick(List.of(Limits.values())));
    return drawn.changes().isEmpty() ? draw(dice) : drawn;
  }

  Scale data() {
    return new Scale(unit, shift * unit);
  }

  /** The names of the changes, with their sizes. */
  Map<String, Double> changes() {
    Map<String, Double> changes = new LinkedHashMap<>();
    changes.put("units", unit == 1 ? 0 : unit);
    changes.put("budget", budget == 1 ? 0 : budget);
    changes.put(offset ? "offset" : "shift", shift);
    changes.put("epigraph", epigraph ? 1.0 : 0.0);
    changes.put("loose", loose);
    changes.values().removeIf(size -> size == 0);
    return changes;
  }

  String kind() {
    return changes().isEmpty() ? "plain" : String.join("+", changes().keySet());
  }
}
