package dev.ambit.compiler.term;

/**
 * A random variable's identity.
 *
 * @param name its name
 * @param index its place among the model's random variables
 * @param size the number of its components
 */
public record RandomVariableId(String name, int index, int size) {
  /** Its bit in the sets that terms keep. */
  public long bit() {
    return 1L << index;
  }
}
