package dev.ambit.generator;

import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * A risk measure, as text and by its definition.
 *
 * @param writer the text for a loss named L, given that loss's unit
 * @param definition the worst value, given the worst expectation of each integrand
 */
record Measure(
    String name,
    Kind kind,
    Response response,
    DoubleFunction<String> writer,
    ToDoubleFunction<ToDoubleFunction<Integrand>> definition) {
  /** What decides which sets take a measure. */
  enum Kind {
    KINKED,
    KINKED_SHORTFALL,
    LIPSCHITZ,
    SPREAD,
    STEEP,
    STEEP_SHORTFALL,
    PREFERENCES
  }

  /** What a constant added to the loss does to the value. */
  enum Response {
    ADDS,
    SQUARED_AND_UNMOVED,
    OTHER
  }

  double of(Loss loss, Adversary adversary) {
    return definition.applyAsDouble(integrand -> adversary.worst(loss, integrand));
  }

  Scale scale(Scale loss) {
    return response == Response.SQUARED_AND_UNMOVED
        ? new Scale(loss.unit() * loss.unit(), 0)
        : loss;
  }
}
