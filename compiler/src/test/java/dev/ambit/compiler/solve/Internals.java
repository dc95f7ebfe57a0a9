package dev.ambit.compiler.solve;

import dev.ambit.compiler.ambiguity.WorstCaseDistribution;
import dev.ambit.compiler.check.Checker;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.source.Access;
import dev.ambit.compiler.source.Input;
import dev.ambit.compiler.source.Reading;
import dev.ambit.compiler.source.Workspace;
import dev.ambit.solver.Driver;
import dev.ambit.solver.SolverOptions;
import dev.ambit.syntax.Parser;
import dev.ambit.syntax.Source;
import java.util.Map;

/** What tests of the whole compiler need from inside it. */
public final class Internals {
  private Internals() {}

  public static CheckedModel check(String text, Map<String, Input> inputs) {
    Workspace none = new Workspace(new Access.Nowhere(), Map.of(), Map.of());
    return Checker.check(Parser.parse(new Source("model", text)), inputs, new Reading(none, none))
        .model();
  }

  public static Result solve(CheckedModel model) {
    return new Compiler(model, SolveContext.start(SolverOptions.defaults(), null))
        .solve(Driver.on(null));
  }

  /**
   * Whether the certificate takes the first model's worst case for a member of the second's set.
   */
  public static boolean isMember(CheckedModel solved, CheckedModel other) {
    WorstCaseDistribution worst = solve(solved).proof().orElseThrow().replies().get(0).reply();
    return Membership.failure(other.randomVariables().get(0), worst, SolveTolerances.at(1e-8))
        .isEmpty();
  }
}
