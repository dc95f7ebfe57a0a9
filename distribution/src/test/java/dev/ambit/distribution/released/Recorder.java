package dev.ambit.distribution.released;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.ambit.analysis.run.TaskExecutor;
import dev.ambit.cli.Parsers;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Records this build as a release; see docs/compatibility.md. It runs only when it is named. */
class Recorder {
  @Test
  @EnabledIfSystemProperty(named = "ambit.release", matches = ".+")
  void recordThisBuild(@TempDir Path scratch) throws Exception {
    Release release = new Release(Release.home().resolve(System.getProperty("ambit.release")));
    assertFalse(Files.exists(release.file("api.txt")), release + " is recorded already");
    for (String command : release.resumptions()) {
      Release.Output output = release.run(command);
      assertEquals(0, output.code(), command + ": " + output.json());
      Files.writeString(release.printed(command), output.json() + "\n");
    }
    Embedded.backtest(release, TaskExecutor.threads(1));
    Keys.of(release.copyInto(scratch)).write(release.file("keys.txt"));
    Flags.of(Parsers.all()).write(release.file("flags.txt"));
    Api.ofThisBuild().write(release.file("api.txt"));
  }
}
