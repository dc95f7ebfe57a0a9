package dev.ambit.compiler.risk;

import dev.ambit.compiler.ambiguity.Refusals;
import dev.ambit.compiler.atom.Max;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.lower.Lowering;
import dev.ambit.compiler.lower.Side;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.program.ReductionKind;
import dev.ambit.compiler.term.Combination;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.Dcp;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Walk;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** One sum of risk measures, taken apart into expectations with the minima moved outside. */
final class MeasureSum {
  /** What a sum of measures takes over one random variable. */
  private static final class Share {
    final Map<Term.Expectation, Double> expectations = new LinkedHashMap<>();
    int others;
  }

  private final Lowering lowering;
  private final Program program;
  private final Map<Long, Share> shares = new LinkedHashMap<>();
  private final Combination plain;
  private final Affine.Sum lowered = new Affine.Sum();
  private final @Nullable Samples scenarios;

  MeasureSum(Lowering lowering, @Nullable Samples scenarios) {
    this.lowering = lowering;
    this.scenarios = scenarios;
    program = lowering.program();
    plain = lowering.terms().combine();
  }

  /** A form above the term, given one above each random variable's weighted expectations. */
  Affine lower(
      Term term, BiFunction<RandomVariable, Map<Term.Expectation, Double>, Affine> worstCase) {
    add(term, 1, /* inMinimum= */ false);
    shares.forEach(
        (bit, share) -> {
          if (share.others + Math.min(share.expectations.size(), 1) > 1) {
            throw Lowering.twoWorstCases(lowering.random(bit));
          }
          if (!share.expectations.isEmpty()) {
            lowered.add(1, worstCase.apply(lowering.random(bit), share.expectations));
          }
        });
    Term rest = plain.build();
    return lowered
        .add(
            1,
            scenarios == null ? lowering.above(rest) : lowering.lower(rest, Side.ABOVE, scenarios))
        .build();
  }

  /** Adds a sum of measures, in which one that is written twice counts once, with both weights. */
  private void add(Term sum, double weight, boolean inMinimum) {
    Map<Object, Summand> summands = new LinkedHashMap<>();
    collect(sum, weight, summands);
    summands.values().forEach(summand -> addSummand(summand.term, summand.weight, inMinimum));
  }

  private record Summand(Term term, double weight) {}

  private void collect(Term term, double weight, Map<Object, Summand> summands) {
    if (lowering.ambiguous(term) == 0) {
      plain.add(weight, term);
    } else if (term instanceof Term.Sum sum) {
      plain.add(weight * sum.constant());
      for (int k = 0; k < sum.size(); k++) {
        collect(sum.item(k), weight * sum.coefficient(k), summands);
      }
    } else if (term instanceof Term.Measure measure) {
      collect(measure.body(), weight, summands);
    } else {
      Object identity =
          term instanceof Term.WorstShortfall worst
              ? List.of(worst.loss(), worst.preferences())
              : term;
      summands.merge(
          identity, new Summand(term, weight), (a, b) -> new Summand(a.term, a.weight + b.weight));
    }
  }

  private void addSummand(Term term, double weight, boolean inMinimum) {
    if (term instanceof Term.Expectation expectation) {
      if (expectation.body().measured() != 0) {
        throw Refusals.nested(lowering.random(term.measured()));
      }
      share(term.measured()).expectations.merge(expectation, weight, Double::sum);

    } else if (term instanceof Term.Minimum minimum && minimum.free() == 0) {
      minimum(weight, minimum, inMinimum);
    } else {
      requireMonotone(term);
      standsAlone(lowering.ambiguous(term), inMinimum);
      lowered.add(
          weight, lowering.structure(term, weight > 0 ? Side.ABOVE : Side.BELOW, scenarios));
    }
  }

  private void minimum(double weight, Term.Minimum closed, boolean inMinimum) {
    if (weight < 0) {
      throw Lowering.notConvex(closed);
    }
    Term.Minimum minimum = lowering.open(closed, null);
    List<Condition> measuring =
        minimum.conditions().stream()
            .filter(
                condition ->
                    condition.terms().stream().anyMatch(term -> lowering.ambiguous(term) != 0))
            .toList();
    long measured = 0;
    for (Condition condition : measuring) {
      if (condition.kind() != Condition.Kind.NONPOSITIVE) {
        throw Refusals.pinned(condition);
      }
      measured |= lowering.ambiguous(condition.term());
    }
    standsAlone(measured, inMinimum || !commutes(minimum, measuring));
    minimum.conditions().forEach(condition -> lowering.require(condition, List.of()));
    add(minimum.body(), weight, /* inMinimum= */ true);
  }

  /**
   * One choice can serve all distributions if the conditions push its one variable the same way, or
   * if there is one condition and it is a sum of measures, so that one multiplier prices it.
   */
  private boolean commutes(Term.Minimum minimum, List<Condition> measuring) {
    Dcp dcp = Dcp.in(minimum.variables().get(0));
    boolean oneWay =
        minimum.variables().size() == 1
            && measuring.stream()
                    .map(condition -> dcp.slope(condition.term()))
                    .reduce(Sign.ZERO, Sign::plus)
                != Sign.UNKNOWN;
    List<Term> roots = measuring.stream().map(Condition::term).toList();
    return oneWay
        || (roots.size() <= 1
            && Walk.through(roots, term -> term.measured() != 0).stream()
                .noneMatch(term -> term.measured() != 0 && term instanceof Term.Call));
  }

  /** Notes a part that is no expectation, and so cannot share a worst case with another. */
  private void standsAlone(long bits, boolean underMinimum) {
    for (long rest = bits; rest != 0; rest &= rest - 1) {
      RandomVariable random = lowering.random(rest);
      if (random.set().penalty().isPresent()) {
        throw Refusals.penalised(random);
      }
      share(Long.lowestOneBit(rest)).others++;
      if (underMinimum) {
        program.conservative(
            ReductionKind.MIN_OVER,
            "the variables of `min over` are chosen once for all distributions, which the minimax theorem does not cover here");
      }
    }
  }

  /**
   * A function commutes with the worst case if it is a maximum, or has one argument that varies.
   */
  private void requireMonotone(Term term) {
    long seen = 0;
    for (Term child :
        term instanceof Term.Call call && call.atom() instanceof Max
            ? List.<Term>of()
            : term.children()) {
      if ((seen & lowering.ambiguous(child)) != 0) {
        throw Lowering.twoWorstCases(lowering.random(seen & lowering.ambiguous(child)));
      }
      seen |= lowering.ambiguous(child);
    }
  }

  private Share share(long bit) {
    return shares.computeIfAbsent(bit, key -> new Share());
  }
}
