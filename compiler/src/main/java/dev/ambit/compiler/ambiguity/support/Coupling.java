package dev.ambit.compiler.ambiguity.support;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.ambiguity.RecoveryTolerances;
import dev.ambit.compiler.ambiguity.ReformulationContext;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.model.TransportBall;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A transport plan: for each sample, which shares of it move by how much. One with none stays. */
public final class Coupling {

  /** Samples that move alike share one displacement, which nobody changes; null stays put. */
  private record Move(double share, double @Nullable [] displacement) {}

  private static final List<Move> STAY = List.of(new Move(1, null));

  private final List<List<Move>> moves;
  private boolean attained = true;

  public Coupling(int samples) {
    moves = new ArrayList<>(Collections.nCopies(samples, List.of()));
  }

  /** A sample's shares are scaled to sum to 1. */
  public void add(int sample, double share, double @Nullable [] displacement) {
    if (moves.get(sample).isEmpty()) {
      moves.set(sample, new ArrayList<>(2));
    }
    moves.get(sample).add(new Move(share, displacement));
  }

  /** Adds what another plan does with the sample, as this share of it. */
  public void add(int sample, double share, Coupling other) {
    other.of(sample).forEach(move -> add(sample, share * move.share, move.displacement));
  }

  public void markUnattained() {
    attained = false;
  }

  public boolean attained() {
    return attained;
  }

  private List<Move> of(int sample) {
    List<Move> given = moves.get(sample);
    if (given.size() < 2) {
      return given.isEmpty() ? STAY : List.of(new Move(1, given.get(0).displacement));
    }
    double total = given.stream().mapToDouble(Move::share).sum();
    return given.stream().map(move -> new Move(move.share / total, move.displacement)).toList();
  }

  /** Both plans at once, which move different components. Their shares are matched in order. */
  public Coupling join(Coupling other) {
    Coupling joint = new Coupling(moves.size());
    joint.attained = attained && other.attained;
    for (int i = 0; i < moves.size(); i++) {
      List<Move> left = of(i);
      List<Move> right = other.of(i);
      double done = 0;
      double leftEnd = left.get(0).share;
      double rightEnd = right.get(0).share;
      int a = 0;
      int b = 0;
      while (a < left.size() && b < right.size()) {
        double end = Math.min(leftEnd, rightEnd);
        if (end - done > RecoveryTolerances.STANDARD.massRounding()) {
          joint.add(i, end - done, sum(left.get(a).displacement, right.get(b).displacement));
        }
        done = end;
        if (leftEnd <= rightEnd) {
          leftEnd += ++a < left.size() ? left.get(a).share : 0;
        } else {
          rightEnd += ++b < right.size() ? right.get(b).share : 0;
        }
      }
    }
    return joint;
  }

  private static double @Nullable [] sum(double @Nullable [] a, double @Nullable [] b) {
    return a == null ? b : b == null ? a : Vectors.plus(a, 1, b);
  }

  /** The plan as a list: each move's sample, probability and displacement. */
  private record Listing(int[] origins, double[] weights, double[][] displacements) {}

  private Listing list(Samples centre) {
    int count = moves.stream().mapToInt(given -> Math.max(1, given.size())).sum();
    Listing listing = new Listing(new int[count], new double[count], new double[count][]);
    double[] stay = new double[centre.dimension()];
    int at = 0;
    for (int i = 0; i < moves.size(); i++) {
      for (Move move : of(i)) {
        listing.origins[at] = i;
        listing.weights[at] = move.share * centre.weights()[i];
        listing.displacements[at++] = move.displacement == null ? stay : move.displacement;
      }
    }
    return listing;
  }

  /** The distribution that the plan turns the centre into. */
  public Samples apply(Samples centre) {
    Listing listing = list(centre);
    return Region.moved(
            centre,
            listing.origins,
            listing.displacements,
            Vectors.filled(listing.origins.length, 1))
        .withWeights(listing.weights);
  }

  /** The same, with moves cut back where rounding takes them past the support or the radius. */
  public Samples points(ReformulationContext context, TransportBall ball, boolean budgeted) {
    Samples centre = ball.centre();
    Listing listing = list(centre);
    double[] steps =
        new Region(context.support(), centre).trim(listing.origins, listing.displacements);
    double[] lengths = new double[steps.length];
    for (int a = 0; a < steps.length; a++) {
      boolean same =
          a > 0
              && listing.displacements[a] == listing.displacements[a - 1]
              && steps[a] == steps[a - 1];
      lengths[a] =
          same ? lengths[a - 1] : steps[a] * Vectors.norm(listing.displacements[a], ball.norm());
    }
    if (Double.isInfinite(ball.order())) {
      Arrays.setAll(
          steps,
          a -> lengths[a] > ball.radius() ? steps[a] * ball.radius() / lengths[a] : steps[a]);
    } else if (budgeted) {
      double shrink =
          Math.min(1, ball.radius() / Vectors.powerMean(lengths, listing.weights, ball.order()));
      Arrays.setAll(steps, a -> steps[a] * shrink);
    }
    Samples points =
        Region.moved(centre, listing.origins, listing.displacements, steps)
            .withWeights(listing.weights);
    return context.lowering().hasSampleRules() ? points.withDistances(centre, ball.norm()) : points;
  }
}
