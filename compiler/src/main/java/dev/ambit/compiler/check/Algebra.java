package dev.ambit.compiler.check;

import dev.ambit.compiler.Fault;
import dev.ambit.compiler.Limits;
import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.Words;
import dev.ambit.compiler.atom.Atom;
import dev.ambit.compiler.atom.Exp;
import dev.ambit.compiler.atom.NonConvex;
import dev.ambit.compiler.atom.Power;
import dev.ambit.compiler.check.Value.Array;
import dev.ambit.compiler.check.Value.Numbers;
import dev.ambit.compiler.model.Shape;
import dev.ambit.compiler.term.Combination;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Arithmetic on arrays: on their numbers where all are constant, and otherwise on their terms. */
final class Algebra {
  private final Terms terms;
  private long numbers = Limits.NUMBERS;

  Algebra(Terms terms) {
    this.terms = terms;
  }

  /** Lets computed arrays be as large as this data. */
  Numbers admit(Numbers data) {
    numbers = Math.max(numbers, data.size());
    return data;
  }

  void requireNumbers(double count) {
    Limits.require(count, numbers, "numbers in one array");
  }

  void requireSize(double count, boolean constant) {
    if (constant) {
      requireNumbers(count);
    } else {
      Limits.require(count, Limits.DECISIONS, "elements in one expression");
    }
  }

  Array add(Array a, double weight, Array b) {
    return combine(new double[] {1, weight}, List.of(a, b));
  }

  /** Σ weightₖ·arrayₖ. */
  Array combine(double[] weights, List<Array> arrays) {
    return map(
        arrays,
        x -> Vectors.dot(weights, x),
        x -> {
          Combination sum = terms.combine();
          for (int k = 0; k < weights.length; k++) {
            sum.add(weights[k], x.get(k));
          }
          return sum.build();
        });
  }

  Array times(double weight, Array a) {
    return multiply(Numbers.of(weight), a);
  }

  Array multiply(Array a, Array b) {
    return zip(a, b, (x, y) -> x * y, terms::product);
  }

  Array divide(Array a, Array b) {
    return zip(
        a,
        b,
        (x, y) -> x / y,
        (x, y) ->
            terms.product(
                x, y.isNumber() ? terms.number(1 / y.number()) : terms.call(new Power(-1), y)));
  }

  Array power(Array a, Array b) {
    return zip(a, b, Math::pow, this::power);
  }

  private Term power(Term base, Term exponent) {
    if (exponent.isNumber() && Double.isFinite(exponent.number())) {
      double p = exponent.number();
      return p == 0 ? terms.number(1) : p == 1 ? base : terms.call(new Power(p), base);
    }
    return base.isNumber() && base.number() > 0
        ? terms.call(new Exp(), terms.times(Math.log(base.number()), exponent))
        : terms.call(NonConvex.POWER, base, exponent);
  }

  private Array zip(
      Array a, Array b, DoubleBinaryOperator onNumbers, BinaryOperator<Term> onTerms) {
    // Generators spend their time on scalars.
    if (a instanceof Numbers p
        && b instanceof Numbers q
        && p.shape().rank() + q.shape().rank() == 0) {
      double value = onNumbers.applyAsDouble(p.values()[0], q.values()[0]);
      if (!Double.isNaN(value)) {
        return Numbers.of(value);
      }
    }
    return map(
        List.of(a, b),
        x -> onNumbers.applyAsDouble(x[0], x[1]),
        x -> onTerms.apply(x.get(0), x.get(1)));
  }

  /** The atom, by element. */
  Array map(Atom atom, Array... arguments) {
    return map(List.of(arguments), atom::value, x -> terms.call(atom, x));
  }

