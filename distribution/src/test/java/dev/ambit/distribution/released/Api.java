package dev.ambit.distribution.released;

import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The Java API of some modules: what requiring each one gives, and every type in it. */
final class Api {
  private Api() {}

  /** That of Ambit's jars on the class path. The command's own classes are no API. */
  static Facts ofThisBuild() throws IOException, ClassNotFoundException {
    List<Path> classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(Path::of)
            .toList();
    Path[] jars =
        classPath.stream()
            .filter(jar -> jar.getFileName().toString().matches("ambit-(?!cli-).*\\.jar"))
            .toArray(Path[]::new);
    try (URLClassLoader loader = withSpark(classPath)) {
      return of(ModuleFinder.of(jars), loader);
    }
  }

  /** Spark's types appear in signatures. As a dependency it would sway the archive's versions. */
  private static URLClassLoader withSpark(List<Path> classPath) throws IOException {
    Path provided = Path.of(System.getProperty("ambit.root"), "spark/target/lib");
    List<URL> urls = new ArrayList<>();
    try (Stream<Path> spark = Files.list(provided)) {
      for (Path jar : Stream.concat(classPath.stream(), spark).toList()) {
        urls.add(jar.toUri().toURL());
      }
    }
    return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }

  static Facts of(ModuleFinder modules, ClassLoader loader)
      throws IOException, ClassNotFoundException {
    Facts facts = new Facts();
    for (ModuleReference module : modules.findAll()) {
      ModuleDescriptor descriptor = module.descriptor();
      for (String given : given(descriptor, modules)) {
        facts.add("module " + descriptor.name(), "gives " + given);
      }
      for (String type : types(module)) {
        Signatures.describe(Class.forName(type, false, loader), facts);
      }
    }
    return facts;
  }

  /** A package may move to another module, if this one requires that transitively. */
  private static Set<String> given(ModuleDescriptor module, ModuleFinder modules) {
    Set<String> packages = exported(module);
    module.requires().stream()
        .filter(other -> other.modifiers().contains(ModuleDescriptor.Requires.Modifier.TRANSITIVE))
        .flatMap(other -> modules.find(other.name()).stream())
        .forEach(other -> packages.addAll(given(other.descriptor(), modules)));
    return packages;
  }

  /** A jar without a module-info hides nothing. */
  private static Set<String> exported(ModuleDescriptor module) {
    Set<String> packages = new TreeSet<>(module.isAutomatic() ? module.packages() : Set.of());
    module.exports().stream()
        .filter(export -> !export.isQualified())
        .forEach(export -> packages.add(export.source()));
    return packages;
  }

  private static List<String> types(ModuleReference module) throws IOException {
    Set<String> packages = exported(module.descriptor());
    try (ModuleReader reader = module.open()) {
      return reader
          .list()
          .filter(file -> file.matches("[^-]*/[^-]*\\.class"))
          .map(file -> file.replaceFirst("\\.class$", "").replace('/', '.'))
          .filter(type -> packages.contains(type.substring(0, type.lastIndexOf('.'))))
          .toList();
    }
  }
}
