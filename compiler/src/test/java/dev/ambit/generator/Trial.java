package dev.ambit.generator;

import static dev.ambit.generator.Text.fill;

import dev.ambit.solver.Status;
import java.util.Optional;

/** One generated model, which depends only on the seed and its number. */
record Trial(long seed, long number, Problem problem, Variant variant) {
  static Trial draw(long seed, long number) {
    Dice dice = new Dice(seed, number);
    Problem problem =
        switch (dice.whole(0, 19)) {
          case 0, 1 -> LinearProblems.draw(dice);
          case 2, 3 -> AtomProblems.draw(dice);
          case 4 ->
              dice.chance(0.5) ? ConstraintProblems.robust(dice) : ConstraintProblems.chance(dice);
          case 5 -> UnsolvableProblems.draw(dice);
          default -> RiskProblem.draw(dice);
        };
    boolean plain = dice.chance(0.12) && problem.oracle().independent();
    return new Trial(seed, number, problem, plain ? Variant.PLAIN : Variant.draw(dice));
  }

  /** The same problem in plain units, if it has a value to compare with. */
  Trial plain() {
    return problem.oracle().independent() ? new Trial(seed, number, problem, Variant.PLAIN) : this;
  }

  Finding run() {
    return Judge.judge(
        problem, Answer.to(problem, variant), () -> Answer.to(problem, Variant.PLAIN));
  }

  /** The model as a file of its own, with what it should give and what it gave. */
  String file(Finding finding) {
    return fill(
        "# Model %s of seed %s: %s\n# Variant: %s\n# Found, in plain units: %s\n%s\n\n%s",
        number, seed, title(), variant.changes(), finding, expectation(), problem.text(variant));
  }

  String title() {
    return problem.family() + (problem.detail().isEmpty() ? "" : "; " + problem.detail());
  }

  private String expectation() {
    return switch (problem.oracle().verdict()) {
      case INFEASIBLE -> "# expect status \"infeasible\"";
      case UNBOUNDED -> "# expect status \"unbounded\"";
      case EMPTY_SET -> "# expect status \"error\"\n# expect message \"empty|no distribution\"";
      case SOLVABLE -> expectedValue();
    };
  }

  private String expectedValue() {
    Optional<Answer.Solved> plain =
        Answer.to(problem, Variant.PLAIN) instanceof Answer.Solved solved
                && solved.status() == Status.OPTIMAL
            ? Optional.of(solved)
            : Optional.empty();
    boolean independent = problem.oracle().independent();
    double optimum =
        independent
            ? problem.oracle().optimum()
            : plain.map(Answer.Solved::objective).orElse(Double.NaN);
    if (Double.isNaN(optimum)) {
      return "# expect status \"optimal\"";
    }
    Scale scale = problem.draft(variant).value();
    return fill(
        "# expect objective %s within %s\n%s# The value is %s.",
        scale.of(optimum),
        1e-5 * scale.unit() * (1 + Math.abs(optimum)) / Math.max(1, Math.abs(scale.of(optimum))),
        plain.map(Answer.Solved::exact).orElse(true) ? "" : "# or conservative\n",
        independent ? "computed from the definitions" : "that of the plain form");
  }
}
