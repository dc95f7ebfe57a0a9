package dev.ambit;

import dev.ambit.compiler.ambiguity.WorstCaseDistribution;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.solve.Proof;
import dev.ambit.data.Table;
import java.util.List;

/** Turns the adversary's replies into public worst cases. */
final class Replies {
  private Replies() {}

  static WorstCase worstCase(Proof.Against against) {
    String name = against.random().id().name();
    List<String> columns = against.random().componentNames();
    WorstCaseDistribution reply = against.reply();
    if (reply instanceof WorstCaseDistribution.Preference preference) {
      Table corners = Table.of(List.of("z", "loss"), preference.function().corners());
      return new WorstCase(
          name, WorstCase.Kind.LOSS_FUNCTION, corners, new double[0], reply.attained());
    } else if (reply instanceof WorstCaseDistribution.Losses losses) {
      return new WorstCase(
          name,
          WorstCase.Kind.LOSS_DISTRIBUTION,
          losses.losses().table(List.of("loss")),
          losses.losses().weights(),
          true);
    } else if (reply instanceof WorstCaseDistribution.Points points) {
      return new WorstCase(
          name,
          WorstCase.Kind.POINT,
          points.points().select(new int[] {points.worst()}).table(columns),
          new double[] {1},
          true);
    }
    Samples points = ((WorstCaseDistribution.Distribution) reply).points();
    return new WorstCase(
        name,
        WorstCase.Kind.DISTRIBUTION,
        points.table(columns),
        points.weights(),
        reply.attained());
  }
}
