package dev.ambit.compiler.program;

import dev.ambit.compiler.Limits;
import dev.ambit.compiler.Rounding;
import dev.ambit.compiler.Vectors;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An affine function of the program's columns for each of {@code size} scenarios. In scenario i it
 * is constant + offsets[i] + Σₑ scale[e]·factor[e][i]·x[column[e] + index[e][i]], where a missing
 * factor is 1 and a missing index 0. Factors are the data's own columns, never copies. A form of
 * size 1 is the same in every scenario.
 */
public final class Affine {
  public static final Affine ZERO = constant(0);
  public static final Affine ONE = constant(1);

  final int size;
  final double constant;
  final double @Nullable [] offsets;
  final int count;
  final int[] column;
  final double[] scale;
  final double[][] factor;
  final int[][] index;
  private final Extent extent;

  private Affine(Sum sum, Extent extent) {
    size = sum.size;
    constant = sum.constant;
    offsets = sum.offsets;
    count = sum.count;
    column = sum.column;
    scale = sum.scale;
    factor = sum.factor;
    index = sum.index;
    this.extent = extent;
  }

  public static Affine constant(double value) {
    Sum sum = new Sum(0);
    sum.constant = value;
    return new Affine(sum, Extent.of(0));
  }

  /** A number for each scenario. */
  public static Affine constants(double[] values) {
    if (values.length == 1) {
      return constant(values[0]);
    }
    Sum sum = new Sum(0);
    sum.size = values.length;
    sum.offsets = values;
    return new Affine(sum, Extent.of(0));
  }

  /** The column first + index[i] in scenario i. */
  static Affine columns(int first, int[] index) {
    Sum sum = new Sum(1);
    sum.size = index.length;
    if (index.length == 1) {
      sum.append(first + index[0], 1, null, null);
    } else {
      sum.append(first, 1, null, index);
    }
    return new Affine(sum, Extent.of(0));
  }

  public static Affine sum(List<Affine> forms) {
    Sum sum = new Sum();
    forms.forEach(form -> sum.add(1, form));
    return sum.build();
  }

  /** The largest size among the forms. */
  public static int size(List<Affine> forms) {
    int size = 1;
    for (Affine form : forms) {
      size = Math.max(size, form.size);
    }
    return size;
  }

  public int size() {
    return size;
  }

  /** How many columns one scenario mentions. */
  public int width() {
    return count;
  }

  /** A guess at the size of its value, made before any solve; 0 if nothing is known. */
  public double magnitude() {
    return whole().magnitude();
  }

  /** The mean of its constants if that is far beyond all that varies in it, and otherwise 0. */
  public double level() {
    double mean = offsets == null ? constant : constant + Vectors.sum(offsets) / offsets.length;
    double varying = Math.hypot(extent.size(), whole().spread());
    return varying > 0 && Math.abs(mean) > Scaling.FAR_OFF * varying ? mean : 0;
  }

  /** The extent with that of the constants, which is known, and so shows where they cancel. */
  private Extent whole() {
    if (offsets == null) {
      return constant == 0
          ? extent
          : new Extent(Math.hypot(extent.size(), constant), extent.spread(), extent.levelled());
    }
    double spread = Vectors.spread(offsets);
    double size = Math.hypot(constant + Vectors.sum(offsets) / offsets.length, spread);
    return new Extent(
        Math.hypot(extent.size(), size), Math.hypot(extent.spread(), spread), extent.levelled());
  }

  /** For a form in which the scenarios are no longer apart. */
  private Extent pooled(double weight) {
    return new Extent(weight * extent.size(), weight * whole().spread(), extent.levelled());
  }

  public Affine withMagnitude(double value) {
    return with(Extent.of(Double.isFinite(value) ? value : 0));
  }

  /** For a variable that stands for the other form. */
  public Affine sizedLike(Affine other) {
    return with(other.whole());
  }

  /** For a variable that is chosen to lie amid the values that it is compared with. */
  public Affine asLevel() {
    return with(new Extent(extent.size(), extent.spread(), true));
  }

  private Affine with(Extent other) {
    return new Affine(new Sum(count).add(1, this), other);
  }

  public Affine plus(Affine other) {
    return plus(1, other);
  }

  public Affine minus(Affine other) {
    return plus(-1, other);
  }

  /** this + weight·other. */
  public Affine plus(double weight, Affine other) {
    return new Sum(count + other.count).add(1, this).add(weight, other).build();
  }

  public Affine plus(double value) {
    return plus(constant(value));
  }

  public Affine times(double weight) {
    return weight == 1 ? this : new Sum(count).add(weight, this).build();
  }

  /** Times a number for each scenario. */
  public Affine times(double[] weights) {
    if (weights.length == 1) {
      return times(weights[0]);
    }
    Sum sum = new Sum(count);
    sum.size = weights.length;
    if (offsets != null || constant != 0) {
      sum.offsets = new double[weights.length];
      for (int i = 0; i < weights.length; i++) {
        sum.offsets[i] = weights[i] * offset(i);
      }
    }
    for (int e = 0; e < count; e++) {
      double[] product = weights;
      if (factor[e] != null) {
        product = factor[e].clone();
        for (int i = 0; i < product.length; i++) {
          product[i] *= weights[i];
        }
      }
      sum.append(column[e], scale[e], product, index[e]);
    }
    return new Affine(sum, extent.times(weights));
  }

