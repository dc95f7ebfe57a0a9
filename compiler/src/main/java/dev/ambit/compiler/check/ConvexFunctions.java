package dev.ambit.compiler.check;

import dev.ambit.compiler.Fault;
import dev.ambit.compiler.Spectrum;
import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.Words;
import dev.ambit.compiler.atom.Atom;
import dev.ambit.compiler.atom.Exp;
import dev.ambit.compiler.atom.ExpLoss;
import dev.ambit.compiler.atom.GeometricMean;
import dev.ambit.compiler.atom.Huber;
import dev.ambit.compiler.atom.LargestEigenvalue;
import dev.ambit.compiler.atom.Log;
import dev.ambit.compiler.atom.LogDeterminant;
import dev.ambit.compiler.atom.LogSumExp;
import dev.ambit.compiler.atom.Max;
import dev.ambit.compiler.atom.Norm;
import dev.ambit.compiler.atom.Power;
import dev.ambit.compiler.atom.QuadOverLin;
import dev.ambit.compiler.atom.RelativeEntropy;
import dev.ambit.compiler.check.Value.Array;
import dev.ambit.compiler.check.Value.Numbers;
import dev.ambit.compiler.model.Shape;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The convex and concave functions, each in terms of an atom. */
final class ConvexFunctions {
  static final List<Builtin> ALL =
      List.of(
          Builtin.of(
              "max",
              "x, …",
              "The largest element of one argument, or the larger by element of several.",
              a -> extreme(a, 1)),
          Builtin.of(
              "min",
              "x, …",
              "The smallest element of one argument, or the smaller by element of several.",
              a -> extreme(a, -1)),
          Builtin.of("abs", "x", "The absolute value.", a -> abs(a, a.array("x"))),
          Builtin.of(
              "pos",
              "x",
              "max(x, 0).",
              a -> a.algebra().map(Max.PLAIN, a.array("x"), Numbers.of(0))),
          elementwise("exp", "The exponential.", new Exp()),
          elementwise("log", "The natural logarithm.", new Log()),
          elementwise("sqrt", "The square root.", new Power(0.5)),
          Builtin.of(
              "softplus",
              "x",
              "log(1 + exp(x)).",
              a -> a.algebra().map(new LogSumExp("softplus"), Numbers.of(0), a.array("x"))),
          Builtin.of(
              "exp_loss",
              "x, alpha",
              "(exp(alpha * x) - 1) / alpha, and x at alpha = 0.",
              ConvexFunctions::expLoss),
          Builtin.of(
              "huber",
              "x, m = 1",
              "x^2 within m, and 2 * m * abs(x) - m^2 outside.",
              a ->
                  a.algebra()
                      .map(
                          new Huber(
                              a.has("m")
                                  ? a.number("m", "positive", m -> m > 0 && Double.isFinite(m))
                                  : 1),
                          a.array("x"))),
          Builtin.of(
              "rel_entr",
              "x, y",
              "x * log(x / y).",
              a -> a.algebra().map(new RelativeEntropy("rel_entr"), a.array("x"), a.array("y"))),
          Builtin.of(
              "entropy",
              "x",
              "-x * log(x), by element.",
              a ->
                  a.algebra()
                      .times(
                          -1,
                          a.algebra()
                              .map(new RelativeEntropy("entropy"), a.array("x"), Numbers.of(1)))),
          Builtin.of(
              "logsumexp",
              "x",
              "log(sum(exp(x))).",
              a -> reduce(a, new LogSumExp("logsumexp"), a.array("x"))),
          Builtin.of(
              "geo_mean",
              "x",
              "The geometric mean.",
              a -> reduce(a, new GeometricMean(), a.array("x"))),
          Builtin.of(
              "norm",
              "x, p = 2",
              "The p-norm of all elements, for p from 1 to inf.",
              ConvexFunctions::norm),
          Builtin.of(
              "quad_form", "x, Q", "x @ Q @ x for a semidefinite Q.", ConvexFunctions::quadForm),
          Builtin.of(
              "quad_over_lin",
              "x, y",
              "sum(x^2) / y for a positive scalar y.",
              a -> quadOverLin(a.terms(), a.elements("x"), a.scalar("y"))),
          Builtin.of(
              "lambda_max",
              "A",
              "The largest eigenvalue of a matrix's symmetric part.",
              a -> reduce(a, new LargestEigenvalue(a.order("A")), symmetricPart(a, "A"))),
          Builtin.of(
              "logdet",
              "A",
              "The log of the determinant of a matrix's symmetric part, which must be positive definite.",
              a -> reduce(a, new LogDeterminant(a.order("A")), symmetricPart(a, "A"))));

