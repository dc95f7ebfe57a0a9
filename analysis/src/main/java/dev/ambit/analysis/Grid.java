package dev.ambit.analysis;

import dev.ambit.Model;
import dev.ambit.diagnostic.UsageException;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/** The values to try for one scalar parameter, in the order given. */
public final class Grid implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Tunes nothing: its one value, NaN, stands for the model as it is. */
  public static final Grid NONE = new Grid("", new double[] {Double.NaN});

  private final String parameter;
  private final double[] values;

  private Grid(String parameter, double[] values) {
    this.parameter = parameter;
    this.values = values;
  }

  /** A grid of one or more values. */
  public static Grid of(String parameter, double... values) {
    if (parameter.isEmpty()) {
      throw new UsageException("the grid needs the name of a parameter", null);
    }
    if (values.length == 0 || Arrays.stream(values).anyMatch(Double::isNaN)) {
      throw new UsageException(
          "the grid of " + parameter + " must hold one or more numbers, and nothing else",
          "for example [0, 0.01, 0.1] or linspace(0, 1, 11)");
    }
    return new Grid(parameter, values.clone());
  }

  /** The parameter's name; empty for {@link #NONE}. */
  public String parameter() {
    return parameter;
  }

  /** A copy of the values. */
  public double[] values() {
    return values.clone();
  }

  /** The value at an index from 0. */
  public double value(int index) {
    return values[index];
  }

  /** How many values there are. */
  public int size() {
    return values.length;
  }

  /** Whether a parameter is tuned. */
  public boolean tunes() {
    return !parameter.isEmpty();
  }

  Model apply(Model model, int index) {
    return tunes() ? model.with(parameter, values[index]) : model;
  }

  /** A place such as "run 3", followed by the value in use there. */
  String place(String prefix, int index) {
    return tunes() ? prefix + ", " + setting(values[index]) : prefix;
  }

  String setting(double value) {
    return parameter
        + " = "
        + (Double.isFinite(value)
            ? new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString()
            : Double.toString(value));
  }

  boolean isEdge(double value) {
    return tunes()
        && !Double.isNaN(value)
        && (Arrays.stream(values).allMatch(other -> other <= value)
            || Arrays.stream(values).allMatch(other -> other >= value));
  }

  /** A warning if the value chosen is the least or the greatest. */
  List<String> edgeWarning(OptionalInt chosen) {
    if (chosen.isEmpty() || !isEdge(values[chosen.getAsInt()])) {
      return List.of();
    }
    String setting = setting(values[chosen.getAsInt()]);
    return List.of(setting + " is at the edge of the grid; a value beyond it may be better");
  }

  /** A warning if any of the values chosen, one in each run or window, is at an edge. */
  List<String> edgeWarning(double[] chosen, String unit) {
    long edges = Arrays.stream(chosen).filter(this::isEdge).count();
    String share = edges + " of " + chosen.length + " " + unit;
    return edges == 0
        ? List.of()
        : List.of("the best " + parameter + " is at the edge of the grid in " + share);
  }

  /** Its words in a journal's fingerprint, which must not follow a change to {@link #toString}. */
  String identity() {
    return parameter + " in " + Arrays.toString(values);
  }

  @Override
  public String toString() {
    return parameter + " in " + Arrays.toString(values);
  }
}
