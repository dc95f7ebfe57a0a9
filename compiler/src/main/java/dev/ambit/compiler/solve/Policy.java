package dev.ambit.compiler.solve;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.evaluate.Evaluator;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.model.TransportBall;
import dev.ambit.compiler.model.Variable;
import dev.ambit.compiler.term.Term;
import dev.ambit.data.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A later decision at a solution: a function of what is observed. Where each sample has a rule, the
 * cost is what they were chosen for.
 */
public record Policy(
    Variable variable,
    Variable.Recourse recourse,
    RandomVariable random,
    World world,
    @Nullable Term cost) {

  /** The decision's elements for a value of the whole random variable. */
  public double[] apply(double[] observation) {
    Samples point = Samples.ofPoints(observation);
    if (recourse.kind() == Variable.Kind.PER_SCENARIO) {
      return Arrays.stream(byNearestHistory(point)).mapToDouble(values -> values[0]).toArray();
    }
    if (recourse.kind() == Variable.Kind.PER_SAMPLE_AFFINE) {
      point = cheapest(random.set().transport().orElseThrow(), observation);
    }
    Evaluator evaluator = new Evaluator(world);
    Samples at = point;
    return variable.elements().stream()
        .mapToDouble(element -> evaluator.values(element, at)[0])
        .toArray();
  }

  /**
   * The observation as a move from the sample whose rule costs least there. The adversary cannot
   * then do better than it could by choosing the sample too, so the objective's bound holds.
   */
  private Samples cheapest(TransportBall ball, double[] observation) {
    int n = ball.centre().size();
    double[][] copies =
        Arrays.stream(observation)
            .mapToObj(value -> Vectors.filled(n, value))
            .toArray(double[][]::new);
    Samples moves =
        new Samples(copies, ball.centre().weights()).withDistances(ball.centre(), ball.norm());
    double[] distances = moves.columns()[observation.length];
    double[] costs =
        cost == null ? distances : new Evaluator(world).bind(world.starts()).values(cost, moves);
    int best = Vectors.argmax(Vectors.scaled(distances, -1));
    for (int i = 0; i < n; i++) {
      boolean reaches = Double.isFinite(ball.order()) || distances[i] <= ball.radius();
      best = reaches && costs[i] < costs[best] ? i : best;
    }
    return moves.select(new int[] {best});
  }

  /** For each element and row, the value in the scenario whose history is nearest. */
  double[][] byNearestHistory(Samples rows) {
    Samples centre = random.set().samples().orElseThrow();
    Map<String, int[]> nearest = new HashMap<>();
    double[][] result = new double[variable.elements().size()][];
    for (int e = 0; e < result.length; e++) {
      int[] seen = recourse.seen().get(e);
      double[] values = world.decisions()[((Term.Decision) variable.elements().get(e)).index()];
      result[e] =
          values.length == 1
              ? values
              : Vectors.select(
                  values,
                  nearest.computeIfAbsent(
                      Arrays.toString(seen),
                      key ->
                          IntStream.range(0, rows.size())
                              .map(i -> centre.nearest(rows.point(i), seen, 2))
                              .toArray()));
    }
    return result;
  }

  /** A column for each element. Values by scenario follow the columns of the scenario itself. */
  public Table coefficients() {
    List<String> names =
        new ArrayList<>(
            IntStream.range(0, variable.elements().size())
                .mapToObj(e -> variable.name() + variable.shape().subscript(e))
                .toList());
    if (recourse.kind() == Variable.Kind.PER_SCENARIO) {
      Samples centre = random.set().samples().orElseThrow();
      Evaluator evaluator = new Evaluator(world);
      List<double[]> columns = new ArrayList<>(Arrays.asList(centre.columns()));
      variable.elements().forEach(element -> columns.add(evaluator.values(element, centre)));
      names.addAll(0, random.componentNames());
      return new Samples(columns.toArray(double[][]::new), centre.weights())
          .table(names)
          .withRowLabels(
              IntStream.rangeClosed(1, centre.size()).mapToObj(i -> "scenario " + i).toList());
    }
    boolean perSample = recourse.kind() == Variable.Kind.PER_SAMPLE_AFFINE;
    List<String> inputs = new ArrayList<>(List.of("constant"));
    inputs.addAll(random.componentNames());
    inputs.addAll(perSample ? List.of("distance") : List.of());
    int samples = perSample ? random.set().samples().orElseThrow().size() : 1;
    double[][] rows = new double[samples * inputs.size()][names.size()];
    int next = 0;
    for (int e = 0; e < names.size(); e++) {
      int[] seen = perSample ? Vectors.range(inputs.size() - 1) : recourse.seen().get(e);
      for (int k = -1; k < seen.length; k++) {
        double[] values = world.decisions()[variable.decisions().get(next++).index()];
        for (int i = 0; i < samples; i++) {
          rows[i * inputs.size() + (k < 0 ? 0 : seen[k] + 1)][e] = values[i];
        }
      }
    }
    List<String> labels =
        IntStream.range(0, rows.length)
            .mapToObj(
                r ->
                    (perSample ? "sample " + (r / inputs.size() + 1) + ": " : "")
                        + inputs.get(r % inputs.size()))
            .toList();
    return Table.of(names, rows).withRowLabels(labels);
  }
}
