package dev.ambit;

import dev.ambit.Verification.Outcome;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.solve.Result;
import dev.ambit.compiler.solve.SolveContext;
import dev.ambit.compiler.verify.Claim;
import dev.ambit.compiler.verify.Verdict;
import dev.ambit.compiler.verify.Verifier;
import dev.ambit.solver.Status;
import dev.ambit.solver.StopReason;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** What verification adds to a solution: its bounds and its notes. */
record Verified(Verification verification, List<String> notes) {
  /** Verifies in the time that the solve's context has left. */
  static Verified of(Result result, SolveContext context) {
    return Claim.of(result)
        .map(claim -> of(claim, Verifier.verify(claim, context)))
        .orElseGet(
            () ->
                new Verified(
                    new Verification(Outcome.OPEN, OptionalDouble.empty(), OptionalDouble.empty()),
                    List.of("there is no decision to verify")));
  }

  static Verified of(Claim claim, Verdict verdict) {
    CheckedModel.Objective objective = claim.model().objective();
    OptionalDouble worst = signed(objective, verdict.upper());
    OptionalDouble best = signed(objective, verdict.lower());
    List<String> notes = new ArrayList<>(verdict.contradictions());
    notes.addAll(verdict.gaps());
    if (!claim.exact()) {
      notes.add("the answer is conservative, so verification does not ask if a decision is better");
    }
    Outcome outcome = outcome(claim, verdict);
    return new Verified(
        objective.maximize()
            ? new Verification(outcome, best, worst)
            : new Verification(outcome, worst, best),
        List.copyOf(notes));
  }

  private static Outcome outcome(Claim claim, Verdict verdict) {
    if (!verdict.contradictions().isEmpty()) {
      return Outcome.CONTRADICTED;
    } else if (!verdict.gaps().isEmpty()) {
      return Outcome.OPEN;
    }
    return claim.exact() ? Outcome.CONFIRMED : Outcome.SAFE;
  }

  private static OptionalDouble signed(CheckedModel.Objective objective, double cost) {
    return Double.isNaN(cost) ? OptionalDouble.empty() : OptionalDouble.of(objective.signed(cost));
  }

  /** A contradiction overrules a solve that was content. */
  StopReason overrule(StopReason reason) {
    return verification.outcome() == Outcome.CONTRADICTED && reason.status() == Status.OPTIMAL
        ? StopReason.FAILED_CHECK
        : reason;
  }
}
