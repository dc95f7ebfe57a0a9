package dev.ambit.compiler.source;

import dev.ambit.data.Table;
import dev.ambit.data.read.ReadOptions;
import dev.ambit.syntax.Source;
import dev.ambit.syntax.SyntaxTree;
import java.util.LinkedHashMap;
import java.util.Map;

/** One check's use of files: which it needed, and how long they took. */
public final class Reading {
  private final Workspace modelFiles;
  private final Workspace callerFiles;
  private final Map<String, String> texts = new LinkedHashMap<>();
  private final Map<String, Table> tables = new LinkedHashMap<>();
  private long nanos;

  /**
   * The model's own paths are held to the first workspace's access, the caller's to the second's.
   */
  public Reading(Workspace modelFiles, Workspace callerFiles) {
    this.modelFiles = modelFiles;
    this.callerFiles = callerFiles;
  }

  /** Another use of the same files. */
  public Reading again() {
    return new Reading(modelFiles, callerFiles);
  }

  public SyntaxTree imported(Source from, String path) {
    SyntaxTree tree = modelFiles.tree(modelFiles.resolve(from, path));
    texts.put(tree.source().name(), tree.source().text());
    return tree;
  }

  /** The table at a path in a source; the description tells one set of options from another. */
  public Table table(Source from, String path, ReadOptions options, String description) {
    String name = modelFiles.resolve(from, path);
    return read(modelFiles, name + "\n" + description, name, options);
  }

  public Table supplied(String name) {
    return read(callerFiles, name, name, ReadOptions.DEFAULT);
  }

  private Table read(Workspace workspace, String key, String name, ReadOptions options) {
    long start = System.nanoTime();
    Table table = workspace.table(key, name, options);
    tables.put(key, table);
    nanos += System.nanoTime() - start;
    return table;
  }

  /** The imports by name, in the order of their use. */
  public Map<String, String> texts() {
    return texts;
  }

  /** The tables by key, in the order of their use. */
  public Map<String, Table> tables() {
    return tables;
  }

  public double seconds() {
    return nanos / 1e9;
  }
}
