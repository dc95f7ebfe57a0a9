package dev.ambit.generator;

import static dev.ambit.generator.Text.fill;

import dev.ambit.generator.Finding.Outcome;
import dev.ambit.generator.Oracle.Verdict;
import dev.ambit.solver.Status;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Compares an answer with the oracle, or else with the answer to the plain form. */
final class Judge {
  /** A share of the size of the terms, which in plain units is taken as 1 plus the value's. */
  private static final double TOLERANCE = 1e-5;

  private static final Pattern EMPTY = Pattern.compile("empty|no distribution");

  private Judge() {}

  static Finding judge(Problem problem, Answer answer, Supplier<Answer> plain) {
    Verdict verdict = problem.oracle().verdict();
    if (answer instanceof Answer.Crashed crashed) {
      return wrong("crash", crashed.message());
    } else if (answer instanceof Answer.Refused refused) {
      return refusal(verdict, refused.message(), plain);
    }
    Answer.Solved solved = (Answer.Solved) answer;
    String status = solved.status().name().toLowerCase(Locale.ROOT);
    if (solved.status() == Status.INACCURATE || solved.status() == Status.LIMIT) {
      return new Finding(
          Outcome.INACCURATE,
          "status " + status,
          fill("%s for %s %s", solved.objective(), problem.oracle().optimum(), solved.notes()));
    }
    boolean expected =
        switch (verdict) {
          case SOLVABLE -> solved.status() == Status.OPTIMAL;
          case INFEASIBLE -> solved.status() == Status.INFEASIBLE;
          case UNBOUNDED -> solved.status() == Status.UNBOUNDED;
          case EMPTY_SET -> false;
        };
    if (!expected) {
      return wrong(
          status + " but " + verdict.name().toLowerCase(Locale.ROOT), solved.notes().toString());
    }
    return verdict == Verdict.SOLVABLE
        ? point(problem, solved, plain)
        : new Finding(Outcome.RIGHT, "", "");
  }

  private static Finding refusal(Verdict verdict, String message, Supplier<Answer> plain) {
    if (EMPTY.matcher(message).find()) {
      return verdict == Verdict.EMPTY_SET
          ? new Finding(Outcome.RIGHT, "", "")
          : wrong("set called empty", message);
    }
    return verdict != Verdict.EMPTY_SET && plain.get() instanceof Answer.Refused
        ? new Finding(Outcome.REFUSED, "refused", message)
        : new Finding(Outcome.INACCURATE, "refused in this form", message);
  }

  private static Finding point(Problem problem, Answer.Solved solved, Supplier<Answer> plain) {
    Oracle oracle = problem.oracle();
    double sign = problem.maximize() ? -1 : 1;
    double value = solved.objective();
    double violation = oracle.violation().applyAsDouble(solved.x());
    if (!Double.isFinite(value + Numbers.sum(solved.x()))) {
      return wrong("no number", fill("%s at %s", value, solved.x()));
    } else if (violation > TOLERANCE) {
      return wrong("broken constraint", fill("by %s at %s", violation, solved.x()));
    }
    // The optimum is no better than the one, and no worse than the other.
    double best = oracle.bound();
    double worst = oracle.optimum();
    if (!oracle.independent()) {
      if (!(plain.get() instanceof Answer.Solved other && other.status() == Status.OPTIMAL)) {
        return new Finding(
            Outcome.INACCURATE, "plain form unsolved", "there is nothing to compare with");
      }
      worst = other.objective();
      best = other.exact() && !exceeds(sign * best, sign * worst) ? worst : best;
    }
    if (exceeds(sign * best, sign * value)) {
      return wrong("value too good", fill("%s for %s", value, best));
    } else if (solved.exact() && exceeds(sign * value, sign * worst)) {
      return wrong("value too poor", fill("%s for %s", value, worst));
    }
    double attained = oracle.value().applyAsDouble(solved.x());
    if (exceeds(sign * attained, sign * value)) {
      return wrong(
          "decision worse than its value", fill("%s, not %s, at %s", attained, value, solved.x()));
    }
    return reports(oracle, solved);
  }

  private static Finding reports(Oracle oracle, Answer.Solved solved) {
    Finding finding = new Finding(solved.exact() ? Outcome.RIGHT : Outcome.LABELLED, "", "");
    for (Map.Entry<String, Double> report : solved.reports().entrySet()) {
      double given = report.getValue();
      double truth = oracle.report().applyAsDouble(report.getKey(), solved.x());
      boolean mayBeHigh = !solved.exact() && report.getKey().startsWith("worst");
      if (Double.isNaN(given)) {
        finding =
            new Finding(
                Outcome.INACCURATE,
                "report without a value",
                report.getKey() + " " + solved.notes());
      } else if (exceeds(truth, given) || (!mayBeHigh && exceeds(given, truth))) {
        return wrong("report " + report.getKey(), fill("%s for %s", given, truth));
      }
    }
    return finding;
  }

  /** False if either is not known. */
  private static boolean exceeds(double a, double b) {
    return a - b > TOLERANCE * (1 + Math.min(Math.abs(a), Math.abs(b)));
  }

  private static Finding wrong(String symptom, String detail) {
    return new Finding(Outcome.WRONG, symptom, detail);
  }
}
