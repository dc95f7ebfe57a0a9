package dev.ambit.cli;

import dev.ambit.cli.output.JsonObject;
import dev.ambit.cli.output.PlainText;
import dev.ambit.cli.support.ExitCode;
import dev.ambit.cli.support.Interrupt;
import dev.ambit.diagnostic.AmbitException;
import dev.ambit.diagnostic.Diagnostic;
import dev.ambit.solver.SolverException;
import dev.ambit.solver.format.FormatException;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Whatever a command threw, as diagnostics and an exit code. */
record Failure(List<Diagnostic> diagnostics, int exitCode) {
  private static final int MAX_CAUSES = 20;

  /** Looks through wrappers, such as a thread pool's, for a cause that the user can act on. */
  static Failure of(Throwable thrown) {
    if (System.getenv("AMBIT_DEBUG") != null) {
      thrown.printStackTrace();
    }
    if (Interrupt.requested()) {
      return of("interrupted", null, ExitCode.INTERRUPTED);
    }
    Throwable cause = thrown;
    Failure known = known(cause);
    for (int depth = 0; known == null && cause.getCause() != null && depth < MAX_CAUSES; depth++) {
      cause = cause.getCause();
      known = known(cause);
    }
    if (known != null) {
      return known;
    }
    if (thrown instanceof CommandLine.ParameterException usage) {
      return of(message(usage), hint(usage), ExitCode.BAD_INPUT);
    }
    return of(
        "a fault in Ambit: " + cause,
        "please report it with the model, and with the details that AMBIT_DEBUG=1 prints",
        ExitCode.FAULT);
  }

  private static Failure of(String message, @Nullable String hint, int exitCode) {
    return new Failure(List.of(Diagnostic.of("", message, hint)), exitCode);
  }

  /** The error object of {@code --json}. */
  JsonObject json() {
    return new JsonObject()
        .put("status", "error")
        .put("errors", diagnostics.stream().map(Failure::json).toList());
  }

  private static JsonObject json(Diagnostic diagnostic) {
    return new JsonObject()
        .put("file", diagnostic.file().isEmpty() ? null : diagnostic.file())
        .put("line", diagnostic.line() == 0 ? null : diagnostic.line())
        .put("column", diagnostic.column() == 0 ? null : diagnostic.column())
        .put("message", diagnostic.message())
        .put("hint", diagnostic.hint());
  }

  /** Prints each diagnostic with its source line and caret. */
  void print(PrintWriter err) {
    for (Diagnostic diagnostic : diagnostics) {
      err.print(PlainText.printable(diagnostic.render()).stripTrailing() + "\n");
    }
    if (diagnostics.size() > 1) {
      err.print(diagnostics.size() + " errors\n");
    }
    err.flush();
  }

  private static @Nullable Failure known(Throwable cause) {
    if (cause instanceof CancellationException) {
      // A back end that took the Ctrl-C on a pool's thread ends the analysis from there.
      return of("interrupted", null, ExitCode.INTERRUPTED);
    }
    if (cause instanceof AmbitException bad) {
      return new Failure(bad.diagnostics(), ExitCode.BAD_INPUT);
    }
    if (cause instanceof SolverException refusal) {
      return of(String.valueOf(refusal.getMessage()), refusal.hint(), ExitCode.BAD_INPUT);
    }
    if (cause instanceof FormatException bad) {
      String hint = bad.hint().isEmpty() ? null : bad.hint();
      String message = String.valueOf(bad.getMessage());
      Diagnostic place =
          new Diagnostic(bad.file(), bad.line(), Math.min(bad.line(), 1), 0, "", message, hint);
      return new Failure(List.of(place), ExitCode.BAD_INPUT);
    }
    if (cause instanceof InvalidPathException path) {
      return of(
          "`" + path.getInput() + "` is not a file name", path.getReason(), ExitCode.BAD_INPUT);
    }
    return cause instanceof OutOfMemoryError ? outOfMemory() : null;
  }

  private static Failure outOfMemory() {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    return of(
        "out of memory: this needs more than the " + megabytes + " MB that Java may use",
        "allow more, as in JAVA_OPTS=-Xmx" + (megabytes / 256 + 1) + "g, or use fewer rows of data",
        ExitCode.BAD_INPUT);
  }

  private static String message(CommandLine.ParameterException usage) {
    if (usage instanceof CommandLine.UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      String first = unmatched.getUnmatched().get(0);
      String kind = usage.getCommandLine().getParent() == null ? "command" : "argument";
      return "unexpected " + (first.startsWith("-") ? "option" : kind) + " `" + first + "`";
    }
    String message = String.valueOf(usage.getMessage());
    return (Character.toLowerCase(message.charAt(0)) + message.substring(1))
        .replace("is not a double", "is not a number")
        .replace("is not an int", "is not a whole number")
        .replace("is not a long", "is not a whole number");
  }

  private static String hint(CommandLine.ParameterException usage) {
    if (usage instanceof CommandLine.UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      String first = unmatched.getUnmatched().get(0);
      if (usage.getCommandLine().getParent() == null && first.endsWith(".dro")) {
        return "did you mean `ambit solve " + first + "`?";
      }
      if (!unmatched.getSuggestions().isEmpty()) {
        return "did you mean `" + String.join("` or `", unmatched.getSuggestions()) + "`?";
      }
    }
    return "see `" + usage.getCommandLine().getCommandSpec().qualifiedName() + " --help`";
  }
}
