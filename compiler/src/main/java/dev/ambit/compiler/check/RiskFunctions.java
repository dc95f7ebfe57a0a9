package dev.ambit.compiler.check;

import dev.ambit.compiler.Fault;
import dev.ambit.compiler.Limits;
import dev.ambit.compiler.Words;
import dev.ambit.compiler.atom.ExpLoss;
import dev.ambit.compiler.atom.Max;
import dev.ambit.compiler.atom.NonConvex;
import dev.ambit.compiler.atom.QuadOverLin;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.check.Value.Array;
import dev.ambit.compiler.evaluate.ClosedForms;
import dev.ambit.compiler.evaluate.Derivative;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Term.Local;
import dev.ambit.compiler.term.Term.Measure.Traits;
import dev.ambit.compiler.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/** The built-in risk measures, and the piecewise-linear stand-ins for a loss function. */
final class RiskFunctions {
  static final List<Builtin> ALL =
      List.of(
          Builtin.of(
              "E", "L", "The expectation, by element.", a -> each(a, "L", a.terms()::expectation)),
          Builtin.of("std", "L", "The standard deviation.", RiskFunctions::std),
          Builtin.of("evar", "L, level", "The entropic value at risk.", RiskFunctions::evar),
          Builtin.of(
              "prob",
              "condition",
              "The probability that all of a comparison holds.",
              RiskFunctions::probability),
          Builtin.of(
              "worst",
              "e",
              "In a report, the largest value over the ambiguity set.",
              RiskFunctions::worst),
          Builtin.of(
              "tangents",
              "l, points",
              "The largest of the tangents of l at the points, which is at most l.",
              a -> lines(a, true)),
          Builtin.of(
              "chords",
              "l, points",
              "The largest of the chords of l between neighbouring points, which is at least l between them.",
              a -> lines(a, false)));

  private RiskFunctions() {}

  private static Value each(Arguments a, String name, UnaryOperator<Term> function) {
    return a.algebra().map(List.of(a.array(name)), x -> x[0], x -> function.apply(x.get(0)));
  }

  private static Value worst(Arguments a) {
    a.elements("e").forEach(Convexity::requireSeparateRandoms);
    return each(a, "e", a.terms()::worst);
  }

  /** std(L) = min over m, s of s/2 + E((L − m)²/s)/2. */
  private static Value std(Arguments a) {
    BiFunction<Terms, Term, Term> measure =
        (terms, loss) -> {
          if (loss.free() == 0) {
            return terms.number(0);
          }
          Local m = terms.local(Sign.UNKNOWN, 0);
          Local s = terms.local(Sign.NONNEGATIVE, 0);
          Term spread =
              terms.expectation(terms.call(new QuadOverLin(), s, terms.plus(loss, -1, m)));
          return terms.canonical(
              terms.minimum(
                  List.of(m, s),
                  terms.combine().add(0.5, s).add(0.5, spread).build(),
                  List.of(),
                  false));
        };
    return Calls.measure(
        a.array("L"), a.terms(), new Traits("std", measure, ClosedForms::std, Double.NaN));
  }

  /** evar(L) = min over t and u ≥ 0 of t + E(u·(exp((L − t)/u) − 1)) − u·log(1 − level). */
  private static Value evar(Arguments a) {
    double level =
        a.number("level", "at least 0 and below 1, such as 0.95", value -> value >= 0 && value < 1);
    if (level == 0) {
      return each(a, "L", a.terms()::expectation);
    }
    BiFunction<Terms, Term, Term> measure =
        (terms, loss) -> {
          if (loss.free() == 0) {
            return loss;
          }
          Local t = terms.local(Sign.UNKNOWN, 0);
          Local u = terms.local(Sign.NONNEGATIVE, 0);
          Term excess = terms.expectation(terms.call(new ExpLoss(), terms.plus(loss, -1, t), u));
          return terms.canonical(
              terms.minimum(
                  List.of(t, u),
                  terms.combine().add(1, t).add(1, excess).add(-Math.log1p(-level), u).build(),
                  List.of(),
                  false));
        };
    return Calls.measure(
        a.array("L"),
        a.terms(),
        new Traits(
            "evar",
            measure,
            (losses, weights) -> ClosedForms.evar(losses, weights, level),
            Double.NaN));
  }

  private static Value probability(Arguments a) {
    Value.Conditions event =
        Comparisons.require(a.value("condition"), a.terms(), a.interpreter().place(a.span()));
    List<Term> excesses = new ArrayList<>();
    for (var row : event.rows()) {
      if (row.condition().kind() != Condition.Kind.NONPOSITIVE) {
        throw new Fault("prob takes inequalities only", "write prob(a <= b)");
      }
      excesses.add(row.condition().term());
    }
    if (excesses.isEmpty()) {
      return Value.Numbers.of(1);
    }
    Term excess = a.terms().max(excesses);
    if (excess.free() == 0 && excess.decided()) {
      throw new Fault("this condition mentions no random variable", "state it without prob");
    }
    return Array.of(a.terms().expectation(a.terms().call(NonConvex.INDICATOR, excesses)));
  }

  /** A function of one number that mentions no decision and no random variable. */
  static Term fixedFunction(Arguments a, String name, Local z) {
    Term body = a.apply(name, z);
    boolean fixed =
        (body.free() | body.measured()) == 0 && body.locals().stream().allMatch(z::equals);
    if (!fixed || body.needsSolver()) {
      throw a.wrong(
          name,
          "a function of its argument alone",
          "one that depends on a decision or a random variable");
    }
    return body;
  }

  private static Value lines(Arguments a, boolean tangents) {
    Local z = a.terms().local(Sign.UNKNOWN, 0);
    Term l = fixedFunction(a, "l", z);
    double[] points = Arrays.stream(a.vector("points")).sorted().distinct().toArray();
    Limits.require(points.length, Limits.PIECES, "pieces");
    int count = tangents ? points.length : points.length - 1;
    if (count < 1) {
      throw a.wrong(
          "points", tangents ? "at least one" : "at least two different numbers", "fewer");
    }
    double[] slopes = new double[count];
    double[] intercepts = new double[count];
    for (int k = 0; k < count; k++) {
      Derivative here = new Derivative(z, points[k]);
      slopes[k] =
          tangents
              ? here.slope(l)
              : (new Derivative(z, points[k + 1]).value(l) - here.value(l))
                  / (points[k + 1] - points[k]);
      intercepts[k] = here.value(l) - slopes[k] * points[k];
      if (!Double.isFinite(intercepts[k])) {
        throw new Fault(
            "the loss has no finite value or slope near " + Words.number(points[k]),
            "keep the points inside its domain");
      }
      if (k > 0
          && slopes[k]
              < slopes[k - 1] - CheckTolerances.STANDARD.convexity() * Math.abs(slopes[k - 1])) {
        throw new Fault(
            "the loss is not convex: its slope falls near " + Words.number(points[k]),
            "for a concave utility u, use z -> -u(-z)");
      }
    }
    return Builtin.of(
        tangents ? "tangents" : "chords",
        "z",
        "",
        call -> {
          Array[] pieces = new Array[count];
          Arrays.setAll(
              pieces,
              k -> call.algebra().add(Value.Numbers.of(intercepts[k]), slopes[k], call.array("z")));
          return call.algebra().map(Max.PLAIN, pieces);
        });
  }
}
