package dev.ambit.solver.ipm;

import static dev.ambit.solver.ipm.Answers.optimum;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.Driver;
import dev.ambit.solver.SolverOptions;
import dev.ambit.solver.SolverResult;
import dev.ambit.solver.Status;
import dev.ambit.solver.ipm.algebra.Pulse;
import dev.ambit.solver.ipm.algebra.Vectors;
import dev.ambit.solver.ipm.algebra.Workers;
import dev.ambit.solver.ipm.cone.ProductCone;
import dev.ambit.solver.ipm.cone.Scaling;
import dev.ambit.solver.ipm.kkt.Arrow;
import dev.ambit.solver.ipm.kkt.Direction;
import dev.ambit.solver.ipm.kkt.Elimination;
import dev.ambit.solver.ipm.kkt.KktSystem;
import dev.ambit.solver.ipm.kkt.SplitMatrix;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Arrow-shaped programs, against the risk of their solution worked out from its definition. */
class ScenarioProgramTest {
  private static final int ASSETS = 7;
  private static final ScenarioPrograms SMALL = new ScenarioPrograms(600, ASSETS, 1);

  private static double mean(double[] losses, DoubleUnaryOperator f) {
    return Arrays.stream(losses).map(f).average().orElseThrow();
  }

  @Test
  void cvarAndItsWorstCaseOnManyScenarios() {
    int samples = 100_000;
    ScenarioPrograms programs = new ScenarioPrograms(samples, ASSETS, 2);
    SolverResult result = optimum(programs.cvar());
    double[] losses = programs.losses(result.x());
    int tail = (int) Math.round(samples * ScenarioPrograms.TAIL);
    double[] worst = Arrays.stream(losses).sorted().skip(samples - tail).toArray();
    assertEquals(1, result.objective() / mean(worst, loss -> loss), 1e-7);
    for (int i = 0; i < samples; i++) {
      if (Math.abs(losses[i] - worst[0]) > 1e-5) {
        assertEquals(losses[i] > worst[0] ? 1 : 0, tail * result.y()[ASSETS + 1 + 2 * i], 1e-4);
      }
    }
  }

  @Test
  void entropicRiskAndItsWorstCaseOnManyScenarios() {
    int samples = 50_000;
    ScenarioPrograms programs = new ScenarioPrograms(samples, ASSETS, 3);
    SolverResult result = optimum(programs.entropic(50));
    double[] losses = programs.losses(result.x());
    double moment = mean(losses, loss -> Math.exp(50 * loss));
    assertEquals(1, result.objective() / (Math.log(moment) / 50), 1e-7);
    for (int i = 0; i < samples; i++) {
      double probability = -50 * result.y()[ASSETS + 1 + 3 * i];
      assertEquals(1, probability * samples * moment / Math.exp(50 * losses[i]), 1e-3);
    }
  }

  /** A few extreme scenarios carry the worst case here, and block every ordinary step. */
  @Test
  void heavyTailsInADivergenceBallTakeFewIterations() {
    ScenarioPrograms programs = new ScenarioPrograms(10_000, ASSETS, 6);
    Random random = new Random(6);
    for (double[] row : programs.returns) {
      Vectors.scale(Math.pow(random.nextDouble(), -0.2), row, row);
    }
    ConeProgram program = programs.divergenceBall(0.01);
    SolverResult result = Driver.on("ipm").solve(program, SolverOptions.defaults());
    assertEquals(Status.OPTIMAL, result.status());
    assertTrue(result.iterations() <= 40, result.iterations() + " iterations");
  }

  @Test
  void oneLongConeAgreesWithManyShortOnes() {
    SolverResult root = optimum(SMALL.rootMeanSquare());
    double square = mean(SMALL.losses(root.x()), loss -> loss * loss);
    assertEquals(1, root.objective() / Math.sqrt(square), 1e-7);
    assertEquals(1, optimum(SMALL.meanSquare()).objective() / square, 1e-6);
  }

  @Test
  void powerCones() {
    SolverResult result = optimum(SMALL.cubicNorm());
    double cube = mean(SMALL.losses(result.x()), loss -> Math.pow(Math.abs(loss), 3));
    assertEquals(1, result.objective() / Math.cbrt(cube), 1e-7);
  }

  @Test
  void aChainOfScenarios() {
    SolverResult result = optimum(SMALL.drawdown());
    double drawdown = 0;
    double deepest = 0;
    for (double loss : SMALL.losses(result.x())) {
      drawdown = Math.max(0, drawdown + loss);
      deepest = Math.max(deepest, drawdown);
    }
    assertEquals(1, result.objective() / deepest, 1e-7);
  }

  static Stream<ConeProgram> shapes() {
    ScenarioPrograms programs = new ScenarioPrograms(300, ASSETS, 4);
    return Stream.of(
        programs.cvar(),
        programs.entropic(10),
        programs.divergenceBall(0.05),
        programs.logistic(30, 0.2),
        programs.meanSquare(),
        programs.rootMeanSquare(),
        programs.cubicNorm(),
        programs.hinges(3, 0.01));
  }

  /** Refinement would hide a fault in the factors, so this solves without it. */
  @ParameterizedTest(name = "shape {index}")
  @MethodSource("shapes")
  void theFactorsSolveTheNewtonEquations(ConeProgram program) {
    Scaling scaling = new Scaling(program.b().length, new Pulse());
    ProductCone cones = new ProductCone(program.cones(), scaling);
    Arrow arrow = new Arrow(program.a(), scaling);
    assertTrue(arrow.dataRows >= 300, "the data block is found");
    Embedding embedding = new Embedding(new SplitMatrix(program.a(), arrow), cones.degree());
    embedding.load(program, Equilibration.of(program, new Pulse()));
    PathFollower follower =
        new PathFollower(
            program, Equilibration.of(program, new Pulse()), Elimination.SPARSE, new Pulse());
    KktSystem kkt = new KktSystem(embedding.a, scaling, arrow, Elimination.SPARSE);
    try (Workers workers = new Workers(1)) {
      follower.start(false);
      assertTrue(follower.advance(workers, unused -> {}));
      assertTrue(follower.advance(workers, unused -> {}));
      assertTrue(cones.scale(follower.embedding.point));
      kkt.factor(1e-13, workers);
    }
    Direction direction = kkt.newDirection();
    kkt.setRightSide(embedding.c, embedding.b);
    kkt.solve(1, new double[embedding.b.length], direction);
    double[] product = new double[embedding.c.length];
    embedding.a.multiplyTransposed(direction.step.z, product);
    assertArrayEquals(embedding.c, product, 1e-7);
  }

  @Test
  void anyNumberOfThreadsGivesTheSameBits() {
    ConeProgram program = new ScenarioPrograms(2500, 50, 5).entropic(10);
    SolverResult alone = new IpmSolver().solve(program, SolverOptions.defaults().withThreads(1));
    for (int threads : new int[] {2, 5}) {
      SolverResult shared =
          new IpmSolver().solve(program, SolverOptions.defaults().withThreads(threads));
      assertArrayEquals(alone.x(), shared.x());
      assertArrayEquals(alone.y(), shared.y());
    }
  }
}
