package dev.ambit.distribution.released;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.lang.module.ModuleFinder;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The comparison of APIs, on small modules before and after a change. */
class ApiCheckTest {
  /** A type before and after, and words of the complaint; "-" if the change is compatible. */
  private static final List<String[]> CHANGES =
      """
      public class T {} | class T {} | lost: public static class
      public class T {} | public class U {} | lost: public static class
      public class T {} | public interface T {} | lost: public static class
      public class T {} | public final class T {} | lost: can be extended
      public class T {} | public abstract class T {} | lost: new()
      public class T {} | public class T { public T(int a) {} } | lost: new()
      public class T {} | public class T { protected T() {} } | lost: new()
      public class T extends Exception {} | public class T {} | lost: is a Exception
      public class T implements Cloneable {} | public class T {} | lost: is a Cloneable
      public class T<A> {} | public class T<A extends Number> {} | <A extends Object>
      public class T { public int f; } | public class T {} | lost: public int f
      public class T { public int f; } | public class T { public long f; } | lost: public int f
      public class T { public int f; } | public class T { public final int f = 0; } | assign f
      public class T { public void m() {} } | public class T { protected void m() {} } | void m()
      public class T { protected void m() {} } | public class T { void m() {} } | void m()
      public class T { public void m() {} } | public class T { public final void m() {} } | override
      public class T { public void m() {} } | public class T { public static void m() {} } | void m()
      public interface T { void m(); } | public interface T {} | lost: public void m()
      public interface T { int m(); } | public interface T { long m(); } | lost: public int m()
      public interface T { void m(); } | public interface T { void m() throws Exception; } | void m()
      public interface T { void m(int... a); } | public interface T { void m(int[] a); } | m(int...)
      public interface T { Class<Long> m(); } | public interface T { Class<?> m(); } | Class<Long>
      public interface T {} | public interface T { void m(); } | gained: must implement m()
      public interface T {} | public interface T extends Runnable {} | gained: must implement run()
      public interface T { default void m() {} } | public interface T { void m(); } | gained
      public abstract class T {} | public abstract class T { protected abstract void m(); } | gained
      public interface T {} | public sealed interface T {} record R() implements T {} | extended
      public record T(int a, int b) {} | public record T(int b, int a) {} | component 1 int a
      public record T(int a) {} | public record T(int a, int b) {} | lost: new(int)
      public enum T { A, B } | public enum T { A } | constant B
      public enum T { A } | public enum T { B, A } | -
      public class T {} | public class T implements Cloneable { public int f; } public class U {} | -
      public final class T { public void m() {} } | public class T { public void m() {} } | -
      public class T { protected void m() {} } | public class T { public void m() {} } | -
      public class T { void m() {} } class U {} | public class T {} | -
      public interface T {} | public interface T { default void m() {} } | -
      public interface T { void m(); } | public interface T { default void m() {} } | -
      public interface T { void m(); } | public interface T extends U {} interface U { void m(); } | -
      public record T(int a) {} | public record T(int a, int b) { public T(int a) { this(a, 0); } } | -
      public sealed interface T {} enum R implements T {} | \
      public sealed interface T { int ordinal(); } enum R implements T {} | -
      """
          .lines()
          .map(line -> line.split(" \\| ", -1))
          .toList();

  @TempDir Path folder;

  /** The API of the modules whose sources are given by path. */
  private Facts compile(Map<String, String> sources) throws Exception {
    Path root = Files.createTempDirectory(folder, "build");
    Path classes = root.resolve("classes");
    List<String> arguments =
        new ArrayList<>(
            List.of("-proc:none", "-d", "" + classes, "--module-source-path", "" + root));
    for (Map.Entry<String, String> source : sources.entrySet()) {
      Path file = root.resolve(source.getKey());
      Files.createDirectories(file.getParent());
      arguments.add(Files.writeString(file, source.getValue()).toString());
    }
    ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
    assertEquals(0, javac.run(System.out, System.err, arguments.toArray(String[]::new)));
    URL[] modules = {classes.resolve("a").toUri().toURL(), classes.resolve("b").toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(modules)) {
      return Api.of(ModuleFinder.of(classes), loader);
    }
  }

  /** One side of every change, each inside a class of its own, so that javac runs once. */
  private Facts compileChanges(int side) throws Exception {
    IntFunction<String> wrapped =
        i -> "public static class Case%d { %s }".formatted(i, nested(CHANGES.get(i)[side]));
    String cases =
        IntStream.range(0, CHANGES.size()).mapToObj(wrapped).collect(Collectors.joining("\n"));
    return compile(
        Map.of(
            "a/module-info.java",
            "module a { exports p; }",
            "a/p/All.java",
            "package p; public class All { " + cases + " }"));
  }

  private static String nested(String declarations) {
    return declarations.replace("class ", "static class ");
  }

  @TestFactory
  Stream<DynamicTest> tellsBreaksFromAdditions() throws Exception {
    List<String> all = Signatures.breaks(compileChanges(0), compileChanges(1));
    return IntStream.range(0, CHANGES.size())
        .mapToObj(
            i -> {
              String[] change = CHANGES.get(i);
              String title = change[0] + " to " + change[1];
              List<String> found = all.stream().filter(b -> b.contains("Case" + i + "$")).toList();
              boolean right =
                  change[2].equals("-")
                      ? found.isEmpty()
                      : found.stream().anyMatch(complaint -> complaint.contains(change[2]));
              return dynamicTest(title, () -> assertTrue(right, title + ": " + found));
            });
  }

  private Facts compileModules(String a, String b, String home) throws Exception {
    return compile(
        Map.of(
            "a/module-info.java",
            "module a { " + a + " }",
            "b/module-info.java",
            "module b { " + b + " }",
            home + "/p/T.java",
            "package p; public interface T {}"));
  }

  @Test
  void aPackageMayMoveOnlyWhereItsUsersStillReadIt() throws Exception {
    Facts released = compileModules("exports p;", "", "a");
    String lost = "module a lost: gives p";
    assertEquals(
        List.of(),
        Signatures.breaks(released, compileModules("requires transitive b;", "exports p;", "b")));
    assertEquals(
        List.of(lost),
        Signatures.breaks(released, compileModules("requires b;", "exports p;", "b")));
    assertTrue(
        Signatures.breaks(released, compileModules("exports p to b;", "", "a")).contains(lost));
  }
}
