package dev.ambit.generator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeneratedModelsTest {
  /** Each of these shows a kind of fault that the first 200 do not. */
  @ParameterizedTest
  @CsvSource({
    "3, 2472",
    "3, 4747",
    "5, 137",
    "5, 43",
    "3, 1021",
    "3, 3436",
    "3, 6552",
    "4, 3610",
    "4, 424",
    "4, 4742",
    "5, 10626",
    "5, 13409",
    "5, 1528",
    "5, 16325",
    "5, 16861",
    "5, 17423",
    "5, 18226",
    "5, 19360",
    "5, 19729",
    "5, 2330",
    "5, 2392",
    "5, 3709",
    "5, 3988",
    "5, 4563",
    "5, 5301",
    "5, 5834",
    "5, 5947",
    "5, 8150",
    "5, 8462",
    "6, 1113",
    "6, 12997",
    "6, 17069",
    "6, 349",
    "6, 91",
    "6, 9978"
  })
  void hardModelsAreRight(long seed, long number) {
    Trial trial = Trial.draw(seed, number);
    Finding finding = trial.run();
    assertFalse(finding.failed(), () -> trial.file(finding));
  }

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
