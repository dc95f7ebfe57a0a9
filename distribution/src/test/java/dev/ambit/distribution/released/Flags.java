package dev.ambit.distribution.released;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** What each command accepts. */
final class Flags {
  private Flags() {}

  static Facts of(CommandSpec root) {
    Facts facts = new Facts();
    describe(root, facts);
    root.subcommands().values().forEach(command -> describe(command.getCommandSpec(), facts));
    return facts;
  }

  /** The lost flags, and those that a released command line would now lack. */
  static List<String> breaks(Facts released, Facts now) {
    return released.breaksIn(now, command -> true);
  }

  private static void describe(CommandSpec command, Facts facts) {
    String subject = command.qualifiedName();
    for (OptionSpec option : command.options()) {
      for (String name : option.names()) {
        accepts(name, option).forEach(fact -> facts.add(subject, fact));
      }
      if (option.required()) {
        facts.add(subject, Facts.DUTY + "be given " + option.longestName());
      }
    }
    for (PositionalParamSpec argument : command.positionalParameters()) {
      String name = "argument " + argument.index();
      accepts(name, argument).forEach(fact -> facts.add(subject, fact));
      if (argument.required()) {
        facts.add(subject, Facts.DUTY + "be given " + name);
      }
    }
  }

  private static List<String> accepts(String name, ArgSpec argument) {
    List<String> facts = new ArrayList<>();
    Class<?> type = argument.auxiliaryTypes()[0];
    if (argument.arity().max() == 0) {
      facts.add(name + " stands alone");
    } else if (type.isEnum()) {
      for (Object choice : type.getEnumConstants()) {
        facts.add(name + " takes " + choice.toString().toLowerCase(Locale.ROOT));
      }
    } else {
      facts.add(name + " takes " + kind(type));
    }
    if (argument.isMultiValue()) {
      facts.add(name + " may be repeated");
    }
    if (!argument.splitRegex().isEmpty()) {
      facts.add(name + " splits at " + argument.splitRegex());
    }
    Object preset = argument.initialValue();
    if (preset instanceof Number) {
      facts.add(name + " is " + preset + " by default");
    }
    return facts;
  }

  private static String kind(Class<?> type) {
    return switch (type.getSimpleName()) {
      case "int", "Integer", "long", "Long" -> "an integer";
      case "double", "Double" -> "a number";
      default -> "a text";
    };
  }
}
