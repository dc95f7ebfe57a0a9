package dev.ambit.distribution.released;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ambit.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The folder of one release: its models, its journals, and what it did with them. */
record Release(Path folder) {
  static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");
  private static final Pattern PATH =
      Pattern.compile("[\\w/-]+(\\.(dro|csv|html|journal|cbf|mps|dat-s)|/)$");

  record Output(int code, JsonNode json) {}

  static Path home() {
    return Path.of(System.getProperty("ambit.root"), "distribution/src/test/released");
  }

  static List<Release> all() throws IOException {
    try (Stream<Path> folders = Files.list(home())) {
      return folders.filter(Files::isDirectory).sorted().map(Release::new).toList();
    }
  }

  /** Commands write files, so they run in a copy. */
  Release copyInto(Path scratch) throws IOException {
    Path copy = scratch.resolve(folder.getFileName());
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(folder.relativize(file)));
      }
    }
    return new Release(copy);
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  List<String> commands() throws IOException {
    return lines("commands.txt");
  }

  /** The commands that end in the name of their journal. */
  List<String> resumptions() throws IOException {
    return lines("journals.txt");
  }

  Path journal(String resumption) {
    return file(resumption.substring(resumption.lastIndexOf(' ') + 1));
  }

  Path printed(String resumption) {
    return Path.of(journal(resumption).toString().replaceFirst("journal$", "json"));
  }

  /** Runs the command with {@code --json}, as if in this folder. */
  Output run(String command) throws IOException {
    String[] arguments =
        WORD.matcher(command + " --json")
            .results()
            .map(word -> word.group(1) != null ? word.group(1) : located(word.group()))
            .toArray(String[]::new);
    StringWriter out = new StringWriter();
    int code = Main.run(new PrintWriter(out), new PrintWriter(new StringWriter()), arguments);
    return new Output(code, JSON.readTree(out.toString()));
  }

  private String located(String word) {
    return PATH.matcher(word)
        .replaceFirst(path -> Matcher.quoteReplacement(file(path.group()).toString()));
  }

  private List<String> lines(String name) throws IOException {
    return Files.readAllLines(file(name)).stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .toList();
  }

  @Override
  public String toString() {
    return folder.getFileName().toString();
  }
}
