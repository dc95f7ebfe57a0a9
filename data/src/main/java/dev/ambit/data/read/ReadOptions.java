package dev.ambit.data.read;

import dev.ambit.text.Excerpts;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The named arguments of {@code read}. Immutable. {@code missing} and {@code ignore} may be given
 * several times; of the others, the last value holds.
 */
public final class ReadOptions implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Everything is detected. */
  public static final ReadOptions DEFAULT = new ReadOptions(List.of());

  /** The names of the options. */
  public static final List<String> NAMES =
      List.of("table", "missing", "header", "labels", "ignore", "separator", "decimal", "encoding");

  /** The value is a Double, a String or a Boolean. */
  private record Setting(String name, Serializable value) implements Serializable {}

  private final List<Setting> settings;

  private ReadOptions(List<Setting> settings) {
    this.settings = List.copyOf(settings);
  }

  /** These options and one more; IllegalArgumentException if it takes no such number. */
  public ReadOptions with(String name, double value) {
    boolean valid =
        switch (name) {
          case "missing" -> !Double.isNaN(value);
          case "table", "header", "labels", "ignore" -> value >= 1 && value == (int) value;
          default -> false;
        };
    return with(name, value, valid);
  }

  /** These options and one more; IllegalArgumentException if it takes no such text. */
  public ReadOptions with(String name, String value) {
    boolean valid =
        switch (name) {
          case "table", "missing", "labels", "ignore" -> true;
          case "separator" -> separatorNamed(value) != 0;
          case "decimal" -> value.equals(".") || value.equals(",");
          case "encoding" -> isCharset(value);
          default -> false;
        };
    return with(name, value, valid);
  }

  /** These options and one more; IllegalArgumentException if it takes no truth value. */
  public ReadOptions with(String name, boolean value) {
    return with(name, value, name.equals("header") || name.equals("labels"));
  }

  private ReadOptions with(String name, Serializable value, boolean valid) {
    if (!valid) {
      throw new IllegalArgumentException(usage(name));
    }
    List<Setting> more = new ArrayList<>(settings);
    more.add(new Setting(name, value));
    return new ReadOptions(more);
  }

  private static String usage(String name) {
    return switch (name) {
      case "table" -> "`table` is a table's number, from 1, or its title or sheet in quotes";
      case "missing" -> "`missing` is a number or a text that stands for \"no value\"";
      case "header" -> "`header` is true, false, or the number of the line with the column names";
      case "labels" -> "`labels` is true, false, or the name or number of a column";
      case "ignore" -> "`ignore` is the name or number of a column";
      case "separator" -> "`separator` is one punctuation mark such as \";\", \"tab\" or \"space\"";
      case "decimal" -> "`decimal` is \".\" or \",\"";
      case "encoding" -> "`encoding` is the name of an encoding, such as \"windows-1251\"";
      default ->
          "read has no option " + Excerpts.quote(name) + "; it has " + String.join(", ", NAMES);
    };
  }

  private static boolean isCharset(String name) {
    try {
      return Charset.isSupported(name);
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  private static char separatorNamed(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "tab", "\\t", "\t" -> '\t';
      case "space", " " -> ' ';
      default -> name.length() == 1 && ",;|:~^!/&*@=".contains(name) ? name.charAt(0) : 0;
    };
  }

  /** The last value given for an option. */
  @Nullable Object get(String name) {
    List<Object> values = all(name);
    return values.isEmpty() ? null : values.get(values.size() - 1);
  }

  List<Object> all(String name) {
    List<Object> values = new ArrayList<>();
    for (Setting setting : settings) {
      if (setting.name.equals(name)) {
        values.add(setting.value);
      }
    }
    return values;
  }

  /** The separator, or 0 to detect it. */
  char separator() {
    return get("separator") instanceof String name ? separatorNamed(name) : 0;
  }

  /** The decimal mark, or 0 to detect it. */
  char decimal() {
    return get("decimal") instanceof String mark ? mark.charAt(0) : 0;
  }

  /** Whether a cell's text says that it has no value. */
  boolean meansMissing(String text) {
    return Words.isMissing(text) || all("missing").contains(text);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ReadOptions options && settings.equals(options.settings);
  }

  @Override
  public int hashCode() {
    return settings.hashCode();
  }

  @Override
  public String toString() {
    return settings.toString();
  }
}
