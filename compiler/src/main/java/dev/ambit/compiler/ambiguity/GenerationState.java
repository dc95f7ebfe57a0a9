package dev.ambit.compiler.ambiguity;

import dev.ambit.compiler.program.PrimalDualPoint;
import dev.ambit.compiler.program.Scaling;
import dev.ambit.compiler.term.Preferences;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.SolverResult;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;

/**
 * What the rules remember from one solve of a model to the next. A rule may leave rows or columns
 * out, and add them once a solution shows that they matter.
 */
public final class GenerationState {
  /** Sets of choices between two programs, of which every combination is solved. */
  static final int MOST_CHOICES = 3;

  /** Something that a round left out. Each method says whether it added anything. */
  public interface LazyConstraints {
    /**
     * True if leaving it out gives a safe bound, and false if the answer is void until it is in.
     */
    boolean safe();

    /** Adds what the solution shows to matter. */
    boolean refine(Solved solved);

    /** Adds what could make the program feasible, or bounded; the certificate may guide it. */
    boolean widen(PrimalDualPoint certificate);
  }

  private final Scaling scaling = new Scaling(true);
  private final boolean eager;
  private final int alternative;
  private final Function<ConeProgram, SolverResult> solver;
  private final List<BitSet> chosen = new ArrayList<>();
  private final List<LazyConstraints> omissions = new ArrayList<>();
  final IdentityHashMap<Preferences, LossFunction> fitting = new IdentityHashMap<>();
  private int asked;
  private int choices;

  /**
   * Eager rounds leave out only what is endless. The bits of the alternative make the choices. The
   * solver is for small programs on the side.
   */
  public GenerationState(
      boolean eager, int alternative, Function<ConeProgram, SolverResult> solver) {
    this.eager = eager;
    this.alternative = alternative;
    this.solver = solver;
  }

  public void begin() {
    scaling.newRound();
    omissions.clear();
    asked = 0;
    choices = 0;
  }

  public Scaling scaling() {
    return scaling;
  }

  public List<LazyConstraints> omissions() {
    return omissions;
  }

  /** How many programs the choices give. */
  public int alternatives() {
    return 1 << choices;
  }

  void omit(LazyConstraints omission) {
    if (!omissions.contains(omission)) {
      omissions.add(omission);
    }
  }

  boolean eager() {
    return eager;
  }

  SolverResult solve(ConeProgram program) {
    return solver.apply(program);
  }

  /** A set that the same request gets again in the next round. */
  BitSet remembered() {
    if (asked == chosen.size()) {
      chosen.add(new BitSet());
    }
    return chosen.get(asked++);
  }

  boolean canChoose() {
    return choices < MOST_CHOICES;
  }

  boolean choose() {
    return (alternative >> choices++ & 1) == 1;
  }
}
