package dev.ambit.cli;

import static dev.ambit.cli.Run.ambit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ambit.Ambit;
import dev.ambit.data.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that take a model, on models whose answers have a closed form. */
class SolveTest {
  /** The mean returns are 0.02 and 0.05, and the ball costs the radius times the largest weight. */
  private static final String PORTFOLIO =
      """
      param returns = read("returns.csv")
      param radius = 0.01
      var x[names(returns)] in [0, 0.75]
      random r ~ wasserstein(returns, radius, norm = 1)
      maximize E(r @ x)
      subject to budget: sum(x) == 1
      report mean_return = E(r @ x)
      """;

  private static final double MEAN_RETURN = 0.25 * 0.02 + 0.75 * 0.05;
  private static final double OBJECTIVE = MEAN_RETURN - 0.01 * 0.75;

  @TempDir Path folder;
  private Path portfolio;

  @BeforeEach
  void writePortfolio() throws IOException {
    write("returns.csv", "=bonds,\"<b>&\"\"x\"\n0.01,0.15\n0.03,-0.05\n");
    portfolio = write("portfolio.dro", PORTFOLIO);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static JsonNode json(int code, Object... args) {
    Object[] all = Arrays.copyOf(args, args.length + 1);
    all[args.length] = "--json";
    Run run = ambit(all);
    assertEquals(new Run(code, run.out(), ""), run);
    return run.json();
  }

  private static void assertNumber(double expected, JsonNode json, String pointer) {
    assertTrue(json.at(pointer).isNumber(), pointer + " in " + json);
    assertEquals(expected, json.at(pointer).asDouble(), 1e-6, pointer);
  }

  @Test
  void jsonHasTheDocumentedKeys() {
    JsonNode json = json(0, "solve", portfolio);
    assertEquals("optimal", json.get("status").asText());
    assertTrue(json.get("exact").asBoolean());
    assertNumber(OBJECTIVE, json, "/objective");
    assertNumber(OBJECTIVE, json, "/certificate/attained");
    assertNumber(0.75, json, "/variables/x/1");
    assertNumber(0.02, json, "/duals/budget");
    assertNumber(MEAN_RETURN, json, "/reports/mean_return");
    assertEquals("<b>&\"x", json.at("/labels/x/1").asText());
    assertEquals("LP", json.at("/problem/class").asText());
    assertEquals("ipm", json.at("/solver/name").asText());
    assertTrue(json.at("/seconds/solve").isNumber());
    assertFalse(json.has("worst_case") || json.has("conflict"));
  }

  @Test
  void theTableIsLabelled() {
    String out = ambit("solve", portfolio).out();
    assertTrue(out.startsWith("status     optimal\nobjective  0.03"), out);
    assertTrue(out.contains("Variable x\n  =bonds  0.25\n  <b>&\"x  0.75\n"), out);
    assertTrue(out.contains("Duals\n  budget  0.02\n"), out);
  }

  @Test
  void setAndDataReplaceParams() throws IOException {
    Path other = write("other=.csv", "a,b\n0.4,0\n0.4,0\n");
    JsonNode json =
        json(0, "solve", portfolio, "--set", "radius=max(0.1, 0)", "--data", "returns=" + other);
    assertNumber(0.75 * (0.4 - 0.1), json, "/objective");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--set=radius",
        "--set=radios=1",
        "--set=radius=1+",
        "--data=returns=absent.csv",
        "--solver=absent"
      })
  void badInputsAreErrors(String option) {
    assertEquals("error", json(2, "solve", portfolio, option).get("status").asText());
  }

  @Test
  void aParamCannotBeGivenTwice() {
    Run run = ambit("check", portfolio, "--set", "radius=1", "--set", "radius=2");
    assertTrue(run.err().contains("`radius` is given twice"), run.toString());
  }

  @Test
  void checkReportsEveryErrorWithItsCaret() throws IOException {
    assertEquals("ok", json(0, "check", portfolio).get("status").asText());
    Path bad = write("bad.dro", "var x\nminimize y\nsubject to x >= z\n");
    JsonNode errors = json(2, "check", bad).get("errors");
    assertEquals(List.of("2", "3"), errors.findValuesAsText("line"));
    assertEquals(List.of("10", "17"), errors.findValuesAsText("column"));
    Run run = ambit("check", bad);
    assertTrue(run.err().contains("minimize y") && run.err().contains("^"), run.err());
  }

  @Test
  void anInfeasibleModelNamesItsConflict() throws IOException {
    Path model =
        write("m.dro", "var x[3]\nsubject to budget: sum(x) == 1, cap: x <= 0.2, low: x >= -9");
    JsonNode json = json(3, "solve", model);
    assertEquals("[\"budget\",\"cap\"]", json.get("conflict").toString());
    assertTrue(json.get("objective").isNull());
    assertTrue(ambit("solve", model).out().contains("line 2  cap: x <= 0.2\n"));
  }

  @Test
  void anUnboundedModelNamesWhatRunsAway() throws IOException {
    Path model = write("m.dro", "var x in [0, 1] var y >= 0 maximize x + y");
    assertEquals("[\"y\"]", json(3, "solve", model).get("runaway").toString());
  }

  @Test
  void aTimeLimitExitsWithFour() {
    assertEquals(
        "limit", json(4, "solve", portfolio, "--time-limit", "1e-9").get("status").asText());
  }

