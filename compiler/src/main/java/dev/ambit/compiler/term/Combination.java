package dev.ambit.compiler.term;

import dev.ambit.compiler.Fault;
import dev.ambit.compiler.Rounding;
import dev.ambit.compiler.term.Term.Sum;
import java.util.Arrays;
import java.util.List;

/** A sum being collected. */
public final class Combination {

  private final Terms terms;
  private double constant;
  private Term[] items = new Term[4];
  private double[] coefficients = new double[4];
  private int count;

  Combination(Terms terms) {
    this.terms = terms;
  }

  public Combination add(double value) {
    constant += value;
    return this;
  }

  public Combination add(double weight, Term term) {
    if (weight == 0) {
      return this;
    }
    if (term instanceof Sum sum) {
      constant += sum.constant() == 0 ? 0 : weight * sum.constant();
      for (int k = 0; k < sum.size(); k++) {
        append(weight * sum.coefficient(k), sum.item(k));
      }
    } else {
      append(weight, term);
    }
    return this;
  }

  private void append(double weight, Term term) {
    if (!Double.isFinite(weight)) {
      throw notFinite();
    }
    if (count == items.length) {
      items = Arrays.copyOf(items, 2 * count);
      coefficients = Arrays.copyOf(coefficients, 2 * count);
    }
    items[count] = term;
    coefficients[count++] = weight;
  }

  /** The sum with like terms joined, in the order of their making. */
  public Term build() {
    if (Double.isNaN(constant)) {
      throw notFinite();
    }
    long[] order = new long[count];
    for (int k = 0; k < count; k++) {
      order[k] = (long) items[k].id << 32 | k;
    }
    Arrays.sort(order);
    Term[] joined = new Term[count];
    double[] weights = new double[count];
    int size = 0;
    int k = 0;
    while (k < count) {
      Term item = items[(int) order[k]];
      double total = 0;
      double scale = 0;
      for (; k < count && items[(int) order[k]].equals(item); k++) {
        total += coefficients[(int) order[k]];
        scale += Math.abs(coefficients[(int) order[k]]);
      }
      if (Math.abs(total) > Rounding.STANDARD.cancellation() * scale) {
        joined[size] = item;
        weights[size++] = total;
      }
    }
    if (size == 1 && weights[0] == 1 && constant == 0) {
      return joined[0];
    }
    return terms.sum(
        constant + 0.0, Arrays.copyOf(weights, size), List.of(Arrays.copyOf(joined, size)));
  }

  private static Fault notFinite() {
    return new Fault(
        "a coefficient here is infinite or not a number",
        "look for a division by 0 or an overflow");
  }
}
