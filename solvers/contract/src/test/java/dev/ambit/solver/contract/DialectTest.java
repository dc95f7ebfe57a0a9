package dev.ambit.solver.contract;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ambit.solver.Driver;
import dev.ambit.solver.SolverOptions;
import dev.ambit.solver.format.FormatException;
import dev.ambit.solver.format.ProgramFile;
import dev.ambit.solver.format.ProgramFiles;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.junit.jupiter.api.Test;

/** Parts of files that look like comments and are not, and the other way round. */
final class DialectTest {
  private static String text(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(DialectTest.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static double optimum(String name, String text) {
    ProgramFile file = ProgramFiles.read(name, text.getBytes(UTF_8));
    return file.value(Driver.on("ipm").solve(file.program(), SolverOptions.defaults()).objective());
  }

  private static void assertRefused(String name, String text, String reason) {
    FormatException e = assertThrows(FormatException.class, () -> optimum(name, text));
    assertTrue(String.valueOf(e.getMessage()).contains(reason), e.getMessage());
  }

  @Test
  void aDollarStartsACommentUnlessItStartsAName() throws IOException {
    assertEquals(-10, optimum("t.mps", text("dollar_comment.mps")), 1e-6);
    String everywhere =
        """
        $ a remark
        NAME t
        OBJSENSE $ which way
         MAX $ up
        ROWS $ all of them
         N obj $ the profit
         L $cap $ a name with a dollar
        COLUMNS
         $ a line of its own
         $x obj 1 $cap 1 $both
         y obj 2 $cap 1
        RHS
         rhs $cap 10 $ 20
        BOUNDS
         UP b $x 7 $ 8
         UP b y 4 $4
        ENDATA
        """;
    assertEquals(6 + 2 * 4, optimum("t.mps", everywhere), 1e-6);
  }

  @Test
  void aSectionAfterTheEndIsRefusedAndARemarkIsNot() throws IOException {
    String text = text("quad_after_endata.mps");
    assertRefused("t.mps", text, "'QUADOBJ' comes after ENDATA");
    assertRefused("t.mps", text.replace("QUADOBJ", "QMATRIX"), "'QMATRIX' comes after ENDATA");
    assertEquals(-10, optimum("t.mps", text.replace("QUADOBJ", "Best wishes")), 1e-6);
  }

  /** The least x ≥ 0.5 is 1 in whole numbers. */
  @Test
  void theIntegerSectionOfSdpaIsRead() throws IOException {
    String text = text("integer.dat-s");
    assertEquals(1, optimum("t.dat-s", text), 1e-6);
    assertEquals(1, optimum("t.dat-s", text.replace("*INTEGER", "*INTEGER*\n* these")), 1e-6);
    assertEquals(0.5, optimum("t.dat-s", text.replace("*INTEGER", "* no integers")), 1e-6);
    assertRefused("t.dat-s", text.replace("*1", "*2"), "outside the limits");
    assertRefused("t.dat-s", text.replace("*1", "*1 1"), "names one variable");
    assertRefused("t.dat-s", text.replace("*INTEGER", "*RANK1"), "not supported");
    assertRefused("t.dat-s", "*INTEGER\n*1\n" + text, "must follow the objective");
  }
}
