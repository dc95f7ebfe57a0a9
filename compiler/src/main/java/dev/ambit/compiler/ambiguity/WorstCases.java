package dev.ambit.compiler.ambiguity;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.atom.Max;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.lower.Lowering;
import dev.ambit.compiler.lower.Side;
import dev.ambit.compiler.model.AmbiguitySet;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Probe;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.program.ReductionKind;
import dev.ambit.compiler.term.Combination;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.Dcp;
import dev.ambit.compiler.term.RandomVariableId;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import dev.ambit.compiler.term.Walk;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Turns risk measures into one expectation for each random variable, and hands that to the rule of
 * the variable's set. So there is one rule for each measure and one for each set.
 */
public final class WorstCases implements Lowering.Adversary {
  private final Lowering lowering;
  private final Program program;
  private final Terms terms;
  private final GenerationState rounds;
  private final List<Site> sites = new ArrayList<>();
  private final Map<RandomVariableId, Term> ruleCosts = new HashMap<>();

  public WorstCases(Lowering lowering, GenerationState rounds) {
    this.lowering = lowering;
    this.program = lowering.program();
    this.terms = lowering.terms();
    this.rounds = rounds;
    lowering.against(this);
  }

  /** The worst cases made since this was last asked. */
  public List<Site> takeSites() {
    List<Site> taken = List.copyOf(sites);
    sites.clear();
    return taken;
  }

  /**
   * For a random variable with a rule for each sample, the loss that those rules were chosen for.
   */
  public Map<RandomVariableId, Term> ruleCosts() {
    return ruleCosts;
  }

  /** What a sum of measures takes over one random variable. */
  private static final class Share {
    final Map<Term.Expectation, Double> expectations = new LinkedHashMap<>();
    int others;
  }

  /** One sum of measures, taken apart. */
  private final class Parts {
    final Map<Long, Share> shares = new LinkedHashMap<>();
    final Combination plain = terms.combine();
    final Affine.Sum lowered = new Affine.Sum();
    final @Nullable Samples scenarios;

    Parts(@Nullable Samples scenarios) {
      this.scenarios = scenarios;
    }

    void add(double weight, Term term, boolean inMinimum) {
      if (lowering.ambiguous(term) == 0) {
        plain.add(weight, term);
      } else if (term instanceof Term.Sum sum) {
        plain.add(weight * sum.constant());
        for (int k = 0; k < sum.size(); k++) {
          add(weight * sum.coefficient(k), sum.item(k), inMinimum);
        }
      } else if (term instanceof Term.Expectation expectation) {
        if (expectation.body().measured() != 0) {
          throw Refusals.nested(lowering.random(term.measured()));
        }
        share(term.measured()).expectations.merge(expectation, weight, Double::sum);
      } else if (term instanceof Term.Measure measure) {
        add(weight, measure.body(), inMinimum);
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
      List<Condition> random =
          minimum.conditions().stream()
              .filter(
                  condition ->
                      condition.terms().stream().anyMatch(term -> lowering.ambiguous(term) != 0))
              .toList();
      long measured = 0;
      for (Condition condition : random) {
        if (condition.kind() != Condition.Kind.NONPOSITIVE) {
          throw Refusals.pinned(condition);
        }
        measured |= lowering.ambiguous(condition.term());
      }
      standsAlone(measured, inMinimum || !commutes(minimum, random));
      minimum.conditions().forEach(condition -> lowering.require(condition, List.of()));
      add(weight, minimum.body(), true);
    }

    /**
     * One choice can serve all distributions if the conditions push its one variable the same way,
     * or if there is one condition and it is a sum of measures, so that one multiplier prices it.
     */
    private boolean commutes(Term.Minimum minimum, List<Condition> random) {
      Dcp dcp = Dcp.in(minimum.variables().get(0));
      boolean oneWay =
          minimum.variables().size() == 1
              && random.stream()
                      .map(condition -> dcp.slope(condition.term()))
                      .reduce(Sign.ZERO, Sign::plus)
                  != Sign.UNKNOWN;
      List<Term> roots = random.stream().map(Condition::term).toList();
      return oneWay
          || (roots.size() <= 1
              && Walk.through(roots, term -> term.measured() != 0).stream()
                  .noneMatch(term -> term.measured() != 0 && term instanceof Term.Call));
    }

    /** Notes a part that is no expectation, and so cannot share a worst case with another. */
    private void standsAlone(long bits, boolean underMinimum) {
      for (long rest = bits; rest != 0; rest &= rest - 1) {
        RandomVariable random = lowering.random(rest);
        if (random.set() instanceof AmbiguitySet.Penalty) {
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
          throw Refusals.mixed(lowering.random(seen & lowering.ambiguous(child)));
        }
        seen |= lowering.ambiguous(child);
      }
    }

    private Share share(long bit) {
      return shares.computeIfAbsent(bit, key -> new Share());
    }
  }

