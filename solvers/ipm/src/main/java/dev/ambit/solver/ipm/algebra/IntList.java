package dev.ambit.solver.ipm.algebra;

import java.util.Arrays;

/** A growing list of ints. */
public final class IntList {
  private int[] items = new int[16];
  private int size;

  public void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
    }
    items[size++] = item;
  }

  public int get(int index) {
    return items[index];
  }

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  void sortFrom(int from) {
    if (size - from > 1) {
      Arrays.sort(items, from, size);
    }
  }

  public int[] toArray() {
    return Arrays.copyOf(items, size);
  }
}
