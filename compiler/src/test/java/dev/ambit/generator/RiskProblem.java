package dev.ambit.generator;

import static dev.ambit.generator.Search.least;
import static dev.ambit.generator.Text.fill;

import dev.ambit.generator.Ambiguity.Nature;
import dev.ambit.generator.Draft.Report;
import dev.ambit.generator.Measure.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A measure of a loss under an ambiguity set, as the objective or as a limit. */
final class RiskProblem {
  /** A whole decision counts lots of this size. */
  private static final double LOT = 0.25;

  /** Between two samples, so that no comparison with it is a tie. */
  private static final double THRESHOLD = 0.0625;

  private final Shape shape;
  private final Ambiguity set;
  private final Measure measure;
  private final double price;
  private final boolean reports;

  private RiskProblem(Dice dice) {
    shape = dice.chance(0.35) ? Shape.PORTFOLIO : dice.pick(List.of(Shape.values()));
    set = drawSet(dice, shape);
    // A few pairs are outside the documented table, and should be refused.
    boolean stray = dice.chance(0.02);
    measure =
        dice.pick(
            Measures.all(dice).stream()
                .filter(m -> shape == Shape.PORTFOLIO || m.kind() != Kind.SPREAD)
                .filter(
                    m ->
                        set.takes().contains(m.kind())
                            || (stray && m.kind() != Kind.STEEP_SHORTFALL))
                .toList());
    price = dice.among(1.25, 2, 4);
    reports = shape != Shape.LATER_DECISION && dice.chance(0.3);
  }

  private static Ambiguity drawSet(Dice dice, Shape shape) {
    int kind = dice.whole(0, 9);
    Ambiguity set =
        kind < 4
            ? FiniteSets.draw(dice, shape.dimension)
            : kind < 8
                ? TransportSets.draw(dice, shape.dimension)
                : MomentSets.draw(dice, shape.dimension);
    boolean fits =
        switch (set.nature()) {
          case FINITE -> true;
          case WASSERSTEIN -> shape != Shape.INNER_MINIMUM;
          case AROUND_THE_LOSS -> shape == Shape.PORTFOLIO;
          case MOMENTS -> shape != Shape.INNER_MINIMUM && shape != Shape.LATER_DECISION;
        };
    return fits ? set : drawSet(dice, shape);
  }

  static Problem draw(Dice dice) {
    RiskProblem problem = new RiskProblem(dice);
    boolean known = !Double.isNaN(problem.risk(problem.shape.decision(0.5)));
    // An affine rule may make a limit that the best policy meets infeasible.
    return known && problem.shape != Shape.LATER_DECISION && dice.chance(0.2)
        ? problem.limited(dice)
        : problem.minimised(dice.chance(0.15), dice.chance(0.25));
  }

  private double risk(double[] x) {
    return measure.of(shape.loss(x, price), set.adversary());
  }

  private double leastRisk(Adversary adversary, boolean whole) {
    DoubleUnaryOperator risk = w -> measure.of(shape.loss(shape.decision(w), price), adversary);
    return whole
        ? IntStream.rangeClosed((int) (shape.low / LOT), (int) (shape.high / LOT))
            .mapToDouble(k -> risk.applyAsDouble(k * LOT))
            .min()
            .orElseThrow()
        : least(risk, shape.low, shape.high);
  }

