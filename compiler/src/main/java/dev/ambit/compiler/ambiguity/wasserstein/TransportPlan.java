package dev.ambit.compiler.ambiguity.wasserstein;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.ambiguity.RecoveryTolerances;
import dev.ambit.compiler.ambiguity.ReformulationContext;
import dev.ambit.compiler.ambiguity.Solved;
import dev.ambit.compiler.ambiguity.support.Coupling;
import dev.ambit.compiler.ambiguity.support.Region;
import dev.ambit.compiler.ambiguity.wasserstein.Transport.Batch;
import dev.ambit.compiler.ambiguity.wasserstein.Transport.Multipliers;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.model.Support;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Reads where the samples go from the duals of the general Wasserstein rule. */
final class TransportPlan {

  private final ReformulationContext context;
  private final TransportPrice price;
  private final Samples centre;
  private final int[] components;
  private final Coupling coupling;
  private final BitSet blocked = new BitSet();
  private final double[] totals;
  private final double total;

  TransportPlan(
      ReformulationContext context,
      TransportPrice price,
      int[] components,
      List<Batch> batches,
      Solved solved) {
    this.context = context;
    this.price = price;
    this.components = components;
    centre = price.ball().centre();
    coupling = new Coupling(centre.size());
    totals = new double[centre.size()];
    List<double[]> masses =
        batches.stream()
            .map(
                batch ->
                    Arrays.stream(solved.answer().dualValues(batch.mass()))
                        .map(rate -> Math.max(rate, 0))
                        .toArray())
            .toList();
    for (int b = 0; b < batches.size(); b++) {
      int[] samples = batches.get(b).samples();
      for (int a = 0; a < samples.length; a++) {
        totals[samples[a]] += masses.get(b)[a];
      }
    }
    total = Vectors.sum(totals);
    for (int b = 0; b < batches.size(); b++) {
      Batch batch = batches.get(b);
      double[] mass = masses.get(b);
      if (batch.multipliers() == Multipliers.OWN) {
        for (int a = 0; a < mass.length; a++) {
          carry(
              new int[] {batch.samples()[a]},
              new double[] {mass[a]},
              solved.answer().dualValues(batch.moment(), a),
              Multipliers.OWN);
        }
      } else {
        carry(
            batch.samples(),
            mass,
            solved.answer().dualValues(batch.moment(), 0),
            batch.multipliers());
      }
    }
  }

  Coupling coupling() {
    return coupling;
  }

  /** The samples without multipliers that would leave the support. */
  BitSet blocked() {
    return blocked;
  }

  /** Divides a moment, which is mass times displacement, among the samples that have the mass. */
  private void carry(int[] samples, double[] mass, double[] moment, Multipliers multipliers) {
    int[] carriers =
        IntStream.range(0, samples.length)
            .filter(
                a -> mass[a] > RecoveryTolerances.STANDARD.negligibleMass() * totals[samples[a]])
            .toArray();
    if (carriers.length == 0) {
      int best =
          Vectors.argmax(
              IntStream.range(0, samples.length)
                  .mapToDouble(a -> mass[a] / Math.max(totals[samples[a]], Double.MIN_NORMAL))
                  .toArray());
      boolean idle =
          Vectors.norm(moment, price.ball().norm())
                  * (multipliers == Multipliers.OWN ? centre.size() : 1)
              <= RecoveryTolerances.STANDARD.idleMove() * price.ball().radius() * total;
      if (idle || price.walled() || totals[samples[best]] == 0) {
        return;
      }
      // Ever less mass goes ever farther, and the supremum is only approached.
      carriers = new int[] {best};
      mass[best] = RecoveryTolerances.STANDARD.negligibleMass() * totals[samples[best]];
      if (Vectors.norm(moment, price.ball().norm())
          > 100 * RecoveryTolerances.STANDARD.idleMove() * price.ball().radius() * total) {
        coupling.markUnattained();
      }
    }
    int[] origins = Arrays.stream(carriers).map(a -> samples[a]).toArray();
    double[] weights = Vectors.select(mass, carriers);
    double[] mean = new double[context.dimension()];
    for (int at = 0; at < components.length; at++) {
      mean[components[at]] = moment[at] / Vectors.sum(weights);
    }
    double[][] displacements =
        multipliers == Multipliers.SHARED
            ? withinBox(origins, weights, mean)
            : multipliers == Multipliers.NONE
                ? alongRay(origins, weights, mean)
                : new double[][] {mean};
    for (int a = 0; a < origins.length; a++) {
      coupling.add(origins[a], weights[a], displacements[a]);
    }
  }

  /**
   * In norm 1 at order 1 only each component's mean displacement counts, so it follows the room.
   */
  private double[][] withinBox(int[] origins, double[] weights, double[] mean) {
    Support box = context.support();
    double[][] displacements = new double[origins.length][mean.length];
    for (int j : components) {
      double wall = mean[j] > 0 ? box.upper()[j] : box.lower()[j];
      double[] room =
          Arrays.stream(origins)
              .mapToDouble(i -> Double.isInfinite(wall) ? 1 : wall - centre.columns()[j][i])
              .toArray();
      double share = mean[j] * Vectors.sum(weights) / Vectors.dot(weights, room);
      for (int a = 0; a < origins.length && Double.isFinite(share); a++) {
        displacements[a][j] = share * room[a];
      }
    }
    return displacements;
  }

  /** All move alike if they can. At order 1, those with more room may go farther for the others. */
  private double[][] alongRay(int[] origins, double[] weights, double[] mean) {
    double[][] displacements = new double[origins.length][];
    Arrays.fill(displacements, mean);
    double mass = Vectors.sum(weights);
    if (context.support().isEverything()
        || Vectors.norm(mean, price.ball().norm()) * mass
            <= RecoveryTolerances.STANDARD.idleMove() * price.ball().radius() * total) {
      return displacements;
    }
    double[] room =
        new Region(context.support(), centre).room(origins, mean, price.linear() ? 1e3 : 1);
    double slack = Vectors.dot(weights, room) / mass;
    boolean alike =
        Arrays.stream(room).allMatch(share -> share >= 1 - RecoveryTolerances.STANDARD.tie());
    for (int a = 0; a < origins.length && !alike; a++) {
      if (price.linear() && slack >= 1 - RecoveryTolerances.STANDARD.tie()) {
        displacements[a] = Vectors.scaled(mean, room[a] / slack);
      } else if (room[a] < 1 - RecoveryTolerances.STANDARD.tie()) {
        blocked.set(origins[a]);
      }
    }
    return displacements;
  }
}
