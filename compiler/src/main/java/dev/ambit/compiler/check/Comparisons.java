package dev.ambit.compiler.check;

import dev.ambit.compiler.Fault;
import dev.ambit.compiler.Spectrum;
import dev.ambit.compiler.Words;
import dev.ambit.compiler.atom.NonConvex;
import dev.ambit.compiler.check.Value.Array;
import dev.ambit.compiler.check.Value.Conditions;
import dev.ambit.compiler.check.Value.Numbers;
import dev.ambit.compiler.model.Constraint.Row;
import dev.ambit.compiler.model.Shape;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import dev.ambit.syntax.Expression.Relation;
import dev.ambit.syntax.Span;
import java.util.ArrayList;
import java.util.List;

/** Turns one chain of comparisons into conditions. */
final class Comparisons {

  private final Interpreter interpreter;
  private final Terms terms;
  private final Span site;
  private final List<Row> rows = new ArrayList<>();
  private final List<Term> chances = new ArrayList<>();

  private Comparisons(Interpreter interpreter, Span site) {
    this.interpreter = interpreter;
    this.terms = interpreter.terms();
    this.site = site;
  }

  static Value of(
      List<Array> operands, List<Relation> relations, Interpreter interpreter, Span site) {
    Comparisons comparisons = new Comparisons(interpreter, site);
    Shape shape = operands.stream().map(Array::shape).reduce(Shape.SCALAR, Broadcast::shape);
    boolean constant = operands.stream().allMatch(Numbers.class::isInstance);
    interpreter.algebra().requireSize(shape.volume(), constant);
    boolean holds = true;
    for (int k = 0; k < relations.size(); k++) {
      // In a chain the limits are the right side, on whichever side of the middle they stand.
      double side = k == 0 && relations.size() > 1 ? -1 : 1;
      Array left = operands.get(k);
      Array right = operands.get(k + 1);
      Relation relation = relations.get(k);
      if (relation == Relation.SEMIDEFINITE_AT_MOST || relation == Relation.SEMIDEFINITE_AT_LEAST) {
        holds &=
            comparisons.semidefinite(
                left, right, relation == Relation.SEMIDEFINITE_AT_LEAST ? 1 : -1, side, shape);
      } else if (constant) {
        holds &= holds((Numbers) left, relation, (Numbers) right, shape);
      } else {
        comparisons.elementwise(left, relation, right, side, shape);
      }
    }
    return constant
        ? new Value.Truth(holds)
        : new Conditions(shape, comparisons.rows, comparisons.chances);
  }

  /** What a constraint or a {@code where} needs; a false comparison of constants is 1 ≤ 0. */
  static Conditions require(Value value, Terms terms, Span site) {
    if (value instanceof Value.Truth truth) {
      Row impossible = new Row(Condition.nonpositive(terms.number(1), site), 0, 0);
      return new Conditions(
          Shape.SCALAR, truth.holds() ? List.of() : List.of(impossible), List.of());
    }
    if (value instanceof Conditions conditions) {
      return conditions;
    }
    throw new Fault(
            "this is " + value.describe() + ", where a comparison is needed",
            "compare it with <=, >= or ==")
        .at(site);
  }

  private static boolean holds(Numbers left, Relation relation, Numbers right, Shape shape) {
    for (int i = 0, size = shape.size(); i < size; i++) {
      double a = left.values()[Broadcast.source(left.shape(), shape, i)];
      double b = right.values()[Broadcast.source(right.shape(), shape, i)];
      boolean equal =
          a == b
              || (Double.isFinite(a - b)
                  && Math.abs(a - b) <= CheckTolerances.STANDARD.equality() * Math.abs(b));
      boolean holds =
          switch (relation) {
            case LESS -> a < b;
            case GREATER -> a > b;
            case AT_MOST -> a < b || equal;
            case AT_LEAST -> a > b || equal;
            default -> equal;
          };
      if (!holds) {
        return false;
      }
    }
    return true;
  }

