package dev.ambit.generator;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** The draws that models are made from. Numbers lie on coarse grids, so that they print short. */
final class Dice {
  private final Random random;

  Dice(long seed, long model) {
    random = new Random(mix(mix(seed) + model));
  }

  /** The finaliser of SplitMix64, since near seeds give Random near first draws. */
  private static long mix(long z) {
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  /** Both ends are included. */
  int whole(int low, int high) {
    return low + random.nextInt(high - low + 1);
  }

  double among(double... choices) {
    return choices[random.nextInt(choices.length)];
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  double powerOfTen(int low, int high) {
    return Double.parseDouble("1e" + whole(low, high));
  }

  /** Multiples of an eighth. */
  double[] vector(int length, double low, double high) {
    double[] values = new double[length];
    Arrays.setAll(values, i -> whole((int) (8 * low), (int) (8 * high)) / 8.0);
    return values;
  }

  /** Rows in [-2, 2], whose entries differ by an eighth or more within each column. */
  double[][] samples(int rows, int columns) {
    double[][] samples = new double[rows][columns];
    for (int j = 0; j < columns; j++) {
      Set<Integer> used = new HashSet<>();
      while (used.size() < rows) {
        int eighths = whole(-16, 16);
        if (used.add(eighths)) {
          samples[used.size() - 1][j] = eighths / 8.0;
        }
      }
    }
    return samples;
  }

  /** Positive probabilities. */
  double[] weights(int length) {
    double[] weights = vector(length, 0.5, 2);
    return Numbers.times(weights, 1 / Numbers.sum(weights));
  }
}
