package dev.ambit.distribution.released;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** The exit code of each command, and the path and type of each value that it prints. */
final class Keys {
  /** The keys whose texts scripts branch on. */
  private static final Pattern WORD = Pattern.compile(".*\\.(status|kind)");

  /** It is null where every back end is installed. */
  private static final String SET_BY_THE_MACHINE = "$.solvers[].reason";

  private Keys() {}

  static Facts of(Release release) throws IOException {
    Facts facts = new Facts();
    for (String command : release.commands()) {
      Release.Output output = release.run(command);
      facts.add(command, "exits with " + output.code());
      describe(output.json(), fact -> facts.add(command, fact));
    }
    return facts;
  }

  static void describe(JsonNode json, Consumer<String> facts) {
    describe("$", json, facts);
  }

  /** A null holds only its key, since a later release may know the value. */
  private static void describe(String path, JsonNode value, Consumer<String> facts) {
    facts.accept(path);
    if (WORD.matcher(path).matches()) {
      facts.accept(path + " is " + value);
    } else if (!value.isNull() && !path.equals(SET_BY_THE_MACHINE)) {
      String type = value.isIntegralNumber() ? "integer" : value.getNodeType().name();
      facts.accept(path + ": " + type.toLowerCase(Locale.ROOT));
    }
    if (value.isArray()) {
      value.forEach(element -> describe(path + "[]", element, facts));
    }
    value.properties().forEach(key -> describe(path + "." + key.getKey(), key.getValue(), facts));
  }
}
