package dev.ambit.compiler.check;

import dev.ambit.compiler.Fault;
import dev.ambit.compiler.Spectrum;
import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.atom.NonConvex;
import dev.ambit.compiler.check.Value.Array;
import dev.ambit.compiler.check.Value.Numbers;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.model.Shape;
import dev.ambit.data.read.ReadOptions;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;

/** The functions that read and make data. */
final class DataFunctions {
  static final List<Builtin> ALL =
      List.of(
          Builtin.of(
              "read",
              "path, options",
              "The numeric columns of a data file, with their names.",
              DataFunctions::read),
          Builtin.of("rows", "A", "The number of rows.", a -> extent(a.value("A"), a, 0)),
          Builtin.of("cols", "A", "The number of columns.", a -> extent(a.value("A"), a, 1)),
          Builtin.of(
              "len",
              "x",
              "The length of a vector or a list of names, or the rows of a matrix.",
              a -> extent(a.value("x"), a, 0)),
          Builtin.of(
              "names",
              "A",
              "The names of a table's columns, or of a vector's elements.",
              a -> names(a, true)),
          Builtin.of("labels", "A", "The labels of a table's rows.", a -> names(a, false)),
          Builtin.of(
              "mean",
              "A",
              "The mean of a vector, or of each column of a table.",
              DataFunctions::mean),
          Builtin.of(
              "cov",
              "A",
              "The covariance of a table's columns, dividing by the number of rows.",
              DataFunctions::covariance),
          Builtin.of(
              "nearest_psd",
              "S",
              "The symmetric part of a matrix, with its negative eigenvalues raised to 0.",
              DataFunctions::nearestSemidefinite),
          Builtin.of("inv", "A", "The inverse of a constant matrix.", DataFunctions::inverse),
          Builtin.of(
              "eye",
              "n",
              "The identity matrix.",
              a ->
                  AffineFunctions.diagonal(
                      Numbers.of(Vectors.filled(a.count("n"), 1)), a.algebra())),
          Builtin.of("ones", "n, m = none", "A vector or a matrix of ones.", a -> filled(a, 1)),
          Builtin.of("zeros", "n, m = none", "A vector or a matrix of zeros.", a -> filled(a, 0)),
          Builtin.of(
              "linspace",
              "a, b, n",
              "n evenly spaced numbers from a to b.",
              DataFunctions::linspace),
          Builtin.of(
              "sin", "x", "The sine of data.", a -> a.algebra().map(NonConvex.SIN, a.array("x"))),
          Builtin.of(
              "cos", "x", "The cosine of data.", a -> a.algebra().map(NonConvex.COS, a.array("x"))),
          Builtin.of(
              "require",
              "condition, message, value",
              "The value, or an error with the message if the condition on constants fails.",
              DataFunctions::require));

  private DataFunctions() {}

  private static Value read(Arguments a) {
    ReadOptions options = ReadOptions.DEFAULT;
    StringBuilder description = new StringBuilder();
    for (String name : new TreeSet<>(a.byName().keySet())) {
      for (Object value : name.equals("path") ? List.of() : optionValues(a, name)) {
        description
            .append(name)
            .append(value instanceof String ? " \"" : " ")
            .append(value)
            .append('\n');
        try {
          options =
              value instanceof String text
                  ? options.with(name, text)
                  : value instanceof Boolean flag
                      ? options.with(name, flag)
                      : options.with(name, (Double) value);
        } catch (IllegalArgumentException e) {
          throw new Fault(
              String.valueOf(e.getMessage()),
              "the options of read are " + String.join(", ", ReadOptions.NAMES));
        }
      }
    }
    return a.algebra()
        .admit(
            Numbers.of(
                a.interpreter()
                    .reading()
                    .table(a.span().source(), a.text("path"), options, description.toString())));
  }

  /** An option's texts, numbers or truth; a list gives the option once for each element. */
  private static List<?> optionValues(Arguments a, String name) {
    Value value = a.value(name);
    if (value instanceof Value.Text text) {
      return List.of(text.text());
    } else if (value instanceof Value.Names names) {
      return names.names();
    }
    return value instanceof Value.Truth truth
        ? List.of(truth.holds())
        : Arrays.stream(a.vector(name)).boxed().toList();
  }

  private static Value extent(Value value, Arguments a, int axis) {
    if (value instanceof Value.Names names) {
      return Numbers.of(axis == 0 ? names.names().size() : 1);
    }
    Shape shape = a.as(Array.class, value, "the argument", "numeric").shape();
    return Numbers.of(axis < shape.rank() ? shape.extent(axis) : 1);
  }

  /**
   * Rows and columns without names go by their numbers, so that a model runs on plain arrays too.
   */
  private static Value names(Arguments a, boolean columns) {
    Shape shape = a.array("A").shape();
    if (shape.rank() == 0) {
      throw a.wrong("A", "a table or a vector", "a scalar");
    }
    int axis = columns ? shape.rank() - 1 : 0;
    List<String> names = shape.labels().get(axis);
    return names.isEmpty()
        ? a.algebra().range(Numbers.of(1), Numbers.of(shape.extent(axis)))
        : new Value.Names(names);
  }

