package dev.ambit.distribution.released;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ambit.cli.Parsers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A program or a script that was written against a release works with this build. */
class InterfacesTest {
  private static final String RELEASES = "dev.ambit.distribution.released.Release#all";

  private static void assertNone(List<String> breaks) {
    assertTrue(breaks.isEmpty(), "see docs/compatibility.md\n" + String.join("\n", breaks));
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void theJavaApiIsKept(Release release) throws Exception {
    assertNone(Signatures.breaks(Facts.read(release.file("api.txt")), Api.ofThisBuild()));
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void theFlagsAreKept(Release release) throws IOException {
    assertNone(Flags.breaks(Facts.read(release.file("flags.txt")), Flags.of(Parsers.all())));
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void theKeysAndExitCodesAreKept(Release release, @TempDir Path scratch) throws IOException {
    Facts released = Facts.read(release.file("keys.txt")).without(release.file("corrected.txt"));
    assertNone(released.lostIn(Keys.of(release.copyInto(scratch))));
  }

  @Test
  void aKeyMayBeAddedButNotLostOrRetyped() throws IOException {
    Facts released = keys("{'a': [{'b': 1}], 'c': null}");
    assertEquals(List.of(), released.lostIn(keys("{'a': [{'b': 2, 'd': 3}], 'c': 'known'}")));
    assertEquals(
        List.of("run lost: $.a[].b: integer", "run lost: $.c"),
        released.lostIn(keys("{'a': [{'b': '1'}]}")));
  }

  private static Facts keys(String json) throws IOException {
    Facts facts = new Facts();
    Keys.describe(Release.JSON.readTree(json.replace('\'', '"')), fact -> facts.add("run", fact));
    return facts;
  }

  @Test
  void aFlagMayBeAddedButNotLostOrRequired() {
    Facts released = flags(OptionSpec.builder("-a"));
    assertEquals(List.of(), Flags.breaks(released, flags(OptionSpec.builder("-a", "-b"))));
    assertEquals(
        List.of("run lost: -a stands alone", "run gained: must be given -b"),
        Flags.breaks(released, flags(OptionSpec.builder("-b").required(true))));
  }

  private static Facts flags(OptionSpec.Builder option) {
    return Flags.of(CommandSpec.create().name("run").addOption(option.build()));
  }
}
