package dev.ambit.compiler.verify;

/** Finds a supremum at a fixed decision, from the definition of its set. */
interface Oracle {
  Reply worst(FixedLoss loss);
}
