package dev.ambit.data.identity;

import java.util.List;
import java.util.function.Consumer;

/**
 * A named list of values. The names are labels of the stored form: they stay as they are when a
 * class or a field is renamed.
 */
public record Description(String name, long version, List<Field> fields) {
  private static final Description VECTOR = new Description("[D", 0x3ea68c14ab635a1eL);
  private static final Description MATRIX = new Description("[[D", 0xc7ad0bff6467ff45L);
  private static final Description LAWS =
      new Description("[Ldev.ambit.data.Sampler;", 0x25cafe72dd0a20bbL);

  /** With these fields, in this order. */
  public Description(String name, long version, Field... fields) {
    this(name, version, List.of(fields));
  }

  /** One value. Its type is a JVM descriptor. */
  public record Field(String name, String type, Consumer<Encoder> value) {}

  public static Field integer(String name, int value) {
    return new Field(name, "I", out -> out.integer(value));
  }

  public static Field number(String name, double value) {
    return new Field(name, "D", out -> out.number(value));
  }

  public static Field vector(String name, double[] values) {
    return new Field(name, "[D", out -> write(out, values));
  }

  public static Field matrix(String name, double[][] rows) {
    return new Field(name, "[[D", out -> out.array(MATRIX, rows.length, i -> write(out, rows[i])));
  }

  /** A part, with the label of its declared type. */
  public static Field part(String name, String type, Described part) {
    return new Field(name, descriptor("L" + type + ";"), out -> out.object(part));
  }

  public static Field laws(String name, Described[] laws) {
    return new Field(
        name, descriptor(LAWS.name), out -> out.array(LAWS, laws.length, i -> out.object(laws[i])));
  }

  private static void write(Encoder out, double[] values) {
    out.array(VECTOR, values.length, i -> out.number(values[i]));
  }

  private static String descriptor(String type) {
    return type.replace('.', '/');
  }
}
