package dev.ambit.compiler.ambiguity.moment;

import dev.ambit.compiler.Fault;
import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.ambiguity.Exactness;
import dev.ambit.compiler.ambiguity.Reformulation;
import dev.ambit.compiler.ambiguity.ReformulationContext;
import dev.ambit.compiler.ambiguity.WorstCaseDistribution;
import dev.ambit.compiler.ambiguity.support.InnerProgram;
import dev.ambit.compiler.atom.Curvature;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.evaluate.Evaluator;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.lower.Lowering;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.normal.Forms;
import dev.ambit.compiler.normal.Location;
import dev.ambit.compiler.normal.Piece;
import dev.ambit.compiler.normal.Quadratics;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Majorant;
import dev.ambit.compiler.program.ReductionKind;
import dev.ambit.compiler.term.Combination;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.Dcp;
import dev.ambit.compiler.term.Substitution;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Walk;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Moves a set's conditions on expectations into the loss. They confine the vector of E gₘ to a
 * convex set, whose dual gives prices β with constant + Σ βₘ·E gₘ ≥ 0 for every member.
 */
final class MomentPrices {
  private final Lowering lowering;
  private final RandomVariable random;
  private final List<Term.Expectation> moments;
  private final Map<Term, Integer> columns = new HashMap<>();
  private final Combination inLoss;
  private final Affine constant;
  private @Nullable QuadraticPrice quadratic;
  private boolean twoSided;
  private Exactness exactness = Exactness.EXACT;

  MomentPrices(Lowering lowering, RandomVariable random) {
    this.lowering = lowering;
    this.random = random;
    inLoss = lowering.terms().combine();
    List<Term> roots =
        random.moments().stream().flatMap(condition -> condition.terms().stream()).toList();
    moments = Walk.find(Term.Expectation.class, roots, term -> !(term instanceof Term.Expectation));
    moments.forEach(moment -> columns.put(moment, columns.size()));
    Location location = lowering.location(random);
    double[] origins = new double[moments.size()];
    double[] magnitudes = new double[moments.size()];
    for (int m = 0; m < moments.size(); m++) {
      if (Dcp.inNoise().curvature(moments.get(m).body()).isAffine()) {
        Samples origin =
            Samples.ofPoints(
                IntStream.range(0, random.id().size()).mapToDouble(location::origin).toArray());
        Evaluator evaluator = new Evaluator(World.of(index -> origin));
        origins[m] = evaluator.value(moments.get(m));
        magnitudes[m] = Vectors.spread(evaluator.values(moments.get(m).body(), location.points()));
      }
    }
    InnerProgram inner =
        new InnerProgram(lowering, origins, magnitudes, term -> columns.getOrDefault(term, -1));
    Substitution asVariables =
        new Substitution(
            lowering.terms(),
            (term, unused) ->
                term instanceof Term.Expectation ? lowering.terms().local(term.sign(), 0) : null);
    for (Condition condition : random.moments()) {
      if (!new Dcp(Term::decided, true).isConvex(asVariables.apply(condition))) {
        throw new Fault(
                "this condition is not convex in its expectations",
                "bound a convex function of them from above, as in norm(E(z) - mu) <= r")
            .at(condition.site());
      }
      inner.require(condition);
    }
    Majorant prices = inner.dual(1).keep(moments.size());
    constant = prices.offset();
    boolean finite = random.set().scenarios().isPresent();
    Sign[] pressures = finite ? new Sign[0] : pressures(asVariables);
    boolean matrix =
        !finite
            && moments.stream()
                .anyMatch(
                    moment -> needsMatrix(moment, pressures[columns.getOrDefault(moment, 0)]));
    for (int m = 0; m < moments.size(); m++) {
      Term body = moments.get(m).body();
      if (finite || Dcp.inNoise().curvature(body).isAffine()) {
        add(
            lowering.terms().combine().add(-origins[m]).add(1, body).build(),
            prices.slope().get(m),
            Sign.UNKNOWN);
      } else if (matrix && Quadratics.isPolynomial(body)) {
        addQuadratic(body, prices.slope().get(m));
      } else {
        addCurved(body, prices.slope().get(m), pressures[m]);
      }
    }
  }