  private static Value mean(Arguments a) {
    Array array = a.array("A");
    if (array.shape().rank() == 0) {
      return array;
    }
    int rows = requireRows(a);
    Array mean =
        a.algebra()
            .divide(
                a.algebra().matrixProduct(Numbers.of(Vectors.filled(rows, 1)), array),
                Numbers.of(rows));
    if (array instanceof Numbers table && rows > 1) {
      a.interpreter().averaged().put(mean, table);
    }
    return mean;
  }

  private static int requireRows(Arguments a) {
    Shape shape = a.array("A").shape();
    if (shape.rank() == 0 || shape.size() == 0) {
      throw a.wrong("A", "a table with at least one row", shape.describe());
    }
    return shape.extent(0);
  }

  private static Value covariance(Arguments a) {
    Numbers data = a.finite("A");
    int n = requireRows(a);
    int d = data.size() / n;
    a.algebra().requireNumbers((double) d * d);
    double[][] columns = Samples.ofRows(data.values(), n, d).columns();
    for (double[] column : columns) {
      Vectors.addTo(column, -Vectors.sum(column) / n, Vectors.filled(n, 1));
    }
    double[] cells = new double[d * d];
    for (int i = 0; i < d; i++) {
      for (int j = 0; j <= i; j++) {
        cells[i * d + j] = Vectors.dot(columns[i], columns[j]) / n;
        cells[j * d + i] = cells[i * d + j];
      }
    }
    if (data.shape().rank() == 1) {
      return Numbers.of(cells[0]);
    }
    List<String> names = data.shape().labels().get(1);
    return new Numbers(new Shape(List.of(d, d), List.of(names, names)), cells);
  }

  private static Value inverse(Arguments a) {
    double[][] matrix = a.square("A");
    // Rows are scaled to 1, since the test for singularity is absolute.
    double[] scales =
        Arrays.stream(matrix)
            .mapToDouble(
                row -> Math.max(Vectors.norm(row, Double.POSITIVE_INFINITY), Double.MIN_NORMAL))
            .toArray();
    double[][] scaled = new double[matrix.length][];
    Arrays.setAll(scaled, i -> Vectors.scaled(matrix[i], 1 / scales[i]));
    DecompositionSolver solver =
        new LUDecomposition(
                new Array2DRowRealMatrix(scaled, false), CheckTolerances.STANDARD.singularPivot())
            .getSolver();
    if (!solver.isNonSingular()) {
      throw new Fault(
          "this matrix is singular, so it has no inverse",
          "drop a dependent column, or add a small multiple of eye(n)");
    }
    double[][] inverse = solver.getInverse().getData();
    int n = matrix.length;
    double[] cells = new double[n * n];
    Arrays.setAll(cells, e -> inverse[e / n][e % n] / scales[e % n]);
    return new Numbers(a.array("A").shape(), cells);
  }

  private static Value filled(Arguments a, double value) {
    Shape shape =
        a.has("m") ? Shape.matrix(a.count("n"), a.count("m")) : Shape.vector(a.count("n"));
    a.algebra().requireNumbers(shape.volume());
    return new Numbers(shape, Vectors.filled(shape.size(), value));
  }

  private static Value linspace(Arguments a) {
    double from = a.number("a");
    double to = a.number("b");
    double[] values = new double[a.count("n")];
    Arrays.setAll(
        values,
        i ->
            i == 0
                ? from
                : i == values.length - 1 ? to : from + (to - from) * i / (values.length - 1));
    return Numbers.of(values);
  }

  private static Value require(Arguments a) {
    if (!(a.value("condition") instanceof Value.Truth truth) || !truth.holds()) {
      boolean varies = a.value("condition") instanceof Value.Conditions;
      throw new Fault(
          a.text("message"),
          varies
              ? "it must be a constant, not a decision or a random variable"
              : "change the argument");
    }
    return a.value("value");
  }

  /** Only the negative part is added back, so that a semidefinite matrix keeps its digits. */
  private static Value nearestSemidefinite(Arguments a) {
    double[][] matrix = a.square("S");
    int n = matrix.length;
    double[] cells = new double[n * n];
    Arrays.setAll(cells, e -> (matrix[e / n][e % n] + matrix[e % n][e / n]) / 2);
    Spectrum spectrum = Spectrum.of(matrix);
    for (int k = 0; k < n; k++) {
      double[] vector = spectrum.vectors()[k];
      for (int e = 0; e < cells.length && spectrum.values()[k] < 0; e++) {
        cells[e] -= spectrum.values()[k] * (vector[e / n] * vector[e % n]);
      }
    }
    return new Numbers(a.array("S").shape(), cells);
  }
}
