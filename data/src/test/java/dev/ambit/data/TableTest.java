package dev.ambit.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;

class TableTest {
  private final double[][] rows = {{1, 2}, {3, 4}};
  private final Table table = Table.of(List.of("a", "b"), rows).withRowLabels(List.of("p", "q"));

  @Test
  void sharesNoArrayWithItsCaller() {
    rows[0][0] = 9;
    table.flat()[1] = 9;
    table.row(1)[0] = 9;
    table.toArray()[1][1] = 9;
    assertArrayEquals(new double[] {1, 2, 3, 4}, table.flat());
  }

  @Test
  void selectsRowsWithTheirLabels() {
    Table selected = table.selectRows(new int[] {1, 1, 0});
    assertArrayEquals(new double[] {4, 4, 2}, selected.column("b"));
    assertEquals(List.of("q", "q", "p"), selected.rowLabels());
  }

  @Test
  void refusesShapesThatDoNotFit() {
    assertThrows(IllegalArgumentException.class, () -> Table.of(new double[][] {{1, 2}, {3}}));
    assertThrows(IllegalArgumentException.class, () -> Table.of(List.of("a"), rows));
    assertThrows(IllegalArgumentException.class, () -> table.withRowLabels(List.of("p")));
    assertThrows(IllegalArgumentException.class, () -> table.column("c"));
    assertThrows(IndexOutOfBoundsException.class, () -> table.get(0, 2));
  }
}
