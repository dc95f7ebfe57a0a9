package dev.ambit.solver.scs;

import static dev.ambit.solver.scs.ScsTolerances.TOLERANCES;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import dev.ambit.solver.Cone;
import dev.ambit.solver.ConeProgram;
import dev.ambit.solver.SolverException;
import dev.ambit.solver.SolverOptions;
import dev.ambit.solver.SolverResult;
import dev.ambit.solver.SparseMatrix;
import dev.ambit.solver.StopReason;
import java.io.File;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A loaded libscsdir whose layout is known and has solved a known problem.
 *
 * @param code the library
 * @param version what it reports
 * @param intBytes the width of its integers
 * @param complexCones whether ScsCone has cs and cssize, as it does from 3.2.8 on
 */
record ScsLibrary(NativeLibrary code, String version, int intBytes, boolean complexCones) {
  private static final String NAME = "scsdir";
  private static final String HINT = "set AMBIT_SCS_LIBRARY to a double-precision libscsdir 3.x";
  private static final Pattern VERSION = Pattern.compile("3\\.(\\d{1,4})\\.(\\d{1,4}).*");
  private static final List<String> CALLS =
      List.of("scs_version", "scs_set_default_settings", "scs_init", "scs_solve", "scs_finish");
  private static final List<String> LAPACK_NAMES =
      List.of("dsyev_", "dsyev", "dsyev_64_", "dsyev64_", "dsyevr_");
  private static final List<String> INTERRUPT_NAMES =
      List.of("scs_is_interrupted", "_scs_is_interrupted");
  private static final Map<String, ScsLibrary> LOADED = new HashMap<>();

  /** Loads it once. A failure is a {@link SolverException}. */
  static synchronized ScsLibrary at(String location) {
    return LOADED.computeIfAbsent(location, unused -> identify(open(location)));
  }

  Function function(String name) {
    return code.getFunction(name);
  }

  /**
   * Looks for LAPACK among its symbols, because a trial would make a build without it print.
   * Windows does not show a library's dependencies, so there it is taken on trust.
   */
  boolean hasLapack() {
    return Platform.isWindows() || LAPACK_NAMES.stream().anyMatch(name -> exports(code, name));
  }

  /** Whether its own handler took a Ctrl-C in the last call. A build may have no such handler. */
  boolean tookInterrupt() {
    return INTERRUPT_NAMES.stream()
        .anyMatch(name -> exports(code, name) && function(name).invokeInt(new Object[0]) != 0);
  }

  private static NativeLibrary open(String location) {
    File file = new File(location);
    file = file.isDirectory() ? new File(file, System.mapLibraryName(NAME)) : file;
    if (!location.isEmpty() && !file.isFile()) {
      throw new SolverException("there is no file " + file, HINT);
    }
    try {
      if (Native.POINTER_SIZE != Long.BYTES) {
        throw new SolverException("SCS needs a 64-bit Java", "use ipm");
      }
      // Local binding keeps one build's calls from landing in another's code.
      Map<String, Integer> lazyAndLocal = Map.of("open-flags", Platform.isWindows() ? -1 : 1);
      return NativeLibrary.getInstance(
          location.isEmpty() ? NAME : file.getAbsolutePath(), lazyAndLocal);
    } catch (LinkageError e) {
      List<String> cause = String.valueOf(e.getMessage()).lines().limit(2).toList();
      throw new SolverException(
          location.isEmpty()
              ? "libscsdir is not on the library path"
              : "cannot load " + file + ": " + cause.get(cause.size() - 1),
          HINT);
    }
  }

  private static boolean exports(NativeLibrary code, String name) {
    try {
      code.getFunction(name);
      return true;
    } catch (UnsatisfiedLinkError e) {
      return false;
    }
  }

  private static ScsLibrary identify(NativeLibrary code) {
    if (!CALLS.stream().allMatch(name -> exports(code, name))) {
      throw new SolverException(code.getName() + " does not have the functions of SCS 3", HINT);
    }
    String version = code.getFunction("scs_version").invokeString(new Object[0], false);
    Matcher numbers = VERSION.matcher(String.valueOf(version));
    if (!numbers.matches()) {
      throw new SolverException("SCS " + version + " has a layout that Ambit does not know", HINT);
    }
    int minor = Integer.parseInt(numbers.group(1));
    boolean complexCones = minor > 2 || (minor == 2 && Integer.parseInt(numbers.group(2)) >= 8);
    ScsLibrary library = new ScsLibrary(code, version, integerBytes(code, version), complexCones);
    if (!library.solvesKnownProblem()) {
      throw new SolverException("SCS " + version + " got a known problem wrong", HINT);
    }
    return library;
  }

  private static int integerBytes(NativeLibrary code, String version) {
    try (Memory defaults = new Memory(Arena.STRUCT_BYTES)) {
      defaults.setMemory(0, defaults.size(), Settings.FILL);
      code.getFunction("scs_set_default_settings").invokeVoid(new Object[] {defaults});
      return Settings.integerBytes(defaults)
          .orElseThrow(
              () ->
                  new SolverException(
                      "this build of SCS " + version + " has a layout that Ambit does not know",
                      HINT));
    }
  }

  /**
   * The least z with (1, 1, z) in the exponential cone is e. That cone's count comes after cs in
   * ScsCone, so under the other layout SCS finds too few cones and declines, following no pointer.
   */
  private boolean solvesKnownProblem() {
    SparseMatrix a = new SparseMatrix(3, 1, new int[] {0, 1}, new int[] {2}, new double[] {-1});
    List<Cone> cones = List.of(new Cone.Exponential());
    ConeProgram program =
        new ConeProgram(new double[] {1}, 0, a, new double[] {1, 1, 0}, cones, new int[0]);
    boolean interrupted = Thread.interrupted();
    SolverResult result =
        ScsRun.solve(
            this, program, SolverOptions.defaults().withTolerance(TOLERANCES.trialTolerance()));
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return result.reason() == StopReason.SOLVED
        && Math.abs(result.objective() - Math.E) < TOLERANCES.trialError();
  }
}
