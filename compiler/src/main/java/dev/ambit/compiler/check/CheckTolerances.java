package dev.ambit.compiler.check;

/**
 * How exactly the constants of a model must meet what the language asks of them.
 *
 * @param equality constants, or a sample and the edge of its support, that differ by this share of
 *     their size are equal
 * @param wholeNumber an index or the end of a range may be this far from a whole number, as 0.1 *
 *     30 is
 * @param symmetry a matrix in an inequality may be asymmetric by this share of its largest entry
 * @param singularPivot a pivot of a scaled matrix below this leaves its inverse no digits worth
 *     having
 * @param quantile the absolute error of a computed quantile
 * @param slopeBounds bounds on a coherent loss's slope that cross by this share still agree
 * @param convexity a slope found by differences may fall by this share in a convex function
 */
record CheckTolerances(
    double equality,
    double wholeNumber,
    double symmetry,
    double singularPivot,
    double quantile,
    double slopeBounds,
    double convexity) {
  static final CheckTolerances STANDARD =
      new CheckTolerances(
          /* equality= */ 1e-12,
          /* wholeNumber= */ 1e-9,
          /* symmetry= */ 1e-9,
          /* singularPivot= */ 1e-13,
          /* quantile= */ 1e-12,
          /* slopeBounds= */ 1e-9,
          /* convexity= */ 1e-7);
}
