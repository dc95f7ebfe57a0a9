package dev.ambit.compiler.ambiguity;

import dev.ambit.compiler.model.LossFunction;
import dev.ambit.compiler.program.Scaling;
import dev.ambit.compiler.term.Preferences;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.SolverResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** What the reformulations remember from one round of a solve to the next. */
public final class GenerationState {
  /** Worst cases with a choice of two programs, of which every combination is solved. */
  private static final int MOST_CHOICES = 3;

  private record Family(WorstCaseKey worstCase, String name, List<Integer> components) {}

  private final Scaling scaling = new Scaling(true);
  private final RowGeneration generation;
  private final Function<ConeProgram, SolverResult> solver;
  private final Map<Family, BitSet> generated = new HashMap<>();
  private final IdentityHashMap<Preferences, LossFunction> fitting = new IdentityHashMap<>();
  private final Map<WorstCaseKey, Boolean> choices = new LinkedHashMap<>();
  private int round;

  /** The solver is for small programs on the side. */
  public GenerationState(RowGeneration generation, Function<ConeProgram, SolverResult> solver) {
    this.generation = generation;
    this.solver = solver;
  }

  public void beginRound() {
    scaling.newRound();
    round++;
  }

  /** The current round, from 1. */
  public int round() {
    return round;
  }

  public Scaling scaling() {
    return scaling;
  }

  public boolean isEager() {
    return generation == RowGeneration.EAGER;
  }

  public SolverResult solve(ConeProgram program) {
    return solver.apply(program);
  }

  /**
   * The members generated so far of a worst case's family, which may be one for some components.
   */
  public BitSet generated(WorstCaseKey worstCase, String family, int... components) {
    return generated.computeIfAbsent(
        new Family(worstCase, family, Arrays.stream(components).boxed().toList()),
        key -> new BitSet());
  }

  /** A loss function that fits the preferences, which is searched for once. */
  public LossFunction fitting(Preferences preferences, Supplier<LossFunction> search) {
    return fitting.computeIfAbsent(preferences, key -> search.get());
  }

  /** Whether the worst case may have a choice of two programs. */
  public boolean canChoose(WorstCaseKey worstCase) {
    return choices.size() < MOST_CHOICES || choices.containsKey(worstCase);
  }

  /** Whether the worst case takes the second of its two programs. */
  public boolean choose(WorstCaseKey worstCase) {
    return choices.computeIfAbsent(worstCase, key -> false);
  }

  /** A fresh state for each other combination of the choices that this one has met. */
  public List<GenerationState> alternatives() {
    List<GenerationState> others = new ArrayList<>();
    for (int combination = 1; combination < 1 << choices.size(); combination++) {
      GenerationState other = new GenerationState(generation, solver);
      for (WorstCaseKey worstCase : choices.keySet()) {
        other.choices.put(worstCase, (combination >> other.choices.size() & 1) == 1);
      }
      others.add(other);
    }
    return others;
  }
}