  private void elementwise(Array left, Relation relation, Array right, double side, Shape shape) {
    if (relation == Relation.LESS || relation == Relation.GREATER) {
      throw new Fault(
          "a strict inequality has no best solution, so only constants can be compared with < or >",
          "write <= or >=");
    }
    double sign = relation == Relation.AT_LEAST ? -1 : 1;
    for (int i = 0, size = shape.size(); i < size; i++) {
      Term a = left.term(Broadcast.source(left.shape(), shape, i), terms);
      Term b = right.term(Broadcast.source(right.shape(), shape, i), terms);
      if (relation != Relation.EQUAL && chance(sign > 0 ? a : b, sign > 0 ? b : a, i)) {
        continue;
      }
      Term excess = terms.combine().add(sign, a).add(-sign, b).build();
      double constant = Terms.asSum(excess).constant();
      if (Double.isInfinite(constant)) {
        if (constant < 0 && relation != Relation.EQUAL) {
          continue;
        }
        excess = terms.number(1);
      }
      Condition.Kind kind =
          relation == Relation.EQUAL ? Condition.Kind.ZERO : Condition.Kind.NONPOSITIVE;
      rows.add(new Row(new Condition(kind, List.of(excess), site), i, -sign * side));
    }
  }

  /** level ≤ prob(g ≤ 0) follows from cvar(g, level) ≤ 0. */
  private boolean chance(Term level, Term probability, int slot) {
    if (!level.isNumber()
        || !(probability instanceof Term.Expectation mean)
        || !(mean.body() instanceof Term.Call indicator)
        || indicator.atom() != NonConvex.INDICATOR) {
      return false;
    }
    double p = level.number();
    if (p < 0 || p > 1) {
      throw new Fault(
          "a probability lies between 0 and 1, not at " + Words.number(p), "write 0.95 for 95%");
    }
    Term excess = terms.max(indicator.children());
    if (p > 0) {
      Term risk =
          p == 1
              ? excess
              : ((Array)
                      interpreter.callStandard(
                          "cvar", List.of(Array.of(excess), Numbers.of(p)), site))
                  .term(0, terms);
      rows.add(new Row(Condition.nonpositive(risk, site), slot, Double.NaN));
    }
    chances.add(probability);
    return true;
  }

  /** sign·(left − right) ⪰ 0. Gives its truth if it is constant. */
  private boolean semidefinite(Array left, Array right, double sign, double side, Shape shape) {
    boolean square = shape.size() == 1 || (shape.rank() == 2 && shape.extent(0) == shape.extent(1));
    for (Array operand : List.of(left, right)) {
      boolean zero =
          operand instanceof Numbers numbers && numbers.size() == 1 && numbers.values()[0] == 0;
      if (!square || shape.size() == 0 || (operand.size() != shape.size() && !zero)) {
        throw new Fault(
            "<< and >> compare square matrices of one size, not "
                + left.describe()
                + " and "
                + right.describe(),
            "for a multiple of the identity write c * eye(n)");
      }
    }
    Array slack = interpreter.algebra().times(sign, interpreter.algebra().add(left, -1, right));
    if (slack instanceof Numbers numbers) {
      boolean holds =
          Spectrum.factor(shape.rank() == 2 ? numbers.rows() : new double[][] {numbers.values()})
              .isPresent();
      rows.addAll(require(new Value.Truth(holds), terms, site).rows());
      return holds;
    }
    List<Term> entries = slack.terms(terms);
    for (Term asymmetry : asymmetries(entries, terms)) {
      rows.add(new Row(new Condition(Condition.Kind.ZERO, List.of(asymmetry), site), 0, 0));
    }
    rows.add(new Row(new Condition(Condition.Kind.SEMIDEFINITE, entries, site), 0, -sign * side));
    return true;
  }

  /** The differences across the diagonal that are not 0 whatever the decisions. */
  static List<Term> asymmetries(List<Term> entries, Terms terms) {
    int order = (int) Math.round(Math.sqrt(entries.size()));
    double scale =
        entries.stream()
            .mapToDouble(entry -> Math.abs(Terms.asSum(entry).constant()))
            .max()
            .orElse(0);
    List<Term> result = new ArrayList<>();
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < i; j++) {
        Term difference = terms.plus(entries.get(i * order + j), -1, entries.get(j * order + i));
        if (!difference.isNumber()) {
          result.add(difference);
        } else if (Math.abs(difference.number()) > CheckTolerances.STANDARD.symmetry() * scale) {
          throw new Fault(
              "this matrix is not symmetric: see row " + (i + 1) + ", column " + (j + 1),
              "its symmetric part is (A + transpose(A)) / 2");
        }
      }
    }
    return result;
  }
}
