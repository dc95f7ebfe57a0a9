package dev.ambit.generator;

import java.util.function.Function;

/**
 * A problem whose terms are near 1 in plain units, which can be written in any variant.
 *
 * @param family what failures are tallied by
 * @param detail what else was drawn
 */
record Problem(
    String family,
    String detail,
    boolean maximize,
    Function<Variant, Draft> writer,
    Oracle oracle) {
  Draft draft(Variant variant) {
    return writer.apply(variant);
  }

  String text(Variant variant) {
    return draft(variant).text(variant, maximize);
  }
}
