package dev.ambit.generator;

import static dev.ambit.generator.Numbers.pos;
import static dev.ambit.generator.Search.least;
import static dev.ambit.generator.Text.fill;

import dev.ambit.generator.Integrand.Lines;
import dev.ambit.generator.Integrand.Parabola;
import dev.ambit.generator.Integrand.Rising;
import dev.ambit.generator.Measure.Kind;
import dev.ambit.generator.Measure.Response;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/** Every measure. Each is a least value over numbers, which commutes with the worst case. */
final class Measures {
  /** Beyond every loss in plain units. A shortfall may be several times as large. */
  private static final double FAR = 40;

  private Measures() {}

  static List<Measure> all(Dice dice) {
    double level = dice.among(0.25, 0.5, 0.75, 0.9);
    double tail = 1 / (1 - level);
    double alpha = dice.among(0.125, 0.5, 1, 2);
    double tau = dice.among(0.625, 0.75, 0.875);
    double below = dice.among(0, 0.25, 0.5);
    double above = dice.among(1.5, 2, 4);
    // The lottery of -1 or 1 is worth 1 - 2 * tau to the expectile of tau.
    DoubleFunction<String> answers =
        u -> fill("[[%s, %s]], low = [%s], high = [%s]", -u, u, (1 - 2 * tau) * u, -0.125 * u);
    return List.of(
        new Measure(
            "E", Kind.KINKED, Response.ADDS, u -> "E(L)", e -> e.applyAsDouble(Lines.IDENTITY)),
        oce("cvar", Kind.KINKED, u -> fill("cvar(L, %s)", level), t -> Lines.kink(0, tail, t, t)),
        oce(
            "E+cvar",
            Kind.KINKED,
            u -> fill("0.25 * E(L) + 0.75 * cvar(L, %s)", level),
            t -> Lines.kink(0.25, 0.25 + 0.75 * tail, t, t)),
        oce(
            "oce",
            Kind.KINKED,
            u -> fill("oce(L, v -> max(%s * v, %s * v))", below, above),
            t -> Lines.kink(below, above, t, t)),
        oce(
            "min over",
            Kind.KINKED,
            u -> fill("(min over t: t + %s * E(pos(L - t)))", above),
            t -> Lines.kink(0, above, t, t)),
        oce(
            "squared tail",
            Kind.STEEP,
            u -> fill("(min over t: t + E(pos(L - t)) + %s * E(pos(L - t)^2))", alpha / u),
            t -> steep(l -> t + pos(l - t) + alpha * pos(l - t) * pos(l - t))),
        oce(
            "entropic",
            Kind.STEEP,
            u -> fill("entropic(L, %s)", alpha / u),
            t -> steep(l -> t + expLoss(l - t, alpha))),
        new Measure(
            "cvar+entropic",
            Kind.STEEP,
            Response.ADDS,
            u -> fill("0.5 * cvar(L, %s) + 0.5 * entropic(L, %s)", level, alpha / u),
            e ->
                least(
                    s ->
                        least(
                            t ->
                                e.applyAsDouble(
                                    steep(
                                        l ->
                                            (s + tail * pos(l - s) + t + expLoss(l - t, alpha))
                                                / 2)),
                            -FAR,
                            FAR),
                    -FAR,
                    FAR)),
        new Measure(
            "evar",
            Kind.STEEP,
            Response.ADDS,
            u -> fill("evar(L, %s)", level),
            e ->
                least(
                    s ->
                        s * Math.log(tail)
                            + least(
                                t -> e.applyAsDouble(steep(l -> t + expLoss(l - t, 1 / s))),
                                -FAR,
                                FAR),
                    0,
                    FAR)),
        shortfall(
            "expectile",
            Kind.KINKED_SHORTFALL,
            u -> fill("expectile(L, %s)", tau),
            t -> Lines.kink(1 - tau, tau, t, 0)),
        shortfall(
            "kinked shortfall",
            Kind.KINKED_SHORTFALL,
            u -> fill("shortfall(L, v -> max(0.5 * v, %s * v))", above),
            t -> Lines.kink(0.5, above, t, 0)),
        shortfall(
            "min over where",
            Kind.KINKED_SHORTFALL,
            u -> fill("(min over t: t where E(max(0.5 * (L - t), L - t)) <= %s)", 0.125 * u),
            t -> Lines.kink(0.5, 1, t, -0.125)),
        // Infinite if mass can travel without end, like the exponential's.
        shortfall(
            "cash needed",
            Kind.STEEP_SHORTFALL,
            u -> fill("(min over t: t where E(pos(L - t)) <= %s)", 0.125 * u),
            t -> Lines.kink(0, 1, t, -0.125)),
        shortfall(
            "exp shortfall",
            Kind.STEEP_SHORTFALL,
            u -> fill("shortfall(L, v -> exp(%s * v))", alpha / u),
            t -> steep(l -> expLoss(l - t, alpha))),
        shortfall(
            "coherent preferences",
            Kind.KINKED_SHORTFALL,
            u -> fill("shortfall(L, preferences(%s, coherent = true))", answers.apply(u)),
            t -> Lines.kink(1 - tau, tau, t, 0)),
        new Measure(
            "preferences",
            Kind.PREFERENCES,
            Response.ADDS,
            u -> fill("shortfall(L, preferences(%s))", answers.apply(u)),
            e -> Double.NaN),
        new Measure(
            "softplus",
            Kind.LIPSCHITZ,
            Response.OTHER,
            u -> fill("E(%s * softplus(L / %s))", u, u),
            e -> e.applyAsDouble(new Rising(l -> Math.log1p(Math.exp(l)), 1))),
        new Measure(
            "variance",
            Kind.SPREAD,
            Response.SQUARED_AND_UNMOVED,
            u -> "variance(L)",
            e -> least(m -> e.applyAsDouble(new Parabola(1, m, 0)), -FAR, FAR)),
        new Measure(
            "E+std",
            Kind.SPREAD,
            Response.ADDS,
            u -> fill("E(L) + %s * std(L)", above),
            e ->
                least(
                    s -> least(m -> e.applyAsDouble(meanAndStd(above, m, s)), -FAR, FAR), 0, FAR)));
  }

  /** L + k * ((L - m)^2 / s + s) / 2, whose least expectation is the mean plus k deviations. */
  private static Parabola meanAndStd(double k, double m, double s) {
    return new Parabola(k / (2 * s), m - s / k, m + k * s / 2 - s / (2 * k));
  }

  private static Measure oce(
      String name, Kind kind, DoubleFunction<String> writer, DoubleFunction<Integrand> at) {
    return new Measure(
        name,
        kind,
        Response.ADDS,
        writer,
        e -> least(t -> e.applyAsDouble(at.apply(t)), -FAR, FAR));
  }

  private static Measure shortfall(
      String name, Kind kind, DoubleFunction<String> writer, DoubleFunction<Integrand> excess) {
    return new Measure(
        name,
        kind,
        Response.ADDS,
        writer,
        e -> Search.edge(t -> e.applyAsDouble(excess.apply(t)), 10 * FAR, -FAR));
  }

  private static Rising steep(DoubleUnaryOperator function) {
    return new Rising(function, Double.NaN);
  }

  /** Goes on along its tangent where no optimum lies, so that a search meets no overflow. */
  private static double expLoss(double v, double alpha) {
    return (Math.exp(Math.min(alpha * v, 30)) * (1 + pos(alpha * v - 30)) - 1) / alpha;
  }
}
