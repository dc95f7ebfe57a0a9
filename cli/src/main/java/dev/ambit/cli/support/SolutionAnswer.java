package dev.ambit.cli.support;

import dev.ambit.Certificate;
import dev.ambit.Conflict;
import dev.ambit.Rule;
import dev.ambit.Solution;
import dev.ambit.Timings;
import dev.ambit.Verification;
import dev.ambit.cli.output.JsonObject;
import dev.ambit.cli.output.Numbers;
import dev.ambit.cli.output.Section;
import dev.ambit.data.Table;
import dev.ambit.solver.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A solution as {@code ambit solve} prints it. */
public final class SolutionAnswer implements Answer {
  private static final int MAX_RULE_ENTRIES = 60;

  private final Solution solution;
  private final @Nullable JsonObject worstCase;
  private final List<String> notes;

  /** The solution alone. */
  public SolutionAnswer(Solution solution) {
    this(solution, null, List.of());
  }

  /** The solution with a {@code worst_case} object and further notes. */
  public SolutionAnswer(Solution solution, @Nullable JsonObject worstCase, List<String> moreNotes) {
    this.solution = solution;
    this.worstCase = worstCase;
    this.notes = new ArrayList<>(solution.notes());
    this.notes.addAll(moreNotes);
    if (!solution.conflictIsMinimal()) {
      this.notes.add(
          "the search for the conflict was cut short, so some of its members may be spare");
    }
  }

  /** The {@code variables} object. */
  public static JsonObject variables(Solution solution) {
    return ValueTables.json(solution.variables());
  }

  @Override
  public int exitCode() {
    return ExitCode.of(solution.status());
  }

  @Override
  public JsonObject json() {
    JsonObject labels = new JsonObject();
    ValueTables.addLabels(labels, solution.variables());
    ValueTables.addLabels(labels, solution.reports());
    JsonObject json =
        new JsonObject()
            .put("status", Problems.word(solution.status()))
            .put("objective", solution.objective())
            .put("exact", solution.exact())
            .put("variables", variables(solution))
            .put("labels", labels)
            .put("duals", ValueTables.json(solution.duals()))
            .put("reports", ValueTables.json(solution.reports()))
            .put("certificate", solution.certificate().map(SolutionAnswer::json).orElse(null));
    addOptionalKeys(json);
    return json.put("notes", notes)
        .put("problem", Problems.json(solution.problem()))
        .put(
            "solver",
            Problems.json(
                    solution.solver(),
                    solution.iterations(),
                    solution.stopReason(),
                    solution.fallbacks())
                .put("rounds", solution.rounds()))
        .put("seconds", json(solution.timings()));
  }

  private static JsonObject json(Certificate certificate) {
    return new JsonObject()
        .put("attained", certificate.attained())
        .put("gap", certificate.gap())
        .put("max_violation", certificate.maxViolation());
  }

  private static JsonObject json(Verification verification) {
    return new JsonObject()
        .put("outcome", Problems.word(verification.outcome()))
        .put("upper", verification.upper())
        .put("lower", verification.lower());
  }

  private static JsonObject json(Timings timings) {
    return new JsonObject()
        .put("read", timings.read())
        .put("compile", timings.compile())
        .put("solve", timings.solve())
        .put("certify", timings.certify());
  }

  private static JsonObject json(Rule rule) {
    Table table = rule.coefficients();
    return new JsonObject()
        .put("kind", Problems.word(rule.kind()))
        .put("random", rule.random())
        .put("shape", rule.shape())
        .put("rows", table.rowLabels())
        .put("columns", table.names())
        .put("coefficients", table.toArray());
  }

  private void addOptionalKeys(JsonObject json) {
    solution.verification().ifPresent(found -> json.put("verification", json(found)));
    if (solution.bound().isPresent()) {
      json.put("bound", solution.bound());
    }
    if (!solution.attained()) {
      json.put("attained", false);
    }
    if (!solution.rules().isEmpty()) {
      JsonObject rules = new JsonObject();
      solution.rules().forEach((name, rule) -> rules.put(name, json(rule)));
      json.put("rules", rules);
    }
    if (!solution.violationShares().isEmpty()) {
      json.put("violation_shares", solution.violationShares());
    }
    if (worstCase != null) {
      json.put("worst_case", worstCase);
    }
    if (solution.status() == Status.INFEASIBLE) {
      json.put("conflict", solution.conflict().stream().map(Conflict::name).toList());
    }
    if (solution.status() == Status.UNBOUNDED) {
      json.put("runaway", solution.runaway());
    }
  }

