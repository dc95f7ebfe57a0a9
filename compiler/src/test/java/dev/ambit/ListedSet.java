package dev.ambit;

import java.util.List;
import java.util.Set;

/**
 * A set that {@link SetContractTest} holds to the contract, and that has a row in the manual. The
 * text may use the samples as {@code data} or, with their weights, as {@code centre}, their unit
 * {@code U}, and a {@code size} of 1 that scales the set.
 *
 * @param title its row in the manual's table, or empty for a variant that has none
 * @param text what follows the ~
 * @param exempt the clauses of the contract that do not apply to it
 */
record ListedSet(String title, String text, Set<Clause> exempt) {
  /** The clauses that some sets are exempt from. */
  enum Clause {
    /** It is built around the weighted samples, and at size 0 is their distribution. */
    CENTRE,
    /** Its worst case rises with its size. */
    GROWTH,
    /** The certificate can tell that a larger set's worst case lies outside it. */
    BOUNDARY,
    /**
     * Its worst case is a distribution of the random variable, under which the decision is best.
     */
    SADDLE_POINT
  }

  private static final String FLOOR = " where r >= -0.35 * U";

  static final List<ListedSet> ALL =
      List.of(
          of("`empirical`, `voronoi`, any radius 0", "centre", Clause.GROWTH, Clause.BOUNDARY),
          of("`wasserstein`, order 1", ball(0.02, "")),
          of("… in norm 1", ball(0.02, ", norm = 1")),
          of("… with a support", ball(0.1, "") + FLOOR),
          of("", ball(0.2, ", norm = 1") + FLOOR),
          of("", ball(0.05, ", norm = inf") + FLOOR),
          of(
              "… with a known mean",
              "wasserstein(data, 0.02 * size * U) where E(r) == mean(data)",
              Clause.CENTRE),
          of("`wasserstein`, order 2", ball(0.02, ", order = 2")),
          of("… with a support", ball(0.1, ", order = 2") + FLOOR),
          of("`wasserstein`, order 3", ball(0.02, ", order = 3")),
          of("", ball(0.05, ", order = 3, norm = 1.5") + " where norm(r) <= U"),
          of("`wasserstein`, order inf", ball(0.02, ", order = inf")),
          of("… with a support", ball(0.2, ", order = inf") + FLOOR),
          of("", ball(0.05, ", order = inf, norm = 1") + FLOOR),
          of("", ball(0.02, ", order = inf, norm = inf")),
          aroundLoss("`decision_dependent`, order 1", "0.02 * size * U)"),
          aroundLoss("… with a support", "0.1 * size * U)" + FLOOR),
          aroundLoss("`decision_dependent`, order 2", "0.02 * size * U, order = 2)"),
          aroundLoss("… with a support", "0.1 * size * U, order = 2)" + FLOOR),
          divergence("kl"),
          divergence("burg"),
          divergence("j"),
          divergence("chi2"),
          divergence("modified_chi2"),
          divergence("hellinger"),
          divergence("variation"),
          penalty("`divergence_penalty`, kl", "kl"),
          penalty("`divergence_penalty`, chi2", "chi2"),
          penalty("", "hellinger"),
          penalty("", "burg"),
          of("`moments`", "moments(mean(data), size * cov(data))", Clause.CENTRE),
          of("… with a support", "moments(mean(data), size * cov(data))" + FLOOR, Clause.CENTRE),
          of("`delage_ye`", "delage_ye(mean(data), cov(data), 0.1 * size, 1.5)", Clause.CENTRE),
          of(
              "… with a support",
              "delage_ye(mean(data), cov(data), 0.1 * size, 1.5)" + FLOOR,
              Clause.CENTRE),
          of(
              "`mixture`",
              "mixture(data, 0.6 * data - 0.03 * U)",
              Clause.CENTRE,
              Clause.GROWTH,
              Clause.BOUNDARY),
          of("`mmd`", "mmd(centre, 0.1 * size, 0.15 * U)"),
          of(
              "a box, a mean and absolute deviations",
              "deviations(mean(data), 0.05 * size * U, 0.3 * U)",
              Clause.CENTRE),
          of("a box alone", "box(0.3 * size * U)", Clause.CENTRE));

  private static ListedSet of(String title, String text, Clause... exempt) {
    return new ListedSet(title, text, Set.of(exempt));
  }

  private static String ball(double radius, String options) {
    return "wasserstein(centre, " + radius + " * size * U" + options + ")";
  }

  /** Its worst case is a distribution of the loss, with a radius that follows the decision. */
  private static ListedSet aroundLoss(String title, String rest) {
    return of(title, "decision_dependent(centre, " + rest, Clause.BOUNDARY, Clause.SADDLE_POINT);
  }

  private static ListedSet divergence(String phi) {
    return of("`divergence`, " + phi, "divergence(centre, 0.1 * size^2, phi = \"" + phi + "\")");
  }

  /** Every reweighting is a member, and the value is net of its price. */
  private static ListedSet penalty(String title, String phi) {
    return of(
        title,
        "divergence_penalty(centre, 3 * size / U, phi = \"" + phi + "\")",
        Clause.BOUNDARY,
        Clause.SADDLE_POINT);
  }

  /** A long-only portfolio under this set. */
  Model portfolio(String objective, double[][] returns) {
    String definitions =
        """
        param size = 1
        ambiguity box(c) on z where abs(z) <= c
        ambiguity deviations(m, d, c) on z where abs(z) <= c, E(z) == m, E(abs(z - m)) <= d
        """;
    return Ambit.parse(definitions + Models.portfolio(text, objective, returns).text())
        .with("R", returns);
  }

  @Override
  public String toString() {
    return text;
  }
}