  @Test
  void anIntegerModelHasABound() throws IOException {
    JsonNode json =
        json(0, "solve", write("m.dro", "var n integer maximize n subject to 2 * n <= 7"));
    assertNumber(3, json, "/objective");
    assertNumber(3, json, "/bound");
  }

  @Test
  void laterDecisionsAndChanceConstraintsAreShown() throws IOException {
    Path model =
        write(
            "m.dro",
            """
            random d ~ empirical([1, 3])
            var x >= 0
            var y >= 0 depends on d
            minimize x + E(y)
            subject to y >= 2 * d, cover: prob(d <= x) >= 0.5
            """);
    JsonNode json = json(0, "solve", model);
    assertFalse(json.get("exact").asBoolean());
    assertEquals("per_scenario", json.at("/rules/y/kind").asText());
    assertEquals("[\"d\",\"y\"]", json.at("/rules/y/columns").toString());
    assertNumber(6, json, "/rules/y/coefficients/1/1");
    assertNumber(0, json, "/violation_shares/cover");
    String out = ambit("solve", model).out();
    assertTrue(out.contains("(conservative)") && out.contains("Rule y"), out);
  }

  @Test
  void theWorstCaseFileAttainsTheObjective() throws IOException {
    Path file = folder.resolve("worst.csv");
    JsonNode json = json(0, "solve", portfolio, "--worst-case", file);
    assertEquals("probability,'=bonds,\"<b>&\"\"x\"", Files.readAllLines(file).get(0));
    Table worst = Ambit.read(file);
    double mean = 0;
    for (double[] row : worst.toArray()) {
      mean += row[0] * (0.25 * row[1] + 0.75 * row[2]);
    }
    assertEquals(OBJECTIVE, mean, 1e-6);
    assertEquals(worst.rows(), json.at("/worst_case/r/points").size());
    assertNumber(worst.get(0, 0), json, "/worst_case/r/probabilities/0");
  }

  @Test
  void verifyAddsBothBounds() {
    JsonNode json = json(0, "solve", portfolio, "--verify");
    assertEquals("confirmed", json.at("/verification/outcome").asText());
    assertNumber(OBJECTIVE, json, "/verification/upper");
    assertNumber(OBJECTIVE, json, "/verification/lower");
    assertTrue(json(0, "solve", portfolio).at("/verification").isMissingNode());
  }

  @Test
  void aSideThatVerifyCannotHaveIsNull() throws IOException {
    Path file = folder.resolve("chance.dro");
    Files.writeString(
        file, "var x\nrandom z ~ moments(0, 1)\nminimize x\nsubject to prob(z <= x) >= 0.9");
    JsonNode json = json(0, "solve", file, "--verify");
    assertEquals("safe", json.at("/verification/outcome").asText());
    assertNumber(3, json, "/verification/upper");
    assertTrue(json.at("/verification/lower").isNull());
  }

  @Test
  void theReportHasItsParts() throws IOException {
    Path file = folder.resolve("report.html");
    json(0, "solve", portfolio, "--report", file);
    String html = Files.readString(file);
    for (String title :
        List.of(
            "Decision x",
            "Loss at the centre and in the worst case",
            "Duals",
            "Certificate",
            "Model")) {
      assertTrue(html.contains("<h2>" + title + "</h2>"), title);
    }
    assertFalse(html.contains("<b>"));
  }

  @Test
  void aForgottenFileNameDoesNotOverwriteTheModel() throws IOException {
    json(2, "solve", portfolio, "--report", portfolio);
    json(2, "solve", portfolio, "--worst-case", portfolio);
    json(2, "export", portfolio, "-o", portfolio);
    assertEquals(PORTFOLIO, Files.readString(portfolio));
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.cbf", "out.mps"})
  void anExportedProgramSolvesToTheSameValue(String name) {
    Path file = folder.resolve(name);
    json(0, "export", portfolio, "-o", file);
    assertNumber(OBJECTIVE, json(0, "solve", file), "/objective");
  }

  @Test
  void aMalformedProgramIsAnErrorAtItsLine() throws IOException {
    Path file = write("bad.cbf", "VER\n3\nOBJSENSE\nSIDEWAYS\n");
    assertEquals(4, json(2, "solve", file).at("/errors/0/line").asInt());
  }

  @Test
  void explainNamesRulesByLine() {
    JsonNode json = json(0, "explain", portfolio);
    assertTrue(json.get("steps").findValuesAsText("line").contains("5"));
    assertTrue(ambit("explain", portfolio).out().contains("line 5: maximize E(r @ x)"));
    assertEquals("LP", json.at("/problem/class").asText());
  }

  @Test
  void solversListsTheBuiltInOneFirst() {
    JsonNode first = json(0, "solvers").at("/solvers/0");
    assertEquals("ipm", first.get("name").asText());
    assertTrue(first.get("available").asBoolean());
    assertTrue(first.get("cones").toString().contains("exponential"));
  }

  @Test
  void theWarmUpSolvesItsModelsAndEndsOnAnError() throws IOException {
    List<Integer> codes = WarmUp.run(folder);
    assertEquals(List.of(0, 2), codes.stream().distinct().toList());
    assertEquals(codes.size() - 1, codes.indexOf(2));
  }
}
