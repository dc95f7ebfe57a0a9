package dev.ambit.compiler.program;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The function offset + slope·(ξ − origin), which is at least some concave function on a convex
 * set.
 */
public record Majorant(Affine offset, List<Affine> slope) {
  public Majorant plus(Majorant other) {
    return new Majorant(
        offset.plus(other.offset),
        IntStream.range(0, slope.size())
            .mapToObj(j -> slope.get(j).plus(other.slope.get(j)))
            .toList());
  }

  /** slope·direction. */
  public Affine along(double[] direction) {
    Affine.Sum sum = new Affine.Sum();
    for (int j = 0; j < direction.length; j++) {
      sum.add(direction[j], slope.get(j));
    }
    return sum.build();
  }
}
