package dev.ambit.compiler.ambiguity;

import dev.ambit.compiler.Fault;
import dev.ambit.compiler.Limits;
import dev.ambit.compiler.Words;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.normal.Growth;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.Dcp;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Walk;
import java.util.List;

/** Why a model has no exact cone program, and what to write instead. */
public final class Refusals {
  private static final String FINITE = "a finite set such as divergence";
  private static final String LINES =
      "replace the loss by tangents(l, points) or chords(l, points)";

  private Refusals() {}

  public static Fault nested(RandomVariable random) {
    return new Fault(
        "a measure of "
            + random.id().name()
            + " inside a function of it has no exact form when the set holds more than one distribution",
        "use `min over` in place of the inner measure, as variance does, or give the random variable an empirical set");
  }

  public static Fault pinned(Condition condition) {
    return new Fault(
            "no one value can equal an expectation under every distribution of the set",
            "write an inequality, such as t >= E(L)")
        .at(condition.site());
  }

  public static Fault penalised(RandomVariable random) {
    return new Fault(
        "the penalty on "
            + random.id().name()
            + " is charged in the units of the objective, so it has no exact form with a measure that has `where`, such as shortfall, or inside a function",
        "use divergence(center, radius), or a measure such as cvar, oce or entropic");
  }

  public static Fault tooManyPieces(double count) {
    return new Fault(
        "this sum of maxima expands into "
            + Words.number(count)
            + " pieces, past the limit of "
            + Words.count(Limits.PIECES),
        "take the expectation of a sum over coordinates with norm = 1 and a box support, which splits; use a later decision for each maximum; or use "
            + FINITE);
  }

  public static Fault unboundedSupport(RandomVariable random) {
    String name = random.id().name();
    return new Fault(
        "the worst case is infinite, because nothing bounds "
            + name
            + " in a direction in which this grows",
        "put it inside a risk measure, or give "
            + name
            + " a support such as `where abs("
            + name
            + ") <= 1`");
  }

  public static Fault unboundedPreferences(RandomVariable random) {
    return new Fault(
        "the worst case is infinite, or has no exact form: the answers leave the loss function free to rise steeply, and nothing bounds "
            + random.id().name(),
        "use coherent = true, wasserstein with order = inf, a support, or a finite set such as empirical");
  }

  public static Fault noLipschitzConstant(RandomVariable random) {
    return new Fault(
        "the radius of decision_dependent is infinite or has no exact form here: it needs a loss that is convex in "
            + random.id().name()
            + " with a Lipschitz constant, or std or variance at order 2",
        instead(random, 1));
  }

  public static Fault noNormalForm(Term loss, RandomVariable random) {
    String name = random.id().name();
    if (multipliesLaterDecision(loss)) {
      return new Fault(
          "a later decision multiplies "
              + name
              + " here, so its affine rule makes the loss quadratic in "
              + name
              + ", which has no exact form",
          "decide it now, or use " + FINITE + " or empirical, where it is free in each scenario");
    }
    double allowed = random.set().boundedOrder();
    double growth = Growth.order(loss);
    String instead = instead(random, growth);
    boolean escapes =
        growth > allowed
            && Dcp.inNoise().curvature(loss).isConvex()
            && !random.support().isBounded();
    boolean degenerate =
        random.set().samples().isEmpty()
            && random
                .set()
                .nominal()
                .filter(points -> points.size() < 2 * points.dimension())
                .isPresent();
    if (escapes && degenerate) {
      return new Fault(
          "the loss has no exact form under these moments: it grows too fast in "
              + name
              + ", unless the decision keeps it to where the singular covariance has no variance",
          instead);
    }
    if (escapes && random.support().isEverything() && random.moments().isEmpty()) {
      String speed =
          Double.isInfinite(growth) ? "exponentially" : "like the power " + Words.number(growth);
      return new Fault(
          "the worst case is infinite: the loss grows "
              + speed
              + " in "
              + name
              + ", and the set "
              + (allowed == 0
                  ? "does not bound it"
                  : "bounds only its moments up to order " + Words.number(allowed)),
          instead);
    }
    String maybe =
        escapes ? ", and its worst case is infinite unless the conditions bound " + name : "";
    return new Fault(
        "the loss has no exact form under this set: it is not a maximum of pieces that are concave in "
            + name
            + maybe,
        instead);
  }

  private static boolean multipliesLaterDecision(Term loss) {
    return Walk.find(Term.Product.class, List.of(loss), Term::noisy).stream()
        .anyMatch(
            product ->
                product.factor().noisy()
                    && product.other().noisy()
                    && Walk.find(Term.Decision.class, List.of(product), Term::decided).stream()
                        .anyMatch(Term.Decision::inRule));
  }

  private static String instead(RandomVariable random, double growth) {
    if (random.set().transport().filter(ball -> Double.isInfinite(ball.order())).isPresent()) {
      return "write it as a convex function of one linear form, or an increasing function of one maximum; "
          + LINES
          + "; or use "
          + FINITE;
    }
    String power =
        growth > 1
                && Double.isFinite(growth)
                && !(random.set().samples().isPresent()
                    && random.set().boundedOrder() == growth
                    && random.support().isEverything())
            ? " (or order = "
                + Words.number(growth)
                + " without a support, for a power of one linear form)"
            : "";
    return "use wasserstein with order = inf" + power + "; " + LINES + "; or use " + FINITE;
  }
}
