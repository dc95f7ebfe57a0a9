package dev.ambit.generator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ambit.generator.Finding.Outcome;
import dev.ambit.solver.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The judge must be able to fail. */
class JudgeTest {
  private static Outcome outcome(Problem problem, Answer answer, Answer plain) {
    return Judge.judge(problem, answer, () -> plain).outcome();
  }

  private static Answer.Solved claim(
      Status status, boolean exact, double objective, double[] x, Map<String, Double> reports) {
    return new Answer.Solved(status, exact, objective, x, reports, List.of());
  }

  @Test
  void aTamperedAnswerIsWrong() {
    int tampered = 0;
    int reports = 0;
    for (int k = 0; k < 50; k++) {
      Problem problem = Trial.draw(2, k).problem();
      if (!(Answer.to(problem, Variant.PLAIN) instanceof Answer.Solved good)
          || good.status() != Status.OPTIMAL
          || outcome(problem, good, good) != Outcome.RIGHT) {
        continue;
      }
      double value = good.objective();
      double worse = (problem.maximize() ? -1e-4 : 1e-4) * (1 + Math.abs(value));
      List<Answer> lies =
          new ArrayList<>(
              List.of(
                  claim(Status.OPTIMAL, true, value + worse, good.x(), Map.of()),
                  claim(Status.OPTIMAL, true, value - worse, good.x(), Map.of()),
                  claim(Status.OPTIMAL, false, value - worse, good.x(), Map.of()),
                  claim(Status.OPTIMAL, true, value, new Scale(1, -10).of(good.x()), Map.of()),
                  claim(Status.INFEASIBLE, true, Double.NaN, new double[0], Map.of()),
                  claim(Status.UNBOUNDED, true, Double.NaN, new double[0], Map.of()),
                  new Answer.Refused("the set is empty"),
                  new Answer.Crashed("a fault")));
      if (problem.oracle().independent()) {
        good.reports()
            .forEach(
                (name, given) ->
                    lies.add(
                        claim(Status.OPTIMAL, true, value, good.x(), Map.of(name, given + 0.01))));
        reports += good.reports().size();
      }
      for (Answer lie : lies) {
        assertEquals(Outcome.WRONG, outcome(problem, lie, good), "model " + k + ": " + lie);
      }
      assertEquals(
          Outcome.LABELLED,
          outcome(problem, claim(Status.OPTIMAL, false, value + worse, good.x(), Map.of()), good));
      assertEquals(Outcome.INACCURATE, outcome(problem, new Answer.Refused("no rule"), good));
      tampered++;
    }
    assertTrue(tampered >= 25 && reports > 0, tampered + " models, " + reports + " reports");
  }

  @Test
  void aModelDependsOnlyOnItsSeedAndNumber() {
    Trial one = Trial.draw(3, 7);
    Trial again = Trial.draw(3, 7);
    assertEquals(one.problem().text(one.variant()), again.problem().text(again.variant()));
  }
}