  /** A function by element, of arguments that are stretched to one shape. */
  Array map(
      List<Array> arguments,
      ToDoubleFunction<double[]> onNumbers,
      Function<List<Term>, Term> onTerms) {
    Shape shape = arguments.stream().map(Array::shape).reduce(Shape.SCALAR, Broadcast::shape);
    boolean constant = arguments.stream().allMatch(Numbers.class::isInstance);
    requireSize(shape.volume(), constant);
    if (constant) {
      return compute(shape, arguments, onNumbers);
    }
    List<Term> elements = new ArrayList<>();
    for (int i = 0, size = shape.size(); i < size; i++) {
      List<Term> at = new ArrayList<>();
      for (Array argument : arguments) {
        at.add(argument.term(Broadcast.source(argument.shape(), shape, i), terms));
      }
      elements.add(onTerms.apply(at));
    }
    return Array.of(shape, elements);
  }

  private static Numbers compute(
      Shape shape, List<Array> arguments, ToDoubleFunction<double[]> function) {
    double[] result = new double[shape.size()];
    double[][] cells = arguments.stream().map(a -> ((Numbers) a).values()).toArray(double[][]::new);
    double[] at = new double[cells.length];
    for (int i = 0; i < result.length; i++) {
      for (int k = 0; k < at.length; k++) {
        at[k] =
            cells[k][
                cells[k].length == result.length
                    ? i
                    : Broadcast.source(arguments.get(k).shape(), shape, i)];
      }
      result[i] = function.applyAsDouble(at);
      if (Double.isNaN(result[i])) {
        throw new Fault(
            "the result is not a number, for "
                + String.join(" and ", Arrays.stream(at).limit(3).mapToObj(Words::number).toList()),
            "look for 0 / 0, inf - inf, or the log or root of a negative number");
      }
    }
    return new Numbers(shape, result);
  }

  /** The sum of all elements. */
  Array sum(Array a) {
    if (a instanceof Numbers constants) {
      return Array.of(terms.combine().add(Vectors.sum(constants.values())).build());
    }
    Combination sum = terms.combine();
    a.terms(terms).forEach(term -> sum.add(1, term));
    return Array.of(joinMeans(sum.build()));
  }

  /** Σ E(aₖ) = E(Σ aₖ), so that E(r) @ x is one measure of one loss. */
  private Term joinMeans(Term term) {
    Term.Sum sum = Terms.asSum(term);
    if (sum.size() < 2
        || Long.bitCount(term.measured()) != 1
        || !sum.children().stream().allMatch(Term.Expectation.class::isInstance)) {
      return term;
    }
    Combination body = terms.combine();
    for (int k = 0; k < sum.size(); k++) {
      body.add(sum.coefficient(k), ((Term.Expectation) sum.item(k)).body());
    }
    return terms.combine().add(sum.constant()).add(1, terms.expectation(body.build())).build();
  }

  /** a @ b. */
  Array matrixProduct(Array a, Array b) {
    Shape left = a.shape();
    Shape right = b.shape();
    if (left.rank() == 0 || right.rank() == 0) {
      if (a.size() == 1 && b.size() == 1) {
        return sum(multiply(a, b));
      }
      throw new Fault(
          "@ needs vectors or matrices, not " + left.describe() + " and " + right.describe(),
          "multiply by a scalar with *");
    }
    int inner = left.extent(left.rank() - 1);
    if (inner != right.extent(0)) {
      throw new Fault(
          "@ cannot multiply " + left.describe() + " by " + right.describe(),
          "the last axis of the left must be as long as the first of the right");
    }
    List<Integer> extents = new ArrayList<>(left.extents().subList(0, left.rank() - 1));
    extents.addAll(right.extents().subList(1, right.rank()));
    List<List<String>> labels = new ArrayList<>(left.labels().subList(0, left.rank() - 1));
    labels.addAll(right.labels().subList(1, right.rank()));
    Shape shape = new Shape(extents, labels);
    int columns = right.rank() == 2 ? right.extent(1) : 1;
    requireSize(shape.volume(), a instanceof Numbers && b instanceof Numbers);
    if (a instanceof Numbers x && b instanceof Numbers y) {
      Limits.require(
          shape.volume() * inner, 1000 * Limits.NUMBERS, "multiplications in one product");
      return map(
          List.of(
              new Numbers(shape, product(x.values(), y.values(), shape.size(), inner, columns))),
          v -> v[0],
          v -> v.get(0));
    }
    Limits.require(shape.volume() * inner, 10 * Limits.NUMBERS, "multiplications in one product");
    List<Term> elements = new ArrayList<>();
    for (int e = 0, size = shape.size(); e < size; e++) {
      Combination sum = terms.combine();
      for (int k = 0; k < inner; k++) {
        addProduct(sum, a, e / columns * inner + k, b, k * columns + e % columns);
      }
      elements.add(joinMeans(sum.build()));
    }
    return Array.of(shape, elements);
  }