  @Override
  public List<Section> sections() {
    List<Section> sections = new ArrayList<>(summary());
    sections.addAll(decision());
    sections.addAll(evidence());
    return sections;
  }

  /** The status and the objective, and why there is no better news. */
  public List<Section> summary() {
    Section facts = Section.facts("");
    facts.row("status", Problems.status(solution.status(), solution.stopReason()));
    if (solution.objective().isPresent()) {
      String value = Numbers.precise(solution.objective().getAsDouble());
      facts.row("objective", value + " (" + Problems.exactness(solution.exact()) + ")");
    } else if (!solution.exact()) {
      facts.row("reformulation", "conservative");
    }
    if (solution.bound().isPresent()) {
      facts.row("bound", Numbers.precise(solution.bound().getAsDouble()));
    }
    Section conflict = Section.facts("These cannot all hold");
    for (Conflict part : solution.conflict()) {
      String line = "line " + part.line();
      String text = part.text().replaceAll("\\s+", " ");
      boolean named = part.name().equals(line) || text.startsWith(part.name());
      conflict.row(line, named ? text : part.name() + ": " + text);
    }
    return List.of(
        facts,
        conflict,
        Section.text("These variables run away", solution.runaway()),
        Section.text("Notes", notes));
  }

  /** The variables, the rules of later decisions and the reports. */
  public List<Section> decision() {
    List<Section> sections =
        new ArrayList<>(ValueTables.sections("Variable", solution.variables()));
    for (Map.Entry<String, Rule> rule : solution.rules().entrySet()) {
      sections.add(section(rule.getKey(), rule.getValue()));
    }
    sections.addAll(ValueTables.sections("Report", solution.reports()));
    Section shares = Section.table("Share of samples that violate");
    for (Map.Entry<String, Double> share : solution.violationShares().entrySet()) {
      shares.row(share.getKey(), share.getValue());
    }
    sections.add(shares);
    return sections;
  }

  /** The duals, the certificate and the work done. */
  public List<Section> evidence() {
    List<Section> sections = new ArrayList<>(ValueTables.sections("Dual", solution.duals()));
    if (solution.certificate().isPresent()) {
      Certificate certificate = solution.certificate().get();
      sections.add(
          Section.facts("Certificate")
              .row("attained", Numbers.precise(certificate.attained()))
              .row("gap", Numbers.format(certificate.gap(), 2))
              .row("largest violation", Numbers.format(certificate.maxViolation(), 2)));
    }
    solution.verification().map(SolutionAnswer::section).ifPresent(sections::add);
    Timings timings = solution.timings();
    double seconds = timings.read() + timings.compile() + timings.solve() + timings.certify();
    String work = Problems.count(solution.iterations(), "iteration");
    work += solution.rounds() > 1 ? " in " + solution.rounds() + " rounds" : "";
    sections.add(
        Problems.work(
            solution.problem(), solution.solver() + ", " + work, solution.fallbacks(), seconds));
    return sections;
  }

  private static Section section(Verification verification) {
    return Section.facts("Verification")
        .row("outcome", Problems.word(verification.outcome()))
        .row("upper", side(verification.upper()))
        .row("lower", side(verification.lower()));
  }

  private static String side(OptionalDouble bound) {
    return bound.isPresent() ? Numbers.precise(bound.getAsDouble()) : "none; see the notes";
  }

  private static Section section(String name, Rule rule) {
    String form =
        switch (rule.kind()) {
          case PER_SCENARIO -> "a value for each scenario of ";
          case AFFINE -> "affine in ";
          case PER_SAMPLE_AFFINE -> "near each sample, affine in ";
        };
    Table table = rule.coefficients();
    String title = "Rule " + name + ": " + form + rule.random();
    if (table.rows() * (long) table.columns() > MAX_RULE_ENTRIES) {
      String size = table.rows() + " by " + table.columns();
      return Section.text(title, "(a table of " + size + "; --json has it)");
    }
    return ValueTables.matrix(
        title,
        ValueTables.labels(table.rowLabels(), table.rows()),
        ValueTables.labels(table.names(), table.columns()),
        table.flat());
  }
}