  /** Σᵢ weights[i]·(the form in scenario i). */
  public Affine weighted(double[] weights) {
    double rounded = Vectors.sum(weights);
    double total =
        Math.abs(rounded - 1) <= Rounding.STANDARD.weightSum() * weights.length ? 1 : rounded;
    if (size == 1) {
      return times(total);
    }
    Sum sum = new Sum(count);
    sum.constant = constant * total + (offsets == null ? 0 : Vectors.dot(weights, offsets));
    for (int e = 0; e < count; e++) {
      if (index[e] == null) {
        double mean = factor[e] == null ? total : Vectors.dot(weights, factor[e]);
        sum.append(column[e], scale[e] * mean, null, null);
        continue;
      }
      for (int i = 0; i < size; i++) {
        sum.append(column(e, i), weights[i] * coefficient(e, i), null, null);
      }
    }
    return new Affine(sum, pooled(total));
  }

  /** The form in these scenarios. */
  public Affine select(int[] scenarios) {
    if (size == 1 || scenarios.length == 1) {
      return at(size == 1 ? 0 : scenarios[0]);
    }
    Sum sum = new Sum(count);
    sum.size = scenarios.length;
    sum.constant = constant;
    sum.offsets = offsets == null ? null : Vectors.select(offsets, scenarios);
    for (int e = 0; e < count; e++) {
      int[] indices = index[e];
      sum.append(
          column[e],
          scale[e],
          factor[e] == null ? null : Vectors.select(factor[e], scenarios),
          indices == null ? null : Arrays.stream(scenarios).map(i -> indices[i]).toArray());
    }
    return new Affine(sum, extent);
  }

  /** Its change along a direction: the form without its constants. */
  Affine linearPart() {
    Sum sum = new Sum(count).add(1, this);
    sum.constant = 0;
    sum.offsets = null;
    return new Affine(sum, extent);
  }

  /** The form in one scenario. */
  public Affine at(int scenario) {
    Sum sum = new Sum(count);
    sum.constant = offset(scenario);
    for (int e = 0; e < count; e++) {
      sum.append(column(e, scenario), coefficient(e, scenario), null, null);
    }
    return new Affine(sum, extent);
  }

  double offset(int scenario) {
    return offsets == null ? constant : constant + offsets[scenario];
  }

  int column(int entry, int scenario) {
    return index[entry] == null ? column[entry] : column[entry] + index[entry][scenario];
  }

  double coefficient(int entry, int scenario) {
    return factor[entry] == null ? scale[entry] : scale[entry] * factor[entry][scenario];
  }

  /** Adds forms up. Entries on one column stay apart until the matrix is assembled. */
  public static final class Sum {
    private int size = 1;
    private double constant;
    private double @Nullable [] offsets;
    private int count;
    private int[] column;
    private double[] scale;
    private double[][] factor;
    private int[][] index;
    private double squaredSize;
    private double squaredSpread;
    private boolean levelled;

    public Sum() {
      this(4);
    }

    private Sum(int capacity) {
      column = new int[capacity];
      scale = new double[capacity];
      factor = new double[capacity][];
      index = new int[capacity][];
    }

    public Sum add(double weight, Affine form) {
      if (form.size != 1 && size != 1 && form.size != size) {
        throw new IllegalArgumentException(
            "forms over " + size + " and " + form.size + " scenarios");
      }
      size = Math.max(size, form.size);
      if (weight == 0) {
        return this;
      }
      constant += weight * form.constant;
      if (form.offsets != null) {
        offsets = offsets == null ? new double[size] : offsets;
        Vectors.addTo(offsets, weight, form.offsets);
      }
      for (int e = 0; e < form.count; e++) {
        append(form.column[e], weight * form.scale[e], form.factor[e], form.index[e]);
      }
      squaredSize += weight * form.extent.size() * weight * form.extent.size();
      squaredSpread += weight * form.extent.spread() * weight * form.extent.spread();
      levelled |= form.extent.levelled();
      return this;
    }

    /** The sum, after which this may not be added to. */
    public Affine build() {
      return new Affine(
          this, new Extent(Math.sqrt(squaredSize), Math.sqrt(squaredSpread), levelled));
    }

    @SuppressWarnings("NullAway") // The arrays of factors and indices hold null for "none".
    private void append(int at, double by, double @Nullable [] factors, int @Nullable [] indices) {
      if (count == column.length) {
        int capacity = 2 * count + 4;
        Limits.require(count, Limits.NONZEROS, "entries in the cone program");
        column = Arrays.copyOf(column, capacity);
        scale = Arrays.copyOf(scale, capacity);
        factor = Arrays.copyOf(factor, capacity);
        index = Arrays.copyOf(index, capacity);
      }
      column[count] = at;
      scale[count] = by;
      factor[count] = factors;
      index[count++] = indices;
    }
  }
}
