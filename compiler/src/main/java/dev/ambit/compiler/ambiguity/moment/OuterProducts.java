package dev.ambit.compiler.ambiguity.moment;

import dev.ambit.compiler.Spectrum;
import dev.ambit.compiler.normal.Quadratics;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import java.util.ArrayList;
import java.util.List;

/**
 * Recognises a matrix condition that bounds second moments from above, as E(outer(v, v)) << S does.
 */
final class OuterProducts {
  /** A linear function of the random variable, in one row of the matrix. */
  private record Factor(int row, Term line) {}

  private OuterProducts() {}

  /**
   * Whether the matrix's quadratic part is −Σ Mₐᵦ·lₐ·lᵦ·eₐeᵦᵀ for a semidefinite M over such
   * factors. Every semidefinite price then makes it concave.
   */
  static boolean isBoundedAbove(Condition condition) {
    int order = condition.order();
    List<Factor> factors = new ArrayList<>();
    for (int i = 0; i < order; i++) {
      for (Quadratics.Monomial monomial : monomials(condition.terms().get(i * order + i))) {
        for (Term line : List.of(monomial.left(), monomial.right())) {
          if (!factors.contains(new Factor(i, line))) {
            factors.add(new Factor(i, line));
          }
        }
      }
    }
    double[][] weights = new double[factors.size()][factors.size()];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j <= i; j++) {
        for (Quadratics.Monomial monomial : monomials(condition.terms().get(i * order + j))) {
          boolean straight =
              factors.contains(new Factor(i, monomial.left()))
                  && factors.contains(new Factor(j, monomial.right()));
          int a = factors.indexOf(new Factor(i, straight ? monomial.left() : monomial.right()));
          int b = factors.indexOf(new Factor(j, straight ? monomial.right() : monomial.left()));
          if (a < 0 || b < 0) {
            return false;
          }
          double share = i == j ? monomial.weight() / 2 : monomial.weight();
          weights[a][b] -= share;
          weights[b][a] -= share;
        }
      }
    }
    return factors.isEmpty() || Spectrum.factor(weights).isPresent();
  }

  private static List<Quadratics.Monomial> monomials(Term entry) {
    Term.Sum sum = Terms.asSum(entry);
    List<Quadratics.Monomial> all = new ArrayList<>();
    for (int k = 0; k < sum.size(); k++) {
      if (sum.item(k) instanceof Term.Expectation mean) {
        for (Quadratics.Monomial monomial : Quadratics.monomials(mean.body())) {
          all.add(
              new Quadratics.Monomial(
                  sum.coefficient(k) * monomial.weight(), monomial.left(), monomial.right()));
        }
      }
    }
    return all;
  }
}