  private void addProduct(Combination sum, Array a, int i, Array b, int j) {
    if (a instanceof Numbers x) {
      sum.add(x.values()[i], b.term(j, terms));
    } else if (b instanceof Numbers y) {
      sum.add(y.values()[j], a.term(i, terms));
    } else {
      sum.add(1, terms.product(a.term(i, terms), b.term(j, terms)));
    }
  }

  private static double[] product(double[] a, double[] b, int size, int inner, int columns) {
    double[] result = new double[size];
    for (int row = 0; row * columns < size; row++) {
      for (int k = 0; k < inner; k++) {
        double weight = a[row * inner + k];
        for (int j = 0; j < columns; j++) {
          result[row * columns + j] += weight * b[k * columns + j];
        }
      }
    }
    return result;
  }

  /** The arrays' elements one after another, in that shape. */
  Array join(Shape shape, List<Array> parts) {
    boolean constant = parts.stream().allMatch(Numbers.class::isInstance);
    requireSize(shape.volume(), constant);
    if (!constant) {
      return Array.of(shape, parts.stream().flatMap(part -> part.terms(terms).stream()).toList());
    }
    double[] cells = new double[shape.size()];
    int at = 0;
    for (Array part : parts) {
      System.arraycopy(((Numbers) part).values(), 0, cells, at, part.size());
      at += part.size();
    }
    return new Numbers(shape, cells);
  }

  /** [a, b, …]: scalars make a vector, and vectors the rows of a matrix. */
  Array stack(List<Array> rows) {
    Shape row = rows.isEmpty() ? Shape.SCALAR : rows.get(0).shape();
    for (Array other : rows) {
      if (other.shape().rank() == 2) {
        throw new Fault(
            "a list cannot hold a matrix, since arrays have at most two axes",
            "stack matrices with concat");
      }
      if (!other.shape().extents().equals(row.extents())) {
        throw new Fault(
            "this list mixes " + row.describe() + " and " + other.describe(),
            "join them end to end with concat");
      }
    }
    return join(
        row.rank() == 0
            ? Shape.vector(rows.size())
            : new Shape(
                List.of(rows.size(), row.extent(0)), List.of(List.of(), row.labels().get(0))),
        rows);
  }

  /** a..b. */
  Numbers range(Value first, Value last) {
    double from = whole(first);
    double count = Math.max(0, whole(last) - from + 1);
    requireNumbers(count);
    double[] values = new double[(int) count];
    Arrays.setAll(values, i -> from + i);
    return Numbers.of(values);
  }

  private static double whole(Value end) {
    if (end instanceof Numbers number && number.size() == 1) {
      double value = number.values()[0];
      if (Math.abs(value - Math.rint(value)) <= CheckTolerances.STANDARD.wholeNumber()) {
        return Math.rint(value);
      }
      throw new Fault(
          "the ends of a range must be whole numbers, not " + Words.number(value),
          "for other steps use linspace(a, b, n)");
    }
    throw new Fault("the ends of a range must be constant scalars", "write 1..n, or 1..rows(data)");
  }
}
