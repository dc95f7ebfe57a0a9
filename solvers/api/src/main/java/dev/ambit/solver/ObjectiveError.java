package dev.ambit.solver;

import static dev.ambit.solver.DriverTolerances.TOLERANCES;

/**
 * How far a point's objective may be from the optimum. With r = Aᵀy + c, the gap is s·y + r·x. No
 * part may cancel another, and a slack or a multiplier outside its cone counts at the size of its
 * partner.
 *
 * <p>Rounding is forgiven only at the size of the two objectives' own terms. Beyond that it counts
 * as error, since a residual that is lost in rounding is not known to be small.
 */
final class ObjectiveError {
  private double error;
  private double rounding;
  private double objectiveTerms;

  private ObjectiveError() {}

  static double of(ConeProgram program, Primal primal, double[] y, Sums reduced) {
    ObjectiveError sum = new ObjectiveError();
    sum.objectiveTerms = Vectors.absoluteDot(program.c(), primal.x);
    for (int j = 0; j < primal.x.length; j++) {
      double size = Math.abs(primal.x[j]);
      double terms = reduced.terms()[j] * size;
      sum.add(Math.abs(reduced.values()[j]) * size, TOLERANCES.costRounding() * terms);
      sum.rounding += TOLERANCES.termRounding() * terms;
    }
    Blocks.each(
        program,
        (cone, from, to) -> {
          sum.objectiveTerms += Math.abs(Vectors.dot(program.b(), y, from, to));
          sum.addBlock(cone, from, to, primal.slack, y);
        });
    double forgiven = TOLERANCES.sumRounding() * sum.objectiveTerms;
    return sum.error + Math.max(0, sum.rounding - forgiven);
  }

  private void addBlock(Cone cone, int from, int to, Sums slack, double[] y) {
    double[] s = slack.values();
    double multiplier = Vectors.largest(y, from, to);
    double outside =
        Membership.violation(cone, false, s, from) * multiplier
            + Membership.violation(cone, true, y, from) * Vectors.largest(s, from, to);
    add(
        Math.max(Math.abs(Vectors.dot(s, y, from, to)), outside),
        TOLERANCES.termRounding() * Vectors.largest(slack.terms(), from, to) * multiplier);
  }

  private void add(double amount, double noise) {
    error += Math.max(0, amount - noise);
    rounding += Math.min(amount, noise);
  }
}
