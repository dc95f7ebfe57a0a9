package dev.ambit.compiler.solve;

import dev.ambit.compiler.Words;
import dev.ambit.compiler.ambiguity.WorstCaseDistribution;
import dev.ambit.compiler.evaluate.Evaluator;
import dev.ambit.compiler.evaluate.Resolution;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.model.Constraint;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.program.Probe;
import dev.ambit.compiler.solve.Adversary.Trial;
import dev.ambit.compiler.solve.Proof.Against;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.Term;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Checks an answer without the cone program: the adversary's replies lie in their sets, the model's
 * own objective under them is the value claimed, every row holds on its own terms, and a row that
 * has a price binds.
 */
final class Certifier {
  private final CheckedModel model;
  private final Attempt attempt;
  private final Attempt.Point point;
  private final SolveTolerances tolerances;
  private final Adversary adversary;
  private final Evaluator atCentre;
  private final RowCheck rowCheck;
  private final boolean exact;
  private final Set<String> failures = new LinkedHashSet<>();
  private double allowedGap;
  private double largestViolation;

  Certifier(CheckedModel model, Attempt attempt, Attempt.Point point, SolveTolerances tolerances) {
    this.model = model;
    this.attempt = attempt;
    this.point = point;
    this.tolerances = tolerances;
    adversary = new Adversary(point, tolerances);
    atCentre = new Evaluator(point.world()).bind(point.world().starts());
    rowCheck = new RowCheck(point.world(), tolerances);
    exact = attempt.compilation().conservative().isEmpty();
  }

  /** The floor is the size against which an objective of 0 is measured. */
  Proof prove(double floor) {
    Term cost = model.objective().cost();
    double claimed = attempt.result().objective();
    Trial trial =
        adversary.strongest(
            attempt.compilation().objectiveSites(),
            evaluator -> evaluator.value(cost),
            best -> best.value() >= claimed - tolerances.decision() * Math.abs(claimed));
    List<Against> members = new ArrayList<>();
    for (Against against : trial.replies()) {
      Optional<String> failure = Membership.failure(against.random(), against.reply(), tolerances);
      if (failure.isEmpty()) {
        members.add(against);
      } else if (!adversary.isIdle(against)) {
        failures.add(failure.get());
      }
    }
    double relative =
        tolerances.certificate() * Math.max(Math.abs(claimed), size(cost, trial.evaluator()));
    allowedGap = relative + tolerances.zeroObjective() * tolerances.certificate() * floor;
    double gap = exact ? Math.abs(trial.value() - claimed) : trial.value() - claimed;
    if (!(gap <= allowedGap)) {
      failures.add(
          "the cone program gives "
              + Words.number(model.objective().signed(claimed))
              + ", but the objective evaluated under its worst case is "
              + Words.number(model.objective().signed(trial.value())));
    }
    for (Constraint constraint : model.constraints()) {
      Optional<String> first = Optional.empty();
      for (Constraint.Row row : constraint.rows()) {
        Optional<String> failure = check(row);
        first = first.or(() -> failure);
      }
      first.ifPresent(
          failure ->
              failures.add(
                  "the constraint "
                      + constraint.text()
                      + " on line "
                      + constraint.span().line()
                      + " "
                      + failure));
    }
    return new Proof(
        trial.value(),
        gap == 0 ? 0 : gap / relative,
        largestViolation,
        withCentres(members, cost),
        List.copyOf(failures));
  }

  private double size(Term term, Evaluator evaluator) {
    return Measures.size(term, evaluator, point.world().starts().keySet());
  }

  /** What is wrong with the row, if anything. */
  private Optional<String> check(Constraint.Row row) {
    Condition condition = row.condition();
    Optional<Compilation.Lowered> found = attempt.compilation().lowered(row);
    if (found.isEmpty()) {
      RowCheck.Verdict verdict = rowCheck.check(condition);
      return violated(verdict.violation(), !verdict.broken().isEmpty());
    }
    Compilation.Lowered lowered = found.get();
    Probe probe = lowered.price();
    double price = probe == null || !exact ? 0 : Math.abs(point.solved().answer().dualValue(probe));
    Trial trial =
        lowered.sites().isEmpty()
            ? new Trial(atCentre.violation(condition), List.of(), atCentre)
            : adversary.strongest(
                lowered.sites(),
                evaluator -> evaluator.violation(condition),
                best -> best.value() >= 0);
    double size =
        condition.terms().stream()
            .mapToDouble(term -> size(term, trial.evaluator()))
            .max()
            .orElse(0);
    Optional<String> outside =
        trial.replies().stream()
            .filter(against -> !adversary.isIdle(against) || trial.value() > 0)
            .flatMap(
                against ->
                    Membership.failure(against.random(), against.reply(), tolerances).stream())
            .findFirst();
    if (outside.isPresent()) {
      // The duals of a slack constraint are rounding, and what they give may lie outside the set.
      return price * Math.min(size, lowered.magnitude()) > tolerances.violationFactor() * allowedGap
          ? Optional.of("has a price, but " + outside.get())
          : Optional.empty();
    }
    double allowed =
        tolerances.violation() * size
            + tolerances.violationFactor() * tolerances.decision() * lowered.magnitude()
            + error(condition, trial);
    if (!(trial.value() <= 0)) {
      return violated(trial.value(), !(trial.value() <= allowed));
    }
    // A priced row that is slack has cost the objective price·slack, which no true optimum pays.
    return price * (-trial.value() - allowed) > allowedGap
        ? Optional.of(
            "has a price, but under its worst case it is slack by " + Words.number(-trial.value()))
        : Optional.empty();
  }

  /** What the errors of the decisions can add at a worst point, which may lie far out. */
  private double error(Condition condition, Trial trial) {
    double error = 0;
    for (Against against : trial.replies()) {
      if (against.reply() instanceof WorstCaseDistribution.Points points
          && Long.bitCount(condition.term().free()) == 1) {
        Samples worst = points.points().select(new int[] {points.worst()});
        error +=
            new Resolution(trial.evaluator(), worst, point.world().precision())
                .of(condition.term())[0];
      }
    }
    return tolerances.violationFactor() * error;
  }

  private Optional<String> violated(double violation, boolean beyondRounding) {
    largestViolation =
        Math.max(largestViolation, Double.isNaN(violation) ? Double.POSITIVE_INFINITY : violation);
    return beyondRounding
        ? Optional.of("is violated by " + Words.number(violation))
        : Optional.empty();
  }

  /** A set of one distribution is its own worst case, unless the reply is a loss function. */
  private List<Against> withCentres(List<Against> replies, Term cost) {
    List<Against> all = new ArrayList<>(replies);
    for (RandomVariable random : model.randomVariables()) {
      if ((cost.measured() & random.id().bit()) != 0
          && !random.ambiguous()
          && replies.stream().noneMatch(against -> against.random().id().equals(random.id()))) {
        all.add(
            new Against(
                random, new WorstCaseDistribution.Distribution(Centres.of(random), true, false)));
      }
    }
    return all;
  }
}
