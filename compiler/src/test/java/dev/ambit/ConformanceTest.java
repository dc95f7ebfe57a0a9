package dev.ambit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ambit.diagnostic.AmbitException;
import dev.ambit.diagnostic.Diagnostic;
import dev.ambit.diagnostic.ModelException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Models whose independently computed answers stand in their own {@code # expect} lines. */
class ConformanceTest {

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern EXPECT =
      Pattern.compile("^# expect (\\S+) (.+?)(?: within (\\S+))?$", Pattern.MULTILINE);
  private static final Pattern REFUSED = Pattern.compile("^# or refused (.+)$", Pattern.MULTILINE);
  private static final Pattern INPUT = Pattern.compile("--(set|data) (\\w+)=(\\S+)");

  @TestFactory
  Stream<DynamicTest> generatedData() throws IOException {
    return cases(Models.ROOT.resolve("compiler/src/test/resources/conformance"));
  }

  @TestFactory
  Stream<DynamicTest> publicData() throws IOException {
    Path folder = Models.ROOT.resolveSibling("shared/conformance/real");
    return Files.isDirectory(folder)
        ? cases(folder)
        : Stream.of(
            DynamicTest.dynamicTest(
                "real", () -> abort("the public data sets are not beside this checkout")));
  }

  private static Stream<DynamicTest> cases(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      List<Path> models =
          files
              .filter(
                  file -> file.toString().endsWith(".dro") && !file.getParent().endsWith("data"))
              .sorted()
              .toList();
      assertTrue(models.size() > 1);
      return models.stream()
          .map(
              file ->
                  DynamicTest.dynamicTest(folder.relativize(file).toString(), () -> check(file)));
    }
  }

  private static void check(Path file) throws IOException {
    String text = Files.readString(file);
    Map<String, MatchResult> expected = new LinkedHashMap<>();
    EXPECT.matcher(text).results().forEach(line -> expected.put(line.group(1), line));
    String status =
        expected.containsKey("status")
            ? JSON.readTree(expected.remove("status").group(2)).asText()
            : "optimal";
    String name = file.getFileName().toString();
    if (status.equals("error")) {
      Diagnostic first =
          assertThrows(AmbitException.class, () -> model(file).solve(), name).diagnostics().get(0);
      if (expected.containsKey("line")) {
        assertEquals(Integer.parseInt(expected.get("line").group(2)), first.line(), first.render());
      }
      if (expected.containsKey("message")) {
        assertFinds(expected.get("message").group(2), first.message() + " " + first.hint());
      }
      return;
    }
    Solution solution;
    try {
      solution = model(file).solve();
    } catch (ModelException refusal) {
      Matcher allowed = REFUSED.matcher(text);
      Diagnostic first = refusal.diagnostics().get(0);
      assertTrue(allowed.find(), first.render());
      assertFinds(allowed.group(1), first.message() + " " + first.hint());
      return;
    }
    assertEquals(
        status,
        solution.status().name().toLowerCase(Locale.ROOT),
        name + " " + solution.stopReason() + solution.notes());
    if (!solution.exact() && text.contains("\n# or conservative")) {
      double least = Double.parseDouble(expected.get("objective").group(2));
      assertTrue(solution.objective().orElseThrow() >= least - 1e-6, name);
      return;
    }
    if (expected.containsKey("notes")) {
      assertFinds(expected.remove("notes").group(2), String.join(" ", solution.notes()));
    }
    for (MatchResult line : expected.values()) {
      double within = line.group(3) == null ? 1e-6 : Double.parseDouble(line.group(3));
      compare(
          name + " " + line.group(1),
          JSON.readTree(line.group(2)),
          JSON.valueToTree(actual(solution, line.group(1))),
          within);
    }
    if (expected.containsKey("objective") && solution.exact()) {
      compare(
          name + " attained",
          JSON.readTree(expected.get("objective").group(2)),
          JSON.valueToTree(solution.certificate().orElseThrow().attained()),
          1e-5);
    }
  }

  private static void assertFinds(String quotedPattern, String text) throws IOException {
    assertTrue(
        Pattern.compile(JSON.readTree(quotedPattern).asText(), Pattern.CASE_INSENSITIVE)
            .matcher(text)
            .find(),
        text);
  }

  /** The case with the inputs of its {@code # args} line. */
  static Model model(Path file) throws IOException {
    String text = Files.readString(file);
    Model model = Ambit.load(file);
    for (MatchResult input :
        INPUT
            .matcher(text.lines().filter(line -> line.startsWith("# args")).findFirst().orElse(""))
            .results()
            .toList()) {
      model =
          input.group(1).equals("set")
              ? model.withExpression(input.group(2), input.group(3))
              : model.withData(input.group(2), file.resolveSibling(input.group(3)));
    }
    return model;
  }

  private static Object actual(Solution solution, String key) {
    String name = key.substring(key.indexOf('.') + 1);
    return switch (key.split("\\.", -1)[0]) {
      case "objective" -> solution.objective().orElseThrow();
      case "conflict" -> solution.conflict().stream().map(Conflict::name).toList();
      case "exact" -> solution.exact();
      case "problem" -> solution.problem().problemClass();
      case "labels" -> solution.variables().get(name).labels(0);
      case "variables" -> plain(solution.variables().get(name));
      case "duals" -> plain(solution.duals().get(name));
      case "reports" -> plain(solution.reports().get(name));
      default -> throw new IllegalArgumentException(key);
    };
  }

  private static Object plain(Values values) {
    return values.shape().isEmpty()
        ? values.scalar()
        : values.shape().size() == 1 ? values.vector() : values.matrix();
  }

  private static void compare(String what, JsonNode expected, JsonNode actual, double within) {
    if (expected.isArray()) {
      assertEquals(expected.size(), actual.size(), what);
      for (int i = 0; i < expected.size(); i++) {
        compare(what, expected.get(i), actual.get(i), within);
      }
    } else if (expected.isNumber()) {
      assertEquals(
          expected.asDouble(),
          actual.asDouble(),
          within * Math.max(1, Math.abs(expected.asDouble())),
          what);
    } else {
      assertEquals(expected, actual, what);
    }
  }
}
