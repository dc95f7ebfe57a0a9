package dev.ambit.generator;

import java.util.Arrays;

/** How a quantity is written in a variant: as unit * plain + origin. */
record Scale(double unit, double origin) {
  static final Scale ONE = new Scale(1, 0);

  double of(double plain) {
    return unit * plain + origin;
  }

  double[] of(double[] plain) {
    return Arrays.stream(plain).map(this::of).toArray();
  }

  double plain(double written) {
    return (written - origin) / unit;
  }

  /** The scale of minus the quantity. */
  Scale negated() {
    return new Scale(unit, -origin);
  }

  /** The text of an expression less the origin. */
  String centred(String expression) {
    return origin == 0 ? expression : Text.fill("(%s - %s)", expression, origin);
  }

  /** The text of a table of samples; one column is written as a vector. */
  String table(double[][] rows) {
    double[][] written = Arrays.stream(rows).map(this::of).toArray(double[][]::new);
    return rows[0].length == 1
        ? Text.fill("%s", Arrays.stream(written).mapToDouble(row -> row[0]).toArray())
        : Text.fill("%s", (Object) written);
  }

  /** The text of a point; one coordinate is written as a scalar. */
  String point(double[] plain) {
    return plain.length == 1 ? Text.fill("%s", of(plain[0])) : Text.fill("%s", of(plain));
  }
}
