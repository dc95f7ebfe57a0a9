package dev.ambit.solver;

import static dev.ambit.solver.DriverTolerances.TOLERANCES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The linear rows that hold integer columns only, and what they say without any solve. */
final class IntegerRows {
  private static final int PASSES = 3;

  /** A coefficient of the k-th integer column. */
  private record Term(int k, double weight) {}

  private record Row(int index, boolean equation, double right, List<Term> terms) {}

  private final List<Row> rows = new ArrayList<>();
  private final int count;

  IntegerRows(ConeProgram program) {
    count = program.integers().length;
    Row[] byIndex = new Row[program.b().length];
    RowSense[] senses = RowSense.ofRows(program);
    for (int i = 0; i < senses.length; i++) {
      if (senses[i] != RowSense.CONIC) {
        byIndex[i] = new Row(i, senses[i] == RowSense.EQUATION, program.b()[i], new ArrayList<>(0));
      }
    }
    SparseMatrix a = program.a();
    for (int j = 0; j < a.columns(); j++) {
      int k = Arrays.binarySearch(program.integers(), j);
      for (int p = a.columnStart()[j]; p < a.columnStart()[j + 1]; p++) {
        int i = a.rowIndex()[p];
        if (a.values()[p] != 0 && k < 0) {
          byIndex[i] = null;
        } else if (a.values()[p] != 0 && byIndex[i] != null) {
          byIndex[i].terms().add(new Term(k, a.values()[p]));
        }
      }
    }
    Arrays.stream(byIndex).filter(row -> row != null && !row.terms().isEmpty()).forEach(rows::add);
  }

  /** The box that these rows allow, or nothing if no whole point can fit. */
  Optional<Box> box() {
    if (rows.stream().anyMatch(row -> row.equation() && indivisible(row))) {
      return Optional.empty();
    }
    Box everything = new Box(new double[count], new double[count]);
    Arrays.fill(everything.lower(), Double.NEGATIVE_INFINITY);
    Arrays.fill(everything.upper(), Double.POSITIVE_INFINITY);
    return tighten(everything);
  }

  /** The part of a box that these rows allow, or nothing if no whole point in it can fit. */
  Optional<Box> tighten(Box box) {
    Box result = new Box(box.lower().clone(), box.upper().clone());
    for (int pass = 0; pass < PASSES; pass++) {
      for (Row row : rows) {
        if (!tighten(result, row, 1) || (row.equation() && !tighten(result, row, -1))) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(result);
  }

  /** In sign·row ≤ sign·right, no term can exceed what the others leave at their least. */
  private static boolean tighten(Box box, Row row, int sign) {
    double room = sign * row.right();
    double size = Math.abs(room);
    int endless = 0;
    for (Term term : row.terms()) {
      double least = least(box, term, sign);
      room -= Double.isFinite(least) ? least : 0;
      size += Double.isFinite(least) ? Math.abs(least) : 0;
      endless += Double.isFinite(least) ? 0 : 1;
    }
    room += TOLERANCES.presolveRounding() * size;
    for (Term term : row.terms()) {
      double least = least(box, term, sign);
      if (endless == (Double.isFinite(least) ? 0 : 1)) {
        int k = term.k();
        double limit = (room + (Double.isFinite(least) ? least : 0)) / (sign * term.weight());
        if (sign * term.weight() > 0) {
          box.upper()[k] = Math.min(box.upper()[k], Math.floor(limit));
        } else {
          box.lower()[k] = Math.max(box.lower()[k], Math.ceil(limit));
        }
        if (box.lower()[k] > box.upper()[k]) {
          return false;
        }
      }
    }
    return true;
  }

  private static double least(Box box, Term term, int sign) {
    double weight = sign * term.weight();
    return weight * (weight > 0 ? box.lower() : box.upper())[term.k()];
  }

  /** Whole weights sum to multiples of their divisor. Branching never ends on 2x − 2y = 1. */
  private static boolean indivisible(Row row) {
    double divisor = 0;
    for (Term term : row.terms()) {
      double next = Math.abs(term.weight());
      if (next != Math.rint(next) || next > TOLERANCES.largestWhole()) {
        return false;
      }
      while (next != 0) {
        double rest = divisor % next;
        divisor = next;
        next = rest;
      }
    }
    double quotient = row.right() / divisor;
    return Math.abs(quotient - Math.rint(quotient))
        > TOLERANCES.presolveRounding() * Math.max(1, Math.abs(quotient));
  }

  /** With the integers fixed these rows hold no decision, so they have no price. */
  void clearDuals(double[] y) {
    if (y.length > 0) {
      rows.forEach(row -> y[row.index()] = 0);
    }
  }
}