  private Problem minimised(boolean whole, boolean maximize) {
    double sign = maximize ? -1 : 1;
    double optimum = leastRisk(set.adversary(), whole);
    double bound = Double.isNaN(optimum) ? leastRisk(set.member(), whole) : optimum;
    Oracle oracle =
        new Oracle(
            Oracle.Verdict.SOLVABLE,
            sign * optimum,
            sign * bound,
            x -> sign * risk(x),
            x ->
                Math.max(
                    shape.violation(x), whole ? Math.abs(x[0] - LOT * Math.rint(x[0] / LOT)) : 0),
            this::report);
    return problem(
        whole ? "whole objective" : "objective",
        maximize,
        oracle,
        variant -> {
          Draft base = write(variant);
          List<String> rows = new ArrayList<>(base.rows());
          if (whole) {
            rows.add(
                fill(
                    "lot: %s == %s * lots",
                    base.decision().centred("x[1]"), LOT * base.decision().unit()));
          }
          return new Draft(
              base.declarations() + (whole ? "\nvar lots integer" : ""),
              maximize ? "-(" + base.objective() + ")" : base.objective(),
              rows,
              base.reports(),
              maximize ? base.value().negated() : base.value(),
              base.decision());
        });
  }

  /** The farthest decision whose risk is within a limit, which may be below the least risk. */
  private Problem limited(Dice dice) {
    Search.Best safest = Search.best(w -> risk(shape.decision(w)), shape.low, shape.high);
    boolean feasible = dice.chance(0.8);
    double limit =
        safest.value()
            + (1 + Math.abs(safest.value()))
                * (feasible ? dice.among(0.125, 0.25) : -dice.among(0.001, 0.1));
    boolean maximize = dice.chance(0.5);
    Oracle oracle = Oracle.unsolvable(Oracle.Verdict.INFEASIBLE);
    if (feasible) {
      double optimum =
          Search.edge(
              w -> risk(shape.decision(w)) - limit, safest.at(), maximize ? shape.high : shape.low);
      oracle =
          new Oracle(
              Oracle.Verdict.SOLVABLE,
              optimum,
              optimum,
              x -> x[0],
              x -> Math.max(shape.violation(x), (risk(x) - limit) / (1 + Math.abs(limit))),
              this::report);
    }
    return problem(
        feasible ? "limit" : "limit too low",
        maximize,
        oracle,
        variant -> {
          Draft base = write(variant);
          List<String> rows = new ArrayList<>(base.rows());
          rows.add(fill("cap: %s <= %s", base.objective(), base.value().of(limit)));
          Scale x = base.decision();
          return new Draft(
              base.declarations(),
              variant.offset() ? "x[1]" : x.centred("x[1]"),
              rows,
              base.reports(),
              variant.offset() ? x : new Scale(x.unit(), 0),
              x);
        });
  }

  private Problem problem(
      String role, boolean maximize, Oracle oracle, Function<Variant, Draft> writer) {
    String detail = String.join(", ", measure.name(), shape.name().toLowerCase(Locale.ROOT), role);
    return new Problem(set.name(), detail, maximize, writer, oracle);
  }

  /** The model that minimises the measure. */
  private Draft write(Variant variant) {
    Shape.Written written =
        shape.write(
            variant, price, variant.offset() && measure.response() != Measure.Response.OTHER);
    Scale value = measure.scale(written.loss());
    String risk = measure.writer().apply(written.loss().unit());
    List<Report> asked = new ArrayList<>();
    if (reports) {
      asked.add(new Report("worst_risk", "worst(" + risk + ")", value));
      if (set.nature() != Nature.MOMENTS) {
        asked.add(new Report("mean_loss", "E(L)", written.loss()));
        asked.add(
            new Report(
                "share",
                fill(
                    "prob(%s >= %s)",
                    Ambiguity.first(shape.dimension), variant.data().of(THRESHOLD)),
                Scale.ONE));
      }
    }
    String random = "random z" + set.writer().write(variant.data(), value.unit());
    return new Draft(
        random + "\n" + written.declarations(),
        risk,
        written.rows(),
        asked,
        value,
        written.decision());
  }

  private double report(String name, double[] x) {
    return switch (name) {
      case "worst_risk" -> risk(x);
      case "mean_loss" -> set.member().worst(shape.loss(x, price), Integrand.Lines.IDENTITY);
      default ->
          set.member()
              .worst(Loss.affine(1), new Integrand.Rising(z -> z >= THRESHOLD ? 1 : 0, Double.NaN));
    };
  }
}
