package dev.ambit.compiler.ambiguity;

import dev.ambit.compiler.program.ReductionKind;
import java.util.List;
import java.util.stream.Stream;

/** Whether the least value of a bound is the worst case itself, and if not, why. */
public record Exactness(List<Concession> concessions) {
  public static final Exactness EXACT = new Exactness(List.of());

  /** A reduction that gives only a safe bound here. */
  public record Concession(ReductionKind reduction, String reason) {}

  public static Exactness conservative(ReductionKind reduction, String reason) {
    return new Exactness(List.of(new Concession(reduction, reason)));
  }

  public boolean isExact() {
    return concessions.isEmpty();
  }

  public Exactness and(Exactness other) {
    return new Exactness(Stream.concat(concessions.stream(), other.concessions.stream()).toList());
  }
}
