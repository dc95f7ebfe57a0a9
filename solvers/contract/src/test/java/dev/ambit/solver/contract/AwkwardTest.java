package dev.ambit.solver.contract;

import static dev.ambit.solver.contract.Programs.minimise;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.ambit.solver.Cone;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.Driver;
import dev.ambit.solver.SolverOptions;
import dev.ambit.solver.SolverResult;
import dev.ambit.solver.Status;
import dev.ambit.solver.contract.Awkward.Trait;
import dev.ambit.solver.format.ProgramFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs in awkward units, far from the origin, or with huge bounds, on the built-in solver. */
final class AwkwardTest {
  /** The programs for each mix of traits. */
  private static final int SEEDS = Integer.getInteger("ambit.awkward", 40);

  private static SolverResult solve(ConeProgram program) {
    return Driver.on("ipm").solve(program, SolverOptions.defaults());
  }

  /** The answer of a solve that must need no second attempt. */
  private static SolverResult firstSolve(ConeProgram program) {
    List<String> heard = new ArrayList<>();
    SolverResult result =
        Driver.on("ipm")
            .solve(program, SolverOptions.defaults().withFallbacks(f -> heard.add(f.name())));
    assertEquals(List.of(), heard);
    return result;
  }

  private static byte[] resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(AwkwardTest.class.getResourceAsStream(name))) {
      return in.readAllBytes();
    }
  }

  private static ConeProgram read(String name) throws IOException {
    return ProgramFiles.read(name, resource(name)).program();
  }

  private static ConeProgram plus(double offset, ConeProgram p) {
    return new ConeProgram(p.c(), offset, p.a(), p.b(), p.cones(), p.integers());
  }

  private static List<Set<Trait>> mixes() {
    List<Set<Trait>> mixes = new ArrayList<>();
    for (int bits = 0; bits < 1 << Trait.values().length; bits++) {
      Set<Trait> traits = EnumSet.noneOf(Trait.class);
      int bit = 0;
      for (Trait trait : Trait.values()) {
        if ((bits >> bit++ & 1) == 1) {
          traits.add(trait);
        }
      }
      List<Trait> endings = List.of(Trait.BINDING, Trait.INFEASIBLE, Trait.UNBOUNDED);
      if (endings.stream().filter(traits::contains).count() <= 1) {
        mixes.add(traits);
      }
    }
    return mixes;
  }

  @Test
  void plantedProgramsAreNeverWrongAndRarelyInaccurate() {
    List<String> inaccurate = new ArrayList<>();
    long seed = 0;
    for (Set<Trait> traits : mixes()) {
      for (int k = 0; k < SEEDS; k++) {
        Awkward awkward = Awkward.of(++seed, traits);
        SolverResult result = solve(awkward.program());
        String where = "seed " + seed + " " + traits;
        if (result.status() == Status.INACCURATE) {
          inaccurate.add(where);
        } else {
          assertEquals(awkward.status(), result.status(), where);
          assertTrue(
              result.status() != Status.OPTIMAL || awkward.matches(result.objective()), where);
        }
      }
    }
    assertTrue(inaccurate.size() <= seed / 200, inaccurate.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e9", "1e12", "1e15", "1e18", "1e20", "1e25", "9e29"})
  void aLooseBoundSetsNoUnit(String bound) throws IOException {
    String text = new String(resource("huge_bounds.mps"), StandardCharsets.UTF_8);
    byte[] bytes = text.replace("1e20", bound).getBytes(StandardCharsets.UTF_8);
    SolverResult result = firstSolve(ProgramFiles.read("t.mps", bytes).program());
    assertEquals(-242, result.objective(), 1e-5);
    assertTrue(Arrays.stream(result.x()).allMatch(x -> x > -1e-6));
    assertTrue(result.iterations() < 12);
  }

  /** The huge bound binds although its column's cost is tiny, and y keeps to its own small rows. */
  @ParameterizedTest
  @ValueSource(doubles = {1e9, 1e15, 1e20, 1e30})
  void aHugeBoundThatBindsIsReached(double bound) {
    Programs p = minimise(-1e-6, 1).between(0, 0, bound).between(1, 2, 5).atMost(-1, 1, 0);
    SolverResult result = firstSolve(p.build());
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(1, result.objective() / (2 - 1e-6 * bound), 1e-6);
    assertEquals(3.5, result.x()[1], 1.5 + 1e-5);
  }

  /** With costs of 1 over and 3 under, the order is the seventh of nine demands. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1e6, 1e9})
  void aNewsvendorIsRightFarFromTheOrigin(double shift) {
    double[] c = new double[10];
    Arrays.fill(c, 1, 10, 1.0 / 9);
    Programs p = minimise(c);
    p.atMost(p.unit(0, -1, 0));
    for (int i = 1; i <= 9; i++) {
      for (double slope : new double[] {1, -3}) {
        double[] row = p.unit(0, slope, slope * (shift + i));
        row[i] = -1;
        p.atMost(row);
      }
    }
    SolverResult result = firstSolve(p.build());
    assertEquals((21 + 9) / 9.0, result.objective(), 1e-6);
    assertEquals(shift + 7, result.x()[0], 1e-4);
  }

  /** The mean of the worse half of shift + (0.25, 0.5, 0.75, 1), less the shift. */
  @ParameterizedTest
  @ValueSource(doubles = {3e5, 1e9})
  void theObjectivesConstantCountsInItsAccuracy(double shift) {
    Programs p = minimise(1, 0.5, 0.5, 0.5, 0.5);
    for (int i = 1; i <= 4; i++) {
      double[] row = p.unit(i, -1, -shift - i / 4.0);
      row[0] = -1;
      p.atMost(row).atMost(p.unit(i, -1, 0));
    }
    assertEquals(0.875, firstSolve(plus(-shift, p.build())).objective(), 1e-6);
  }

  /**
   * The knapsack is worth 9 with the last two items, and 8 with the first, which rounding finds.
   */
  @Test
  void anOffsetDoesNotWidenTheIntegerGap() {
    Programs p = minimise(-8, -4.5, -4.5, 1).atMost(6, 5, 5, 0, 10).atMost(0, 0, 0, -1, -1e9);
    for (int j = 0; j < 3; j++) {
      p.between(j, 0, 1);
    }
    assertEquals(-9, solve(plus(-1e9, p.whole(0, 1, 2).build())).objective(), 1e-5);
  }

  /**
   * Their cones are in such units that they may stay unsolved. The values come from the same models
   * in good units.
   */
  @ParameterizedTest
  @CsvSource({
    "large_units_square.cbf, 101613511400",
    "large_units_penalty.cbf, -4369085863",
    "far_mean.cbf, 4"
  })
  void conesInBadUnitsGiveNoWrongAnswer(String name, double value) throws IOException {
    SolverResult result = solve(read(name));
    if (result.status() != Status.INACCURATE) {
      assertEquals(1, result.objective() / value, 1e-6);
    }
  }

  /** y² ≤ u gives y − u/size a maximum of size/4, although u's ray nearly improves for ever. */
  @ParameterizedTest
  @ValueSource(doubles = {1e4, 1e7, 1e10})
  void aDistantOptimumOfARotatedConeIsNoRay(double size) {
    double[][] rows = {{-1, 0, 1}, {-1, 0, -1}, {0, -2, 0}};
    SolverResult result = solve(minimise(1 / size, -1).in(new Cone.SecondOrder(3), rows).build());
    assertNotEquals(Status.UNBOUNDED, result.status());
    assertTrue(
        result.status() == Status.INACCURATE || Math.abs(result.objective() * 4 / size + 1) < 1e-6);
  }

  /** y² ≤ u·v with v = −1: the proof lies on the cone's edge, opposite to u. */
  @Test
  void aNegativeFactorOfARotatedConeIsInfeasible() {
    double[][] rows = {{-1, 0, -1}, {-1, 0, 1}, {0, -2, 0}};
    assertEquals(
        Status.INFEASIBLE,
        firstSolve(minimise(1, 1).in(new Cone.SecondOrder(3), rows).build()).status());
  }

  @Test
  void aLimitJustBelowTheLeastVolatilityIsInfeasible() throws IOException {
    assertEquals(Status.INFEASIBLE, firstSolve(read("barely_infeasible.cbf")).status());
  }

  @ParameterizedTest
  @CsvSource({"gas11.mps, UNBOUNDED", "cplex2.mps, INFEASIBLE"})
  void hardPublicProgramsGetTheirVerdict(String name, Status status) {
    Path file = Path.of(System.getProperty("ambit.root", "."), "../shared/data/harder", name);
    assumeTrue(Files.exists(file), file + " is absent");
    assertEquals(status, solve(ProgramFiles.read(file).program()).status());
  }
}
