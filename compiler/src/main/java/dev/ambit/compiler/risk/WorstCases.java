package dev.ambit.compiler.risk;

import dev.ambit.compiler.ambiguity.Exactness;
import dev.ambit.compiler.ambiguity.GenerationState;
import dev.ambit.compiler.ambiguity.LazyConstraints;
import dev.ambit.compiler.ambiguity.Reformulation;
import dev.ambit.compiler.ambiguity.ReformulationContext;
import dev.ambit.compiler.ambiguity.Refusals;
import dev.ambit.compiler.ambiguity.Site;
import dev.ambit.compiler.ambiguity.Sites;
import dev.ambit.compiler.ambiguity.WorstCaseKey;
import dev.ambit.compiler.ambiguity.preference.PreferenceReformulation;
import dev.ambit.compiler.lower.Lowering;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Probe;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.program.ReductionKind;
import dev.ambit.compiler.term.Combination;
import dev.ambit.compiler.term.RandomVariableId;
import dev.ambit.compiler.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Turns risk measures into one expectation for each random variable, and hands that to the
 * reformulation of the variable's set. So there is one rule for each measure and one for each set.
 */
public final class WorstCases implements Lowering.Adversary, Sites {
  private final Lowering lowering;
  private final Program program;
  private final GenerationState generation;
  private final List<Site> sites = new ArrayList<>();
  private final List<LazyConstraints> pending = new ArrayList<>();
  private final Map<RandomVariableId, Term> ruleCosts = new HashMap<>();
  private int row;

  public WorstCases(Lowering lowering, GenerationState generation) {
    this.lowering = lowering;
    this.program = lowering.program();
    this.generation = generation;
    lowering.against(this);
  }

  /** The worst cases that follow belong to this row of the current statement. */
  public void beginRow(int index) {
    row = index;
  }

  /** The worst cases made since this was last asked. */
  public List<Site> takeSites() {
    List<Site> taken = List.copyOf(sites);
    sites.clear();
    return taken;
  }

  /** What the program leaves out. */
  public List<LazyConstraints> pending() {
    return pending;
  }

  /**
   * For a random variable with a rule for each sample, the loss that those rules were chosen for.
   */
  public Map<RandomVariableId, Term> ruleCosts() {
    return ruleCosts;
  }

  @Override
  public Affine worstCase(Term term, @Nullable Samples scenarios) {
    return new MeasureSum(lowering, scenarios).lower(term, this::expectations);
  }

  /**
   * A form above the supremum of a weighted sum of expectations. The empty sum tests membership.
   */
  public Affine expectations(RandomVariable random, Map<Term.Expectation, Double> weights) {
    Combination loss = lowering.terms().combine();
    weights.forEach((expectation, weight) -> loss.add(weight, expectation.body()));
    return expectation(random, key(random, weights), loss.build());
  }

  @Override
  public Affine expectation(RandomVariable random, WorstCaseKey key, Term loss) {
    if (random.set().transport().isPresent() && ReformulationContext.variesBySample(loss)) {
      ruleCosts.put(random.id(), loss);
    }
    return add(random, Reformulations.of(random).expectation(context(random, key), loss));
  }

  @Override
  public Affine always(Term term) {
    RandomVariable random = lowering.random(term.free());
    if (random.set().scenarios().isEmpty() && lowering.ambiguous(term) != 0) {
      throw Refusals.nested(random);
    }
    program.record(ReductionKind.ALWAYS);
    return add(
        random, Reformulations.of(random).supremum(context(random, key(random, Map.of())), term));
  }

  @Override
  public Affine worstShortfall(Term.WorstShortfall shortfall) {
    RandomVariable random = lowering.random(shortfall.measured());
    if (shortfall.loss().measured() != 0 && lowering.ambiguous(shortfall) != 0) {
      throw Refusals.nested(random);
    }
    ReformulationContext context = context(random, key(random, Map.of(shortfall, 1.0)));
    return program.by(
        ReductionKind.PREFERENCES,
        () -> new PreferenceReformulation(context, shortfall, this).lower());
  }

  @Override
  public Affine add(RandomVariable random, Reformulation reformulation) {
    for (Exactness.Concession concession : reformulation.exactness().concessions()) {
      program.conservative(concession.reduction(), concession.reason());
    }
    pending.addAll(reformulation.pending());
    Probe weight = program.probe(1);
    sites.add(new Site(random, weight, reformulation.recovery()));
    return reformulation.bound().plus(weight.form());
  }

  private ReformulationContext context(RandomVariable random, WorstCaseKey key) {
    return new ReformulationContext(lowering, generation, key, random);
  }

  private WorstCaseKey key(RandomVariable random, Map<? extends Term, Double> weights) {
    Map<Term, Double> measures = new LinkedHashMap<>();
    weights.forEach((measure, weight) -> measures.merge(measure.source(), weight, Double::sum));
    return new WorstCaseKey(program.statement(), row, random.id(), measures, OptionalInt.empty());
  }
}
