package dev.ambit.compiler.ambiguity;

import dev.ambit.compiler.program.Affine;
import java.util.List;

/**
 * A worst case as cones.
 *
 * @param bound a form above the worst case
 * @param recovery the way back to the adversary's choice
 * @param exactness whether the bound can come down to the worst case
 * @param pending what this round's program leaves out
 */
public record Reformulation(
    Affine bound, WorstCaseRecovery recovery, Exactness exactness, List<LazyConstraints> pending) {
  /** One that loses nothing and leaves nothing out. */
  public static Reformulation exact(Affine bound, WorstCaseRecovery recovery) {
    return new Reformulation(bound, recovery, Exactness.EXACT, List.of());
  }

  public Reformulation plus(Affine more) {
    return new Reformulation(bound.plus(more), recovery, exactness, pending);
  }

  public Reformulation conceding(Exactness more) {
    return new Reformulation(bound, recovery, more.and(exactness), pending);
  }

  public Reformulation recoveredBy(WorstCaseRecovery other) {
    return new Reformulation(bound, other, exactness, pending);
  }
}
