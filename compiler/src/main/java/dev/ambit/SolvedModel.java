package dev.ambit;

import dev.ambit.compiler.Words;
import dev.ambit.compiler.evaluate.Evaluator;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.model.Constraint;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.model.Shape;
import dev.ambit.compiler.model.Variable;
import dev.ambit.compiler.solve.Proof;
import dev.ambit.compiler.solve.Result;
import dev.ambit.data.Table;
import dev.ambit.diagnostic.UsageException;
import dev.ambit.solver.Fallback;
import dev.ambit.solver.Status;
import dev.ambit.solver.StopReason;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The compiler's result in the types of the public API. */
final class SolvedModel implements Solution {
  private final ParsedModel source;
  private final Result result;
  private final CheckedModel model;
  private final Timings timings;
  private final @Nullable Verified verified;
  private final Map<String, Values> variables = new LinkedHashMap<>();
  private final Map<String, Values> duals = new LinkedHashMap<>();
  private final Map<String, Values> reports = new LinkedHashMap<>();
  private final Map<String, Rule> rules = new LinkedHashMap<>();

  SolvedModel(ParsedModel source, Result result, Timings timings, @Nullable Verified verified) {
    this.source = source;
    this.result = result;
    this.timings = timings;
    this.verified = verified;
    model = result.model();
    result.world().ifPresent(this::read);
  }

  private void read(World world) {
    Evaluator evaluator = new Evaluator(world);
    for (Variable variable : model.variables()) {
      Variable.Recourse recourse = variable.recourse();
      if (recourse == null) {
        variables.put(
            variable.name(), values(variable.shape(), evaluator.value(variable.elements())));
      } else {
        rules.put(variable.name(), new PolicyRule(result.policy(variable, recourse, world)));
      }
    }
    for (Constraint constraint : model.constraints()) {
      double[] rates = constraint.name() == null ? null : result.duals().get(constraint.name());
      if (rates != null) {
        duals.put(constraint.label(), values(constraint.shape(), rates));
      }
    }
    for (CheckedModel.Report report : model.reports()) {
      reports.put(
          report.name(),
          values(report.shape(), Objects.requireNonNull(result.reports().get(report.name()))));
    }
  }

  static Values values(Shape shape, double[] flat) {
    return new Values(shape.extents(), flat, shape.labels());
  }

  @Override
  public Status status() {
    return stopReason().status();
  }

  @Override
  public StopReason stopReason() {
    return verified == null ? result.reason() : verified.overrule(result.reason());
  }

  @Override
  public OptionalDouble objective() {
    return signed(result.cost());
  }

  @Override
  public OptionalDouble bound() {
    return signed(result.bound());
  }

  private OptionalDouble signed(double cost) {
    return Double.isFinite(cost)
        ? OptionalDouble.of(model.objective().signed(cost))
        : OptionalDouble.empty();
  }

  @Override
  public boolean exact() {
    return result.exact();
  }

  @Override
  public boolean attained() {
    return result.attained();
  }

  @Override
  public List<String> notes() {
    return verified == null
        ? result.notes()
        : Stream.concat(result.notes().stream(), verified.notes().stream()).toList();
  }

  @Override
  public Map<String, Values> variables() {
    return Collections.unmodifiableMap(variables);
  }

  @Override
  public Map<String, Values> duals() {
    return Collections.unmodifiableMap(duals);
  }

  @Override
  public Map<String, Values> reports() {
    return Collections.unmodifiableMap(reports);
  }

  @Override
  public double scalar(String name) {
    return named(name).scalar();
  }

  @Override
  public double[] vector(String name) {
    return named(name).vector();
  }

  @Override
  public double[][] matrix(String name) {
    return named(name).matrix();
  }

  private Values named(String name) {
    solved();
    Values values = variables.containsKey(name) ? variables.get(name) : reports.get(name);
    if (values != null) {
      return values;
    }
    List<String> names = new ArrayList<>(variables.keySet());
    names.addAll(reports.keySet());
    throw rules.containsKey(name)
        ? new UsageException(
            name + " is a later decision, so it has a rule and no one value",
            "use rules().get(\"" + name + "\")")
        : new UsageException(
            "there is no variable or report named " + name, "the names are " + Words.list(names));
  }

  private World solved() {
    return result
        .world()
        .orElseThrow(
            () ->
                new UsageException(
                    "there is no solution: the status is "
                        + status().name().toLowerCase(Locale.ROOT),
                    "test status() first"));
  }

  @Override
  public Map<String, Rule> rules() {
    return Collections.unmodifiableMap(rules);
  }

  @Override
  public Map<String, Double> violationShares() {
    return Collections.unmodifiableMap(result.violationShares());
  }

  @Override
  public Optional<Certificate> certificate() {
    return result
        .proof()
        .map(
            proof ->
                new Certificate(
                    model.objective().signed(proof.attained()),
                    Math.abs(proof.attained() - result.cost()),
                    proof.violation()));
  }

  @Override
  public Optional<Verification> verification() {
    return Optional.ofNullable(verified).map(Verified::verification);
  }

  @Override
  public List<WorstCase> worstCase() {
    return result.proof().map(Proof::replies).orElse(List.of()).stream()
        .map(Replies::worstCase)
        .toList();
  }

  @Override
  public List<WorstCase> worstCase(String name) {
    List<Constraint> named =
        model.constraints().stream().filter(constraint -> constraint.name() != null).toList();
    Constraint constraint =
        named.stream()
            .filter(candidate -> name.equals(candidate.name()))
            .findFirst()
            .orElseThrow(
                () ->
                    new UsageException(
                        "there is no constraint named " + name,
                        "the names are "
                            + Words.list(named.stream().map(Constraint::label).toList())));
    return result.replies(constraint).stream().map(Replies::worstCase).toList();
  }

  @Override
  public Optional<LossComparison> losses() {
    return result
        .outcomes()
        .map(
            outcomes -> {
              Samples centre =
                  Objects.requireNonNullElse(
                      outcomes.centre(), new Samples(new double[1][0], new double[0]));
              return new LossComparison(
                  centre.columns()[0].clone(),
                  centre.weights().clone(),
                  outcomes.worst().columns()[0].clone(),
                  outcomes.worst().weights().clone());
            });
  }

  @Override
  public List<Conflict> conflict() {
    Map<String, Conflict> byLabel = new LinkedHashMap<>();
    for (Constraint member : result.conflict().members()) {
      byLabel.merge(
          member.label(),
          new Conflict(member.label(), member.span().line(), member.text()),
          (a, b) -> new Conflict(a.name(), a.line(), a.text() + ", " + b.text()));
    }
    return List.copyOf(byLabel.values());
  }

  @Override
  public boolean conflictIsMinimal() {
    return result.conflict().minimal();
  }

  @Override
  public List<Fallback> fallbacks() {
    return result.fallbacks();
  }

  @Override
  public List<String> runaway() {
    return result.runaway();
  }

  @Override
  public ProblemSize problem() {
    Result.Size size = result.size();
    return new ProblemSize(size.problemClass(), size.variables(), size.rows(), size.nonzeros());
  }

  @Override
  public String solver() {
    return result.effort().backEnd();
  }

  @Override
  public int iterations() {
    return result.effort().iterations();
  }

  @Override
  public int rounds() {
    return result.effort().rounds();
  }

  @Override
  public Timings timings() {
    return timings;
  }

  @Override
  public Score score(String samples, Table rows) {
    return RowScore.of(source, result, solved(), samples, rows);
  }
}
