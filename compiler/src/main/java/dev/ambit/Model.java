package dev.ambit;

import dev.ambit.data.Law;
import dev.ambit.data.Table;
import dev.ambit.solver.SolverOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A parsed model and its inputs. It is immutable and safe to share between threads. Models derived
 * from one load share the parse and the files read, and a thread that solves them again reuses the
 * solver's ordering and symbolic factorisation.
 */
public sealed interface Model permits ParsedModel {
  /** With a parameter set to a number. */
  Model with(String parameter, double value);

  /** With a parameter set to a vector, which is copied. */
  Model with(String parameter, double[] values);

  /** With a parameter set to a matrix given by rows, which is copied. */
  Model with(String parameter, double[][] rows);

  /** With a parameter set to a labelled table. */
  Model with(String parameter, Table table);

  /** With a parameter set to a .dro expression, which may use the names declared before it. */
  Model withExpression(String parameter, String expression);

  /** With a parameter set to the table in a file. */
  Model withData(String parameter, Path file);

  /** With the named back end. */
  Model withSolver(String name);

  /**
   * With other solver settings. The time limit covers all rounds of a solve, and its reports,
   * certificate and conflict. Each later score or worst case gets it afresh.
   */
  Model withOptions(SolverOptions options);

  /**
   * With each solve followed by a {@link Verification}, within the same time limit. An answer that
   * it contradicts has the status INACCURATE.
   */
  Model withVerification();

  /** The solver settings. */
  SolverOptions options();

  /** Throws a {@link dev.ambit.diagnostic.ModelException} with every fault, if there is one. */
  void check();

  /** Compiles, solves and certifies. Interrupting the thread ends it with the status LIMIT. */
  Solution solve();

  /** The rules that turn the model into a cone program. */
  Explanation explain();

  /** The cone program, whole, for another solver. */
  Export export();

  /** The name of the model's file. */
  String name();

  /** The model's text. */
  String text();

  /** The parameters, in the order of their declaration. */
  List<String> parameters();

  /** The value of a constant expression in the model's scope; a vector is one column. */
  Table table(String expression);

  /** The sampling law that an expression in the model's scope denotes. */
  Law law(String expression);

  /** The parameter whose table feeds the objective's random variable, if there is one. */
  Optional<String> samples();

  /** Whether the objective is maximised. */
  boolean maximizes();

  /** The model with its imports and data, to be opened in another process. */
  Bundle bundle();
}
