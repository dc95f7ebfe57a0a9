package dev.ambit.cli;

import dev.ambit.Model;
import dev.ambit.Solution;
import dev.ambit.WorstCase;
import dev.ambit.cli.output.HtmlPage;
import dev.ambit.cli.support.Answer;
import dev.ambit.cli.support.Interrupt;
import dev.ambit.cli.support.ModelOptions;
import dev.ambit.cli.support.OutputFile;
import dev.ambit.cli.support.ReportOption;
import dev.ambit.cli.support.SolutionAnswer;
import dev.ambit.cli.support.Subcommand;
import dev.ambit.diagnostic.UsageException;
import dev.ambit.solver.Driver;
import dev.ambit.solver.SolverOptions;
import dev.ambit.solver.format.ProgramFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ambit solve}. */
@Command(
    name = "solve",
    header = "Solve a model, or a cone program in a .cbf, .mps or .dat-s file.",
    footer = {
      "%nExamples:",
      "  ambit solve portfolio.dro",
      "  ambit solve portfolio.dro --set radius=0.01 --data returns=history.csv --json",
      "  ambit solve portfolio.dro --worst-case worst.csv --report portfolio.html",
      "  ambit solve portfolio.dro --verify",
      "  ambit solve afiro.mps --solver ojalgo"
    })
final class SolveCommand extends Subcommand {
  @Mixin private ModelOptions options = new ModelOptions();
  @Mixin private ReportOption report = new ReportOption();
  private @Nullable Path worstCaseFile;

  @Option(
      names = "--verify",
      description = "Bound the answer from both sides, without the reformulation of its sets.")
  private boolean verify;

  @Option(
      names = "--worst-case",
      paramLabel = "FILE.csv",
      description = "Write the objective's worst distribution.")
  void setWorstCaseFile(Path file) {
    worstCaseFile = OutputFile.checked("--worst-case", file, ".csv");
  }

  @Override
  protected Answer answer() {
    SolverOptions settings = options.solverOptions().withProgress(progress()::show);
    return ProgramFiles.isProgram(options.file().toString())
        ? solveProgram(settings)
        : solveModel(options.load().withOptions(settings));
  }

  private Answer solveModel(Model model) {
    Solution solution = (verify ? model.withVerification() : model).solve();
    SolutionAnswer answer =
        worstCaseFile == null || Interrupt.requested()
            ? new SolutionAnswer(solution)
            : withWorstCase(solution, worstCaseFile);
    report.write(() -> SolutionPage.of(model, options.inputs(), solution, answer));
    return answer;
  }

  private Answer solveProgram(SolverOptions settings) {
    if (worstCaseFile != null || verify || !options.inputs().isEmpty()) {
      throw new UsageException(
          options.file() + " is a cone program, which has no params and no worst case",
          "--set, --data, --verify and --worst-case need a .dro model");
    }
    Driver driver = Driver.on(options.solver().orElse(null));
    Answer answer = ProgramSolve.of(options.file(), driver, settings);
    report.write(() -> new HtmlPage(options.file().toString()).add(answer.sections()));
    return answer;
  }

  private static SolutionAnswer withWorstCase(Solution solution, Path file) {
    List<WorstCase> cases = solution.worstCase();
    List<String> notes = new ArrayList<>();
    if (cases.isEmpty()) {
      notes.add(
          file
              + " was not written, because "
              + (solution.objective().isPresent()
                  ? "there is no worst case of the objective"
                  : "there is no solution"));
    } else {
      WorstCases.writeCsv(file, cases);
    }
    for (WorstCase worst : cases) {
      if (!worst.attained()) {
        notes.add(WorstCases.notAttained(worst));
      }
    }
    return new SolutionAnswer(solution, WorstCases.json(cases), notes);
  }
}
