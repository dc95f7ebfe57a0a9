package dev.ambit.solver.ipm.algebra;

/**
 * The thresholds of the ordering, the factorisation and the eigenvalues. Absolute ones suppose a
 * matrix whose typical entry is 1.
 *
 * @param denseShare of the nodes left: once a pivot reaches this many, the rest fills in, and is
 *     factored densely
 * @param pivotFloor absolute: added to every pivot, so that none is 0
 * @param unsupportedPivot absolute: added to a pivot that has nothing else, about √ulp to balance
 *     its bias against growth
 * @param relativeRegularisation of a diagonal entry, times the regularisation: added too, since a
 *     large entry would absorb the absolute part
 * @param pivotNoise of the terms summed into a pivot: a smaller pivot is rounding noise
 * @param pivotReplacement of the same terms: what such a pivot is raised by, to stand clear of that
 *     noise
 * @param singlePivot of the largest entry that joins a pivot to the other sign: a smaller pivot
 *     would cause growth, so a 2×2 one is taken
 * @param rookGain times the shared entry: the search for a 2×2 pivot moves on only for a larger
 *     one, so that it ends soon
 * @param smallestReflection absolute: a shorter column is not reflected, as its square would
 *     underflow
 */
record AlgebraTolerances(
    double denseShare,
    double pivotFloor,
    double unsupportedPivot,
    double relativeRegularisation,
    double pivotNoise,
    double pivotReplacement,
    double singlePivot,
    double rookGain,
    double smallestReflection) {
  static final AlgebraTolerances TOLERANCES =
      new AlgebraTolerances(
          /* denseShare= */ 0.6,
          /* pivotFloor= */ 1e-16,
          /* unsupportedPivot= */ 1e-8,
          /* relativeRegularisation= */ 1e-4,
          /* pivotNoise= */ 1e-15,
          /* pivotReplacement= */ 1e-12,
          /* singlePivot= */ 0.1,
          /* rookGain= */ 2,
          /* smallestReflection= */ 1e-150);
}
