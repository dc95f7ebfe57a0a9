package dev.ambit.compiler.check;

import dev.ambit.compiler.Fault;
import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.Words;
import dev.ambit.compiler.check.Value.Array;
import dev.ambit.compiler.check.Value.Numbers;
import dev.ambit.compiler.model.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A[i, j], by position from 1 or by name. A single subscript drops its axis; none is ":". */
final class Indexing {
  private record Pick(int[] positions, boolean keepsAxis) {}

  private Indexing() {}

  static Value index(Value target, List<Value> subscripts, Algebra algebra) {
    if (target instanceof Value.Names names && subscripts.size() == 1) {
      Pick pick = pick(subscripts.get(0), names.names().size(), names.names(), "name");
      List<String> chosen = select(names.names(), pick.positions);
      return pick.keepsAxis ? new Value.Names(chosen) : new Value.Text(chosen.get(0));
    }
    if (!(target instanceof Array array)) {
      throw new Fault(
          target.describe() + " cannot be indexed",
          target instanceof Value.Callable
              ? "call it with round brackets"
              : "only vectors, matrices and lists of names can");
    }
    Shape shape = array.shape();
    if (subscripts.size() > shape.rank()) {
      throw new Fault(
          shape.describe()
              + " cannot take "
              + subscripts.size()
              + (subscripts.size() == 1 ? " subscript" : " subscripts"),
          "write x[i] for a vector and A[i, j] for a matrix");
    }
    if (shape.rank() == 2
        && subscripts.size() == 1
        && subscripts.get(0) instanceof Value.Text name
        && shape.labels().get(1).contains(name.text())) {
      throw new Fault(
          "one subscript picks rows, and this names a column",
          "write [:, \"" + Words.clip(name.text()) + "\"]");
    }
    List<Pick> picks = new ArrayList<>();
    List<Integer> extents = new ArrayList<>();
    List<List<String>> labels = new ArrayList<>();
    for (int axis = 0; axis < shape.rank(); axis++) {
      Value subscript = axis < subscripts.size() ? subscripts.get(axis) : new Value.None();
      List<String> names = shape.labels().get(axis);
      Pick pick =
          pick(
              subscript,
              shape.extent(axis),
              names,
              shape.rank() == 1 ? "element" : axis == 0 ? "row" : "column");
      picks.add(pick);
      if (pick.keepsAxis) {
        extents.add(pick.positions.length);
        labels.add(names.isEmpty() ? names : select(names, pick.positions));
      }
    }
    Shape result = new Shape(extents, labels);
    algebra.requireSize(result.volume(), array instanceof Numbers);
    int[] positions = picks.get(0).positions;
    if (shape.rank() == 2) {
      int[] rows = positions;
      int[] columns = picks.get(1).positions;
      int width = shape.extent(1);
      positions = new int[result.size()];
      Arrays.setAll(positions, e -> rows[e / columns.length] * width + columns[e % columns.length]);
    }
    return array.gather(result, positions);
  }

  private static List<String> select(List<String> names, int[] positions) {
    return Arrays.stream(positions).mapToObj(names::get).toList();
  }

  private static Pick pick(Value subscript, int extent, List<String> labels, String what) {
    if (subscript instanceof Value.None) {
      return new Pick(Vectors.range(extent), true);
    } else if (subscript instanceof Value.Text text) {
      return new Pick(new int[] {find(text.text(), labels, what)}, false);
    } else if (subscript instanceof Value.Names names) {
      return new Pick(
          names.names().stream().mapToInt(name -> find(name, labels, what)).toArray(), true);
    } else if (subscript instanceof Numbers numbers && numbers.shape().rank() < 2) {
      return new Pick(
          Arrays.stream(numbers.values())
              .mapToInt(value -> position(value, extent, what))
              .toArray(),
          numbers.shape().rank() == 1);
    }
    throw new Fault(
        "a subscript must be constant: a number, a name, a list of either, or :",
        "to choose by a decision, multiply by binary variables");
  }

  private static int position(double value, int extent, String what) {
    double whole = Math.rint(value);
    if (!(Math.abs(value - whole) <= CheckTolerances.STANDARD.wholeNumber())
        || whole < 1
        || whole > extent) {
      throw new Fault(
          "there is no "
              + what
              + " "
              + Words.number(value)
              + ": they are numbered from 1 to "
              + extent,
          whole < 1 ? "indices start at 1" : "len, rows and cols give the last index");
    }
    return (int) whole - 1;
  }

  private static int find(String name, List<String> labels, String what) {
    int position = labels.indexOf(name);
    if (position < 0) {
      String guess =
          Words.nearest(name, labels)
              .map(near -> "did you mean \"" + Words.clip(near) + "\"? ")
              .orElse("");
      throw new Fault(
          "there is no " + what + " named \"" + Words.clip(name) + "\"",
          labels.isEmpty()
              ? "these have no names, so index by number"
              : guess + "the names are " + Words.list(labels));
    }
    if (labels.lastIndexOf(name) != position) {
      throw new Fault(
          "more than one " + what + " is named \"" + Words.clip(name) + "\"", "index by number");
    }
    return position;
  }
}
