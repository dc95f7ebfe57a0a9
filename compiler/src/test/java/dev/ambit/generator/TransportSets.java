package dev.ambit.generator;

import static dev.ambit.generator.Numbers.INF;
import static dev.ambit.generator.Search.least;
import static dev.ambit.generator.Text.fill;

import dev.ambit.generator.Ambiguity.Nature;
import dev.ambit.generator.Measure.Kind;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Wasserstein balls, around the samples or around the loss. */
final class TransportSets {
  private enum Cut {
    NONE,
    BOX,
    DISC,
    MEAN
  }

  private TransportSets() {}

  static Ambiguity draw(Dice dice, int dimension) {
    double[][] samples = dice.samples(dice.whole(2, 5), dimension);
    double[] p = Numbers.uniform(samples.length);
    double mean = Ambiguity.mean(samples, p)[0];
    boolean aroundLoss = dice.chance(0.2);
    double radius = dice.among(0.03125, 0.125, 0.5, 1.5);
    double order = aroundLoss ? dice.among(1, 2) : dice.among(1, 1, 2, 2, 3, INF, INF);
    Cut cut =
        dice.pick(
            aroundLoss
                ? List.of(Cut.NONE, Cut.NONE, Cut.BOX)
                : List.of(Cut.NONE, Cut.NONE, Cut.NONE, Cut.BOX, Cut.BOX, Cut.DISC, Cut.MEAN));
    double norm = cut == Cut.BOX && dice.chance(0.7) ? order : dice.among(1, 2, 2, 3, INF);
    Transport free = new Transport(samples, radius, order, norm, false);
    Transport boxed = new Transport(samples, radius, order, norm, true);
    Adversary adversary =
        switch (cut) {
          case NONE -> aroundLoss ? aroundLoss(free) : free;
          case BOX -> !aroundLoss && (dimension == 1 || norm == order) ? boxed : Adversary.UNKNOWN;
          case DISC -> dimension == 1 ? boxed : Adversary.UNKNOWN;
          case MEAN -> order == 1 || order == INF ? withMean(free, mean) : Adversary.UNKNOWN;
        };
    String set = aroundLoss ? "decision_dependent" : "wasserstein";
    Ambiguity.Writer writer =
        (data, unit) ->
            fill(
                    " ~ %s(%s, %s, order = %s, norm = %s)",
                    set, data.table(samples), radius * data.unit(), order, norm)
                + switch (cut) {
                  case NONE -> "";
                  case BOX -> " where " + Ambiguity.box(data);
                  case DISC ->
                      fill(
                          " where norm(%s) <= %s",
                          data.centred("z"), Ambiguity.REACH * data.unit());
                  case MEAN ->
                      fill(" where E(%s) == %s", Ambiguity.first(dimension), data.of(mean));
                };
    String name =
        fill("%s %s", set, order)
            + (cut == Cut.NONE ? "" : " with a " + cut.name().toLowerCase(Locale.ROOT));
    return new Ambiguity(
        name,
        writer,
        adversary,
        takes(order, cut),
        Adversary.among(samples, p),
        aroundLoss ? Nature.AROUND_THE_LOSS : Nature.WASSERSTEIN);
  }

  /** The mean of a Lipschitz integrand rises by as much at any order as at order 1. */
  private static Adversary aroundLoss(Transport ball) {
    Transport first = new Transport(ball.samples(), ball.radius(), 1, ball.norm(), false);
    return (loss, integrand) ->
        (integrand instanceof Integrand.Parabola ? ball : first).worst(loss, integrand);
  }

  private static Adversary withMean(Transport ball, double mean) {
    return (loss, integrand) -> {
      if (integrand instanceof Integrand.Lines lines) {
        Loss whole = loss.through(lines);
        return least(price -> ball.worst(whole.tilted(price, mean)), -100, 100);
      }
      return Double.NaN;
    };
  }

  private static Set<Kind> takes(double order, Cut cut) {
    if (order == INF && cut != Cut.MEAN) {
      return Ambiguity.ALL;
    } else if (cut == Cut.NONE && order <= 2) {
      return Ambiguity.kinksAnd(order == 1 ? Kind.LIPSCHITZ : Kind.SPREAD);
    }
    return Ambiguity.KINKS;
  }
}