  @Override
  public Affine worstCase(Term term, @Nullable Samples scenarios) {
    Parts parts = new Parts(scenarios);
    parts.add(1, term, false);
    parts.shares.forEach(
        (bit, share) -> {
          if (share.others + Math.min(share.expectations.size(), 1) > 1) {
            throw Refusals.mixed(lowering.random(bit));
          }
          if (!share.expectations.isEmpty()) {
            parts.lowered.add(1, expectation(lowering.random(bit), share.expectations));
          }
        });
    Term plain = parts.plain.build();
    return parts
        .lowered
        .add(
            1,
            scenarios == null
                ? lowering.above(plain)
                : lowering.lower(plain, Side.ABOVE, scenarios))
        .build();
  }

  private Affine expectation(RandomVariable random, Map<Term.Expectation, Double> expectations) {
    Combination loss = terms.combine();
    expectations.forEach((expectation, weight) -> loss.add(weight, expectation.body()));
    return expectation(random, loss.build(), expectations);
  }

  /** A form above sup E(loss). The expectations are the terms that the loss came from. */
  public Affine expectation(
      RandomVariable random, Term loss, Map<Term.Expectation, Double> expectations) {
    if (random.set() instanceof AmbiguitySet.Ball ball && ball.decisionDependent()) {
      return record(
          random,
          new DecisionDependent(new ReformulationContext(lowering, rounds, random, null), ball)
              .of(loss, expectations));
    }
    if (random.set() instanceof AmbiguitySet.Ball && ReformulationContext.variesBySample(loss)) {
      ruleCosts.put(random.id(), loss);
    }
    MomentPrices prices =
        random.moments().isEmpty()
            ? null
            : program.by(ReductionKind.MOMENT_CONDITIONS, () -> new MomentPrices(lowering, random));
    ReformulationContext context = new ReformulationContext(lowering, rounds, random, prices);
    Term priced = prices == null ? loss : terms.plus(loss, 1, prices.inLoss());
    Reformulation reformulation = dualise(context, priced);
    return record(
        random, prices == null ? reformulation : prices.finish(reformulation, context, priced));
  }

  private static Reformulation dualise(ReformulationContext context, Term loss) {
    AmbiguitySet random = context.random().set();
    if (random instanceof AmbiguitySet.Divergence ball) {
      return Divergences.ball(context, ball, loss);
    } else if (random instanceof AmbiguitySet.Penalty penalty) {
      return Divergences.penalty(context, penalty, loss);
    } else if (random instanceof AmbiguitySet.Mixture mixture) {
      return Mixtures.of(context, mixture, loss);
    } else if (random instanceof AmbiguitySet.Ball ball) {
      return new Wasserstein(context, ball).of(loss);
    } else if (random instanceof AmbiguitySet.Moments moments) {
      return new SecondMoments(context, moments).of(loss);
    }
    return Counterpart.of(context, loss);
  }

  @Override
  public Affine always(Term term) {
    RandomVariable random = lowering.random(term.free());
    ReformulationContext context = new ReformulationContext(lowering, rounds, random, null);
    if (random.set() instanceof AmbiguitySet.Finite finite) {
      return record(
          random,
          new Reformulation(
              largest(term, finite.centre()), worstOf(term, solved -> finite.centre())));
    }
    if (lowering.ambiguous(term) != 0) {
      throw Refusals.nested(random);
    }
    program.record(ReductionKind.ALWAYS);
    if (random.set() instanceof AmbiguitySet.Ball ball
        && !ball.decisionDependent()
        && (Double.isInfinite(ball.order()) || ReformulationContext.variesBySample(term))) {
      Envelope envelope = new Wasserstein(context, ball).reach(term);
      return record(
          random,
          new Reformulation(
              largest(envelope.value(), ball.centre()),
              worstOf(
                  term, solved -> envelope.moves().apply(solved).points(context, ball, false))));
    }
    Reformulation reformulation = Counterpart.of(context, term);
    Function<Solved, WorstCaseDistribution> points =
        worstOf(
            term,
            solved ->
                ((WorstCaseDistribution.Distribution) reformulation.recover().apply(solved))
                    .points());
    return record(random, new Reformulation(reformulation.bound(), points));
  }

  private static Function<Solved, WorstCaseDistribution> worstOf(
      Term term, Function<Solved, Samples> candidates) {
    return solved -> {
      Samples points = candidates.apply(solved);
      return new WorstCaseDistribution.Points(
          points, Vectors.argmax(solved.evaluator().values(term, points)));
    };
  }

  private Affine largest(Term term, Samples samples) {
    return program.by(
        ReductionKind.ALWAYS,
        () -> {
          Affine bound = program.variable(1);
          program.atMost(lowering.lower(term, Side.ABOVE, samples), bound);
          return bound;
        });
  }

  @Override
  public Affine worstShortfall(Term.WorstShortfall shortfall) {
    if (shortfall.loss().measured() != 0 && lowering.ambiguous(shortfall) != 0) {
      throw Refusals.nested(lowering.random(shortfall.measured()));
    }
    ReformulationContext context =
        new ReformulationContext(lowering, rounds, lowering.random(shortfall.measured()), null);
    return program.by(
        ReductionKind.PREFERENCES, () -> new PreferenceRule(context, shortfall, this).lower());
  }

  Affine record(RandomVariable random, Reformulation reformulation) {
    Probe weight = program.probe(1);
    sites.add(new Site(random, weight, reformulation.recover()));
    return reformulation.bound().plus(weight.form());
  }
}