  /** For each moment, NONNEGATIVE if the conditions only bound it from above. */
  private Sign[] pressures(Substitution asVariables) {
    Sign[] pressures = new Sign[moments.size()];
    Arrays.fill(pressures, Sign.ZERO);
    for (Condition condition : random.moments()) {
      boolean outer =
          condition.kind() == Condition.Kind.SEMIDEFINITE
              && OuterProducts.isBoundedAbove(condition);
      for (int e = 0; e < condition.terms().size(); e++) {
        Term term = condition.terms().get(e);
        boolean diagonal =
            condition.kind() == Condition.Kind.SEMIDEFINITE && e % (condition.order() + 1) == 0;
        for (Term.Expectation moment :
            Walk.find(
                Term.Expectation.class, List.of(term), t -> !(t instanceof Term.Expectation))) {
          Sign slope =
              Dcp.in((Term.Local) asVariables.apply(moment)).slope(asVariables.apply(term));
          Sign pressure =
              condition.kind() == Condition.Kind.NONPOSITIVE
                  ? slope
                  : diagonal ? slope.times(Sign.NONPOSITIVE) : Sign.UNKNOWN;
          int m = columns.getOrDefault(moment, 0);
          pressures[m] = pressures[m].plus(pressure);
          // Off the diagonal of E(outer) << S the prices are free, but together they are
          // semidefinite.
          boolean judged = diagonal || !outer;
          twoSided |=
              judged
                  && !Quadratics.monomials(moment.body()).isEmpty()
                  && !isConcaveWhenPriced(moment.body(), pressure);
        }
      }
    }
    return pressures;
  }

  private static boolean isConcaveWhenPriced(Term body, Sign pressure) {
    return Dcp.inNoise().curvature(body).times(pressure).isConvex();
  }

  private static boolean needsMatrix(Term.Expectation moment, Sign pressure) {
    return Quadratics.isPolynomial(moment.body()) && !isConcaveWhenPriced(moment.body(), pressure);
  }

  private void add(Term body, Affine price, Sign sign) {
    inLoss.add(1, lowering.terms().product(body, lowering.name(price, sign, 0)));
  }

  private void addQuadratic(Term body, Affine price) {
    quadratic = quadratic == null ? new QuadraticPrice(lowering, random) : quadratic;
    quadratic.add(Quadratics.monomials(body), price);
    add(Forms.rest(body, Quadratics::isQuadratic, lowering.terms()), price, Sign.UNKNOWN);
  }

  /** A bound from both sides keeps the side on which the priced function is concave. */
  private void addCurved(Term body, Affine price, Sign pressure) {
    Sign kept = pressure;
    if (pressure == Sign.UNKNOWN) {
      kept =
          Dcp.inNoise().curvature(body) == Curvature.CONCAVE ? Sign.NONPOSITIVE : Sign.NONNEGATIVE;
      relax(
          "a condition that bounds the expectation of a curved function from both sides is relaxed to one side");
    }
    lowering.program().nonnegative(price.times(kept.isNonnegative() ? -1 : 1));
    add(body, price, kept.times(Sign.NONPOSITIVE));
  }

  private void relax(String reason) {
    exactness = exactness.and(Exactness.conservative(ReductionKind.MOMENT_CONDITIONS, reason));
  }

  /** Σ βₘ·gₘ, but for what the quadratic price holds. */
  Term inLoss() {
    return inLoss.build();
  }

  ReformulationContext.MomentPricing pricing() {
    return new ReformulationContext.MomentPricing(quadratic == null ? null : quadratic::majorant);
  }

  /**
   * Adds the constant. Keeping the quadratic price concave loses nothing where the adversary could
   * otherwise run off to infinity: with no support, no transport cost and affine pieces.
   */
  Reformulation finish(
      Reformulation reformulation,
      ReformulationContext context,
      Term loss,
      boolean onlyConditions) {
    QuadraticPrice price = quadratic;
    boolean fill = price != null && twoSided;
    if (fill
        && !(onlyConditions
            && context.support().isEverything()
            && context.pieces(loss).stream().allMatch(Piece::isAffine))) {
      relax(
          "with a support, a ball or a curved piece, a second moment can only be bounded from above, so its condition is relaxed");
    }
    boolean relaxed = !exactness.isExact();
    return reformulation
        .plus(constant)
        .conceding(exactness)
        .recoveredBy(
            solved -> {
              WorstCaseDistribution.Distribution reply =
                  (WorstCaseDistribution.Distribution) reformulation.recovery().recover(solved);
              return new WorstCaseDistribution.Distribution(
                  price != null && fill && !relaxed
                      ? price.fill(reply.points(), solved)
                      : reply.points(),
                  reply.attained(),
                  relaxed || reply.relaxed());
            });
  }
}
