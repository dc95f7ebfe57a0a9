package dev.ambit.compiler.verify;

import dev.ambit.compiler.Words;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.model.Constraint;
import dev.ambit.compiler.solve.SideSolves;
import dev.ambit.compiler.solve.SolveContext;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Compares an answer with bounds that owe nothing to the reformulation of its sets. */
public final class Verifier {
  private final Claim claim;
  private final CheckedModel model;
  private final Setting setting;
  private final List<String> contradictions = new ArrayList<>();
  private final List<String> gaps = new ArrayList<>();
  private double upper = Double.NaN;
  private double lower = Double.NaN;

  private Verifier(Claim claim, SideSolves solves) {
    this.claim = claim;
    model = claim.model();
    setting = new Setting(claim, solves);
  }

  /** Works in the time that the context has left, and keeps what it has found when that ends. */
  public static Verdict verify(Claim claim, SolveContext context) {
    SideSolves solves = new SideSolves(claim.model(), context);
    Verifier verifier = new Verifier(claim, solves);
    solves
        .untilStopped(verifier::run)
        .ifPresent(reason -> verifier.gaps.add("verification was not finished: " + reason));
    return new Verdict(
        verifier.upper,
        verifier.lower,
        List.copyOf(verifier.contradictions),
        List.copyOf(verifier.gaps));
  }

  private void run() {
    setting.solves().poll();
    double allowed = worstCase();
    boolean feasible = true;
    for (Constraint constraint : model.constraints()) {
      feasible &= !isViolated(constraint);
    }
    if (claim.exact()) {
      bestDecision(allowed, feasible);
    }
    new ReportCheck(setting, contradictions, gaps).run();
  }

  private String number(double cost) {
    return Words.number(model.objective().signed(cost));
  }

  private Bracket objective(NominalModel.Scope scope, Predicate<Bracket> enough) {
    CheckedModel.Objective objective = model.objective();
    List<Constraint> constraints =
        scope == NominalModel.Scope.AT_DECISION ? List.of() : model.constraints();
    return Exchange.bracket(
        () -> new SemiInfinite(model, 1, objective.cost(), objective.span(), constraints),
        scope,
        setting,
        enough);
  }

  /** Finds the worst case at the decision, and gives the difference that counts as agreement. */
  private double worstCase() {
    double share = setting.agreement();
    Bracket found =
        objective(
            NominalModel.Scope.AT_DECISION,
            b -> claim.exact() && Math.abs(b.upper() - claim.cost()) <= share * b.size());
    double allowed = share * Math.max(found.size(), Math.abs(claim.cost()));
    upper = Double.isFinite(found.upper()) ? found.upper() : Double.NaN;
    String claimed = "the answer gives " + number(claim.cost());
    if (found.lower() > claim.cost() + allowed) {
      contradictions.add(
          claimed + ", but verification finds a worst case of " + number(found.lower()));
    } else if (claim.exact() && found.upper() < claim.least() - allowed) {
      contradictions.add(
          claimed + ", but verification finds no worse case than " + number(found.upper()));
    } else if (!(found.upper() <= claim.cost() + allowed)) {
      gaps.add("the worst case at the decision was not verified: " + found.whyOpen());
    }
    return allowed;
  }

  /** Rows without a random variable have no worst case, and the certificate has evaluated them. */
  private boolean isViolated(Constraint constraint) {
    double share = setting.solves().violationTolerance();
    String name = "the constraint " + constraint.text() + " on line " + constraint.span().line();
    Optional<String> open = Optional.empty();
    for (Constraint.Row row : constraint.rows()) {
      Term term = row.condition().term();
      if (row.condition().kind() == Condition.Kind.SEMIDEFINITE
          || (term.free() | term.measured()) == 0) {
        continue;
      }
      for (double sign : SemiInfinite.sides(row.condition())) {
        Bracket excess =
            Exchange.bracket(
                () -> new SemiInfinite(model, sign, term, constraint.span(), List.of()),
                NominalModel.Scope.AT_DECISION,
                setting,
                b -> b.upper() <= share * b.size());
        if (excess.lower() > share * excess.size()) {
          contradictions.add(
              "verification finds " + name + " violated by " + Words.number(excess.lower()));
          return true;
        } else if (!(excess.upper() <= share * excess.size())) {
          open = Optional.of(excess.whyOpen());
        }
      }
    }
    open.ifPresent(reason -> gaps.add(name + " was not verified: " + reason));
    return false;
  }

  private void bestDecision(double allowed, boolean feasible) {
    double near = allowed * VerifyTolerances.STANDARD.gap() / setting.agreement();
    Bracket found =
        objective(NominalModel.Scope.ALL_DECISIONS, b -> b.lower() >= claim.least() - near);
    lower = Double.isFinite(found.lower()) ? found.lower() : Double.NaN;
    String claimed = "the answer gives " + number(claim.cost());
    if (found.lower() > claim.cost() + allowed) {
      contradictions.add(
          claimed + ", but verification finds no decision better than " + number(found.lower()));
    } else if (feasible && found.proved() && found.upper() < claim.least() - allowed) {
      contradictions.add(
          claimed + ", but verification finds a decision with " + number(found.upper()));
    } else if (!(found.lower() >= claim.least() - allowed)) {
      gaps.add(
          "that no decision is better was not verified: "
              + (found.upper() < claim.least() - allowed
                  ? "a search, which may miss the worst case, finds one with "
                      + number(found.upper())
                  : found.whyOpen()));
    }
  }
}
