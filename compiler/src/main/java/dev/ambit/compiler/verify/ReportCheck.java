package dev.ambit.compiler.verify;

import dev.ambit.compiler.Words;
import dev.ambit.compiler.evaluate.Evaluator;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Walk;
import dev.ambit.syntax.Span;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds each {@code worst()} in the reports afresh, and compares the reports' values. */
final class ReportCheck {
  private final Setting setting;
  private final List<String> contradictions;
  private final List<String> gaps;

  /** What it finds goes into the two lists. */
  ReportCheck(Setting setting, List<String> contradictions, List<String> gaps) {
    this.setting = setting;
    this.contradictions = contradictions;
    this.gaps = gaps;
  }

  void run() {
    for (CheckedModel.Report report : setting.claim().model().reports()) {
      Obstacle.in(() -> check(report))
          .ifPresent(
              reason -> gaps.add("the report " + report.name() + " was not verified: " + reason));
    }
  }

  private void check(CheckedModel.Report report) {
    double[] given = Objects.requireNonNull(setting.claim().reports().get(report.name()));
    for (int e = 0; e < given.length; e++) {
      Term element = report.elements().get(e);
      Map<Term.Worst, Bracket> found = new LinkedHashMap<>();
      if (Double.isFinite(given[e])) {
        Walk.find(Term.Worst.class, List.of(element), t -> !(t instanceof Term.Worst))
            .forEach(worst -> found.put(worst, bracket(worst, report.span())));
      }
      if (!found.isEmpty() && contradicts(report, element, given[e], found)) {
        return;
      }
    }
  }

  private Bracket bracket(Term.Worst worst, Span span) {
    Bracket bracket =
        Exchange.bracket(
            () -> new SemiInfinite(setting.claim().model(), 1, worst.body(), span, List.of()),
            NominalModel.Scope.AT_DECISION,
            setting,
            b -> false);
    if (!bracket.isWithin(setting.agreement())) {
      throw new Obstacle(bracket.whyOpen());
    }
    return bracket;
  }

  private boolean contradicts(
      CheckedModel.Report report, Term element, double given, Map<Term.Worst, Bracket> found) {
    double value = value(element, found, null);
    double allowed =
        found.keySet().stream()
            .mapToDouble(worst -> Math.abs(value(element, found, worst) - value))
            .sum();
    if (Math.abs(value - given) <= allowed) {
      return false;
    }
    boolean tooHigh = given > value;
    if (tooHigh || !found.containsKey(element)) {
      if (found.keySet().stream()
          .anyMatch(w -> setting.solves().isConservative(w, setting.world()))) {
        if (found.containsKey(element)) {
          return false;
        }
        throw new Obstacle("it is a function of a bound");
      } else if (!found.values().stream().allMatch(Bracket::proved)) {
        throw new Obstacle("a search, which may miss the worst case, gives " + Words.number(value));
      }
    }
    contradictions.add(
        "the report "
            + report.name()
            + " is "
            + Words.number(given)
            + ", but verification finds "
            + Words.number(value));
    return true;
  }

  /** The element from the worst cases found, with one of them raised by what it may be off. */
  private double value(Term element, Map<Term.Worst, Bracket> found, Term.@Nullable Worst raised) {
    Evaluator evaluator = new Evaluator(setting.world());
    found.forEach(
        (worst, bracket) -> {
          double error = bracket.upper() - bracket.lower() + setting.agreement() * bracket.size();
          evaluator.assume(worst, bracket.upper() + (worst.equals(raised) ? error : 0));
        });
    return evaluator.value(element);
  }
}
