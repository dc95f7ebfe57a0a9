package dev.ambit.cli;

import picocli.CommandLine.Model.CommandSpec;

/** Opens the command's grammar to the tests of the whole product. */
public final class Parsers {
  private Parsers() {}

  /** The root, with every command under it. */
  public static CommandSpec all() {
    return Commands.parserFor(new String[0]).getCommandSpec();
  }
}
