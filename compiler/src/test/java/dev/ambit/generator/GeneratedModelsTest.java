package dev.ambit.generator;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class GeneratedModelsTest {
  @Test
  void noneIsWrongOrInaccurate() {
    Tally tally = new Tally();
    List<String> failures = new ArrayList<>();
    for (int k = 0; k < 200; k++) {
      Trial trial = Trial.draw(1, k);
      Finding finding = trial.run();
      tally.add(trial, finding);
      if (finding.failed()) {
        failures.add(trial.file(finding));
      }
    }
    assertEquals(
        0,
        tally.failures(),
        () ->
            tally + "\n\n" + String.join("\n", failures.subList(0, Math.min(5, failures.size()))));
  }
}
