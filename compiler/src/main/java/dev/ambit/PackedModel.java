package dev.ambit;

import dev.ambit.compiler.source.Access;
import dev.ambit.compiler.source.Input;
import dev.ambit.compiler.source.Workspace;
import dev.ambit.data.Table;
import dev.ambit.solver.SolverOptions;
import dev.ambit.syntax.Parser;
import dev.ambit.syntax.Source;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A model with every file that its check used. */
final class PackedModel implements Bundle {
  private static final long serialVersionUID = 1L;

  private final String name;
  private final String text;
  private final Map<String, String> imports;
  private final Map<String, Table> tables;
  private final Map<String, Input> inputs;
  private final @Nullable String backEnd;
  private final double tolerance;
  private final double integerGap;
  private final @Nullable Duration timeLimit;
  private final boolean verifies;

  PackedModel(
      String name,
      String text,
      Map<String, String> imports,
      Map<String, Table> tables,
      Map<String, Input> inputs,
      @Nullable String backEnd,
      SolverOptions options,
      boolean verifies) {
    this.name = name;
    this.text = text;
    this.imports = new LinkedHashMap<>(imports);
    this.tables = new LinkedHashMap<>(tables);
    this.inputs = new TreeMap<>(inputs);
    this.backEnd = backEnd;
    tolerance = options.tolerance();
    integerGap = options.integerGap();
    timeLimit = options.timeLimit().orElse(null);
    this.verifies = verifies;
  }

  @Override
  public Model open() {
    Workspace files = new Workspace(new Access.Nowhere(), imports, tables);
    SolverOptions options =
        SolverOptions.defaults().withTolerance(tolerance).withIntegerGap(integerGap);
    Shared shared = new Shared(Parser.parse(new Source(name, text)), files, files);
    return new ParsedModel(
        shared,
        inputs,
        backEnd,
        timeLimit == null ? options : options.withTimeLimit(timeLimit),
        verifies);
  }

  /**
   * Contents count and paths do not, so that a moved folder is the same model. Nor does the
   * standard library, which grows. Stored journals depend on these bytes, so anything new in a
   * model or a table is added only where it is present.
   */
  @Override
  public String fingerprint() {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
    add(digest, text);
    imports.values().forEach(library -> add(digest, library));
    tables.values().forEach(table -> add(digest, table));
    inputs.forEach(
        (parameter, input) -> {
          add(digest, parameter);
          add(digest, input);
        });
    add(digest, String.valueOf(backEnd));
    add(
        digest,
        new double[] {
          tolerance, integerGap, timeLimit == null ? -1 : (double) timeLimit.toMillis()
        });
    if (verifies) {
      add(digest, "verify");
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  private static void add(MessageDigest digest, Input input) {
    if (input instanceof Input.Scalar scalar) {
      add(digest, new double[] {scalar.value()});
    } else if (input instanceof Input.Vector vector) {
      add(digest, vector.values());
    } else if (input instanceof Input.Rows rows) {
      add(digest, rows.table());
    } else if (input instanceof Input.Formula formula) {
      add(digest, formula.text());
    } else if (!(input instanceof Input.File)) {
      // A file's contents are among the tables. Any other input left out would match any value.
      throw new IllegalStateException("no fingerprint for " + input.getClass());
    }
  }

  private static void add(MessageDigest digest, Table table) {
    add(
        digest,
        table.columns()
            + "\n"
            + String.join("\n", table.names())
            + "\n"
            + String.join("\n", table.rowLabels()));
    add(digest, table.flat());
  }

  private static void add(MessageDigest digest, String part) {
    digest.update((part.length() + ":" + part).getBytes(StandardCharsets.UTF_8));
  }

  private static void add(MessageDigest digest, double[] numbers) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * (numbers.length + 1));
    bytes.asDoubleBuffer().put(numbers.length).put(numbers);
    digest.update(bytes);
  }
}
