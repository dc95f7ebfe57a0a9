package dev.ambit.solver.ipm;

import static dev.ambit.solver.ipm.ProgramBuilder.constant;
import static dev.ambit.solver.ipm.ProgramBuilder.variable;

import dev.ambit.solver.Cone;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.ipm.ProgramBuilder.Form;
import dev.ambit.solver.ipm.algebra.Vectors;
import java.util.Arrays;
import java.util.Random;

/** Arrow-shaped portfolio programs on generated returns. The weights are the first columns. */
final class ScenarioPrograms {
  static final double TAIL = 0.05;

  final double[][] returns;
  private final int samples;
  private final int assets;

  ScenarioPrograms(int samples, int assets, long seed) {
    this.samples = samples;
    this.assets = assets;
    Random random = new Random(seed);
    returns = new double[samples][assets];
    for (double[] row : returns) {
      double market = 0.02 * random.nextGaussian();
      for (int j = 0; j < assets; j++) {
        double rank = (j + 1.0) / assets;
        row[j] = market + 0.01 * rank + (0.01 + 0.05 * rank) * random.nextGaussian();
      }
    }
  }

  /** The loss of each scenario at a solution. */
  double[] losses(double[] x) {
    return Arrays.stream(returns).mapToDouble(row -> -Vectors.dot(row, x)).toArray();
  }

  private ProgramBuilder portfolio() {
    ProgramBuilder builder = new ProgramBuilder();
    Form budget = constant(-1);
    for (int j = 0; j < assets; j++) {
      budget.plus(1, builder.column(0));
      builder.nonnegative(variable(j));
    }
    builder.zero(budget);
    return builder;
  }

  /** t + E pos(loss − t)/TAIL. Scenario i's row is assets + 1 + 2i. */
  ConeProgram cvar() {
    ProgramBuilder builder = portfolio();
    int t = builder.column(1);
    for (double[] row : returns) {
      int u = builder.column(1 / (TAIL * samples));
      builder.nonnegative(variable(u).plus(1, t).plus(1, row, 0), variable(u));
    }
    return builder.build();
  }

  /** log E exp(aversion·loss)/aversion, with one dense row. */
  ConeProgram entropic(double aversion) {
    ProgramBuilder builder = portfolio();
    int t = builder.column(1);
    Form mean = constant(1);
    for (double[] row : returns) {
      int u = builder.column(0);
      Form exponent = constant(0).plus(-aversion, t).plus(-aversion, row, 0);
      builder.add(new Cone.Exponential(), exponent, constant(1), variable(u));
      mean.plus(-1.0 / samples, u);
    }
    builder.nonnegative(mean);
    return builder.build();
  }

  /** The worst mean plus CVaR in a Kullback-Leibler ball; an equality defines each loss. */
  ConeProgram divergenceBall(double radius) {
    ProgramBuilder builder = portfolio();
    int t = builder.column(1);
    int level = builder.column(1);
    int lambda = builder.column(radius - 1);
    for (double[] row : returns) {
      int loss = builder.column(0);
      int excess = builder.column(0);
      int u = builder.column(1.0 / samples);
      builder.zero(variable(loss).plus(1, row, 0));
      builder.nonnegative(variable(excess), variable(excess).plus(-1, loss).plus(1, t));
      Form exponent = variable(loss).plus(1 / TAIL, excess).plus(-1, level);
      builder.add(new Cone.Exponential(), exponent, variable(lambda), variable(u));
    }
    return builder.build();
  }

  /** The worst mean of softplus(scale·loss) under a Kullback-Leibler penalty: three cones each. */
  ConeProgram logistic(double scale, double penalty) {
    ProgramBuilder builder = new ProgramBuilder();
    for (int j = 0; j < assets; j++) {
      builder.column(0);
    }
    int level = builder.column(1);
    for (double[] row : returns) {
      int f = builder.column(0);
      int p = builder.column(0);
      int q = builder.column(0);
      int u = builder.column(1 / (penalty * samples));
      Cone cone = new Cone.Exponential();
      builder.add(cone, constant(0).plus(-1, f).plus(-scale, row, 0), constant(1), variable(p));
      builder.add(cone, constant(0).plus(-1, f), constant(1), variable(q));
      builder.nonnegative(constant(1).plus(-1, p).plus(-1, q));
      builder.add(
          cone, constant(0).plus(penalty, f).plus(-penalty, level), constant(1), variable(u));
    }
    return builder.build();
  }

  /** E loss², with a small cone for each scenario: (u + 1, u − 1, 2·loss). */
  ConeProgram meanSquare() {
    ProgramBuilder builder = portfolio();
    for (double[] row : returns) {
      int u = builder.column(1.0 / samples);
      Form twice = constant(0).plus(2, row, 0);
      builder.add(new Cone.SecondOrder(3), constant(1).plus(1, u), constant(-1).plus(1, u), twice);
    }
    return builder.build();
  }

  /** √E loss², with one long cone. */
  ConeProgram rootMeanSquare() {
    ProgramBuilder builder = portfolio();
    Form[] forms = new Form[samples + 1];
    forms[0] = variable(builder.column(1));
    for (int i = 0; i < samples; i++) {
      forms[i + 1] = constant(0).plus(1 / Math.sqrt(samples), returns[i], 0);
    }
    builder.add(new Cone.SecondOrder(forms.length), forms);
    return builder.build();
  }

  /** (E |loss|³)^⅓, with a power cone for each scenario and a dense equality. */
  ConeProgram cubicNorm() {
    ProgramBuilder builder = portfolio();
    int t = builder.column(1);
    Form mean = variable(t);
    for (double[] row : returns) {
      int u = builder.column(0);
      builder.add(new Cone.Power(1.0 / 3), variable(u), variable(t), constant(0).plus(1, row, 0));
      mean.plus(-1.0 / samples, u);
    }
    builder.zero(mean);
    return builder.build();
  }

  /**
   * The largest of E pos(loss − k·spacing) + k·spacing/10 over k, with several data rows a block.
   */
  ConeProgram hinges(int count, double spacing) {
    ProgramBuilder builder = portfolio();
    int t = builder.column(1);
    Form[] limits = new Form[count];
    Arrays.setAll(limits, k -> constant(-k * spacing / 10).plus(1, t));
    for (double[] row : returns) {
      int loss = builder.column(0);
      builder.nonnegative(variable(loss).plus(1, row, 0), variable(loss).plus(2, row, 0));
      for (int k = 0; k < count; k++) {
        int u = builder.column(0);
        builder.nonnegative(variable(u), constant(k * spacing).plus(1, u).plus(-1, loss));
        limits[k].plus(-1.0 / samples, u);
      }
    }
    builder.nonnegative(limits);
    return builder.build();
  }

  /** The largest drawdown, whose scenarios form one chain. */
  ConeProgram drawdown() {
    ProgramBuilder builder = portfolio();
    int t = builder.column(1);
    for (int i = 0; i < samples; i++) {
      int u = builder.column(0);
      Form growth = variable(u).plus(1, returns[i], 0);
      builder.nonnegative(
          i > 0 ? growth.plus(-1, u - 1) : growth, variable(u), variable(t).plus(-1, u));
    }
    return builder.build();
  }
}