  private ConvexFunctions() {}

  private static Builtin elementwise(String name, String documentation, Atom atom) {
    return Builtin.of(name, "x", documentation, a -> a.algebra().map(atom, a.array("x")));
  }

  /** The atom of all elements. */
  private static Array reduce(Arguments a, Atom atom, Array x) {
    if (x.size() == 0) {
      throw a.wrong("x", "at least one element", "an empty list");
    }
    if (x instanceof Numbers numbers) {
      double value = atom.value(numbers.values());
      if (Double.isNaN(value)) {
        throw Terms.undefined(atom);
      }
      return Numbers.of(value);
    }
    return Array.of(a.terms().call(atom, x.terms(a.terms())));
  }

  private static Array extreme(Arguments a, double sign) {
    Array[] signed = a.arrays().stream().map(x -> a.algebra().times(sign, x)).toArray(Array[]::new);
    return a.algebra()
        .times(
            sign,
            signed.length == 1
                ? reduce(a, Max.PLAIN, signed[0])
                : a.algebra().map(Max.PLAIN, signed));
  }

  private static Array abs(Arguments a, Array x) {
    return a.algebra().map(List.of(x), v -> Math.abs(v[0]), v -> a.terms().abs(v.get(0)));
  }

  private static Value expLoss(Arguments a) {
    double scale = 1 / a.nonnegative("alpha");
    return Double.isInfinite(scale)
        ? a.array("x")
        : a.algebra().map(new ExpLoss(), a.array("x"), Numbers.of(scale));
  }

  /** The norms 1 and inf are written with max, so that they have pieces. */
  private static Value norm(Arguments a) {
    double p = a.exponent("p", 2);
    Array x = a.array("x");
    if (p == 1 || x.size() <= 1) {
      return a.algebra().sum(abs(a, x));
    }
    return Double.isInfinite(p) ? reduce(a, Max.PLAIN, abs(a, x)) : reduce(a, new Norm(p), x);
  }

  private static Array quadOverLin(Terms terms, List<Term> x, Term y) {
    if (y.isNumber() && !(y.number() > 0)) {
      throw new Fault(
          "the divisor of quad_over_lin must be positive, not " + Words.number(y.number()),
          "write quad_over_lin(x, y) with y > 0");
    }
    List<Term> arguments = new ArrayList<>(List.of(y));
    arguments.addAll(x);
    return x.isEmpty() ? Numbers.of(0) : Array.of(terms.call(new QuadOverLin(), arguments));
  }

  private static Array symmetricPart(Arguments a, String name) {
    return a.algebra()
        .times(0.5, a.algebra().add(a.array(name), 1, AffineFunctions.transpose(a.array(name))));
  }

  /** x·Q·x = ±‖Fx‖², where ±Q = FᵀF. */
  private static Value quadForm(Arguments a) {
    int n = a.order("Q");
    if (a.array("x").size() != n) {
      throw a.wrong("x", "a vector of " + n + ", to fit Q", a.array("x").describe());
    }
    Array x = a.array("x").gather(Shape.vector(n), Vectors.range(n));
    Array q = symmetricPart(a, "Q").gather(Shape.matrix(n, n), Vectors.range(n * n));
    if (q instanceof Numbers matrix && x instanceof Value.Symbolic symbolic) {
      for (double sign : new double[] {1, -1}) {
        Optional<double[][]> factors =
            Spectrum.factor(((Numbers) a.algebra().times(sign, matrix)).rows());
        if (factors.isPresent()) {
          List<Term> entries =
              Arrays.stream(factors.get())
                  .map(f -> a.algebra().matrixProduct(Numbers.of(f), x).term(0, a.terms()))
                  .toList();
          return a.algebra().times(sign, quadOverLin(a.terms(), entries, a.terms().number(1)));
        }
      }
      if (symbolic.elements().stream().anyMatch(Term::decided)) {
        throw new Fault(
            "the matrix of quad_form is not positive semidefinite: it has the eigenvalue "
                + Words.number(Spectrum.of(matrix.rows()).smallest()),
            "only a semidefinite matrix gives a convex or concave function; if its digits were rounded, write nearest_psd(Q)");
      }
    }
    return a.algebra().matrixProduct(x, a.algebra().matrixProduct(q, x));
  }
}
