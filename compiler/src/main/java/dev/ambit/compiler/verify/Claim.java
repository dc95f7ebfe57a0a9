package dev.ambit.compiler.verify;

import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.solve.Proof;
import dev.ambit.compiler.solve.Result;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What an answer says, with the objective as a cost.
 *
 * @param model the model
 * @param world the decisions, and the solver's values of the variables of {@code min over}
 * @param cost the worst case at those decisions
 * @param least no decision costs less, if the answer is exact; below the cost only with integers
 * @param exact false if the cost is only said to be safe
 * @param replies the certificate's worst cases, which are used only once they prove to be members
 * @param reports the reports' values by name
 */
public record Claim(
    CheckedModel model,
    World world,
    double cost,
    double least,
    boolean exact,
    List<Proof.Against> replies,
    Map<String, double[]> reports) {

  /** Empty if there is no point. */
  public static Optional<Claim> of(Result result) {
    return result
        .world()
        .map(
            world ->
                new Claim(
                    result.model(),
                    world,
                    result.cost(),
                    Double.isNaN(result.bound()) ? result.cost() : result.bound(),
                    result.exact(),
                    result.proof().map(Proof::replies).orElse(List.of()),
                    result.reports()));
  }
}
