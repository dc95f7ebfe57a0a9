package dev.ambit;

import dev.ambit.data.Table;
import dev.ambit.solver.Fallback;
import dev.ambit.solver.Status;
import dev.ambit.solver.StopReason;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** The answer to a model. It is immutable; maps keep the order of declaration. */
public sealed interface Solution permits SolvedModel {
  /** OPTIMAL only if the residuals were checked and the certificate's gap closed. */
  Status status();

  /** Why the solve ended. */
  StopReason stopReason();

  /** The objective's value, if there is a point. */
  OptionalDouble objective();

  /** The proved bound on the objective of a model with integers. */
  OptionalDouble bound();

  /** False if the answer is conservative: safe, but perhaps not the best. */
  boolean exact();

  /**
   * False if no decision has the optimal value, which is only approached as they grow without end.
   */
  boolean attained();

  /** Why the answer is conservative or inaccurate, and other things to know. */
  List<String> notes();

  /** The decisions taken now; empty if there is no point. */
  Map<String, Values> variables();

  /** For each named constraint, the objective's rate of change as its right side grows. */
  Map<String, Values> duals();

  /** The reports. One that has no value at the solution holds NaN. */
  Map<String, Values> reports();

  /** A scalar variable or report. */
  double scalar(String name);

  /** A vector variable or report. */
  double[] vector(String name);

  /** A matrix variable or report, by rows. */
  double[][] matrix(String name);

  /** The decisions taken later, declared with {@code depends on}. */
  Map<String, Rule> rules();

  /** For each chance constraint on samples, the share of them that violates it. */
  Map<String, Double> violationShares();

  /** The check of the answer that makes no use of the cone program. */
  Optional<Certificate> certificate();

  /** Bounds from both sides, if the model was {@link Model#withVerification}. */
  Optional<Verification> verification();

  /** The objective's worst case, for each random variable in it. */
  List<WorstCase> worstCase();

  /** A named constraint's worst case at this decision; of its tightest row if it has several. */
  List<WorstCase> worstCase(String constraint);

  /** The outcome of the objective's first risk measure, at the centre and in the worst case. */
  Optional<LossComparison> losses();

  /** For an infeasible model, constraints and bounds that conflict. */
  List<Conflict> conflict();

  /** False if the search for the conflict was cut short, so that some of it may be spare. */
  boolean conflictIsMinimal();

  /** For an unbounded model, the variables that run away. */
  List<String> runaway();

  /** The size and class of the last cone program solved. */
  ProblemSize problem();

  /** The back end's name. */
  String solver();

  /** The back end's iterations, over all rounds. */
  int iterations();

  /** How many times a cone program was solved, as in column generation. */
  int rounds();

  /** The second ways of solving that ran because a first fell short; usually none. */
  List<Fallback> fallbacks();

  /** Where the time went. */
  Timings timings();

  /**
   * The objective with this decision fixed and the ambiguity set replaced by the rows' empirical
   * distribution.
   *
   * @param samples the parameter whose table the rows stand in for
   * @param rows the rows to score on
   */
  Score score(String samples, Table rows);
}
