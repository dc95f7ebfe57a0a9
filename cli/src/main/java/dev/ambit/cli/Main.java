package dev.ambit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ambit.cli.support.ExitCode;
import dev.ambit.cli.support.Interrupt;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine;

/** The {@code ambit} command. */
public final class Main {
  private Main() {}

  /** Runs one command and exits with its code. */
  public static void main(String[] args) {
    // Features of picocli that no command uses, and that every start would pay for.
    System.setProperty("picocli.converters.excludes", "java.(sql|time)\\..*");
    System.setProperty("picocli.disable.closures", "true");
    PrintWriter out = utf8(FileDescriptor.out);
    PrintWriter err = utf8(FileDescriptor.err);
    Thread.setDefaultUncaughtExceptionHandler((thread, cause) -> Failure.of(cause).print(err));
    if (args.length == 0 || !args[0].equals("lsp")) {
      // Standard output is the answer's alone, whatever a back end's library prints.
      System.setOut(System.err);
    }
    int code = Interrupt.guard(() -> run(out, err, args));
    // After a signal the JVM is already on its way out, with the signal's code.
    if (!Interrupt.signalled()) {
      System.exit(Interrupt.requested() ? ExitCode.INTERRUPTED : code);
    }
  }

  /** Runs one command, and returns its exit code. It never throws. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    int code;
    try {
      code = execute(out, err, args);
    } catch (RuntimeException | Error thrown) {
      Failure failure = Failure.of(thrown);
      if (List.of(args).contains("--json")) {
        out.print(failure.json() + "\n");
      } else {
        failure.print(err);
      }
      code = failure.exitCode();
    }
    if (out.checkError() && code == ExitCode.DONE) {
      err.print("error: cannot write to standard output\n");
      code = ExitCode.BAD_INPUT;
    }
    err.flush();
    return code;
  }

  private static int execute(PrintWriter out, PrintWriter err, String[] args) {
    Preload preload = Preload.forArguments(args);
    CommandLine.ParseResult parsed =
        Commands.parserFor(args).setOut(out).setErr(err).parseArgs(args);
    preload.finish();
    return new CommandLine.RunLast().execute(parsed);
  }

  private static PrintWriter utf8(FileDescriptor stream) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8)));
  }
}
