package dev.ambit.compiler.program;

import dev.ambit.compiler.Limits;
import dev.ambit.compiler.Vectors;
import dev.ambit.solver.Cone;
import dev.ambit.solver.ConeProgram;
import dev.ambit.syntax.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A cone program under construction. Each method adds its cone once for every scenario of the
 * forms, and every row remembers the statement and the rule that made it.
 */
public final class Program {
  private static final Cone ZERO = new Cone.Zero(1);
  private static final Cone NONNEGATIVE = new Cone.Nonnegative(1);
  private static final Cone EXPONENTIAL = new Cone.Exponential();

  private record Use(Span statement, ReductionKind rule) {}

  private final List<Block> blocks = new ArrayList<>();
  private final Map<Use, Step> steps = new LinkedHashMap<>();
  private final List<Integer> integers = new ArrayList<>();
  private final Map<Integer, int[]> ranges = new HashMap<>();
  private final Scaling scaling;
  private Runnable poll = () -> {};
  private Step step;
  private Object function = "";

  private Affine objective = Affine.ZERO;
  private int columns;
  private int rows;
  private int probes;
  private long entries;

  public Program(Span statement, Scaling scaling) {
    this.scaling = scaling;
    step = new Step(statement, ReductionKind.CONVEX);
  }

  /** Runs the poll for each cone from now on. It may end the work by throwing. */
  public void pollBy(Runnable check) {
    poll = check;
  }

  public void poll() {
    poll.run();
  }

  public Scaling scaling() {
    return scaling;
  }

  /** What follows comes from this statement, by this rule unless another is named. */
  public void begin(Span statement, ReductionKind rule) {
    step = new Step(statement, rule);
    step = record(rule);
  }

  public Span statement() {
    return step.statement();
  }

  /** What tells the function being lowered from the statement's others, in every round. */
  Object function() {
    return function;
  }

  /** The cones that follow stand for this function. */
  public void lowering(Object identity) {
    function = identity;
  }

  /** Credits what the work adds to the rule. */
  public <T> T by(ReductionKind rule, Supplier<T> work) {
    Step outer = step;
    step = record(rule);
    try {
      return work.get();
    } finally {
      step = outer;
    }
  }

  /** The same if the rule applies, and otherwise just the work. */
  public <T> T by(ReductionKind rule, boolean applies, Supplier<T> work) {
    return applies ? by(rule, work) : work.get();
  }

  /** Records that the rule applies to the current statement. */
  public Step record(ReductionKind rule) {
    return steps.computeIfAbsent(
        new Use(step.statement(), rule), use -> new Step(use.statement(), rule));
  }

  /** Records that the rule, here, gives a safe bound and not the exact value. */
  public void conservative(ReductionKind rule, String reason) {
    record(rule).markConservative(reason);
  }

  public List<Step> steps() {
    return List.copyOf(steps.values());
  }

  /** A free variable for each scenario. */
  public Affine variable(int size) {
    return variable(range(size), size);
  }

  /** A free variable for each group of scenarios. */
  public Affine variable(int[] groupOfScenario, int groups) {
    Limits.require((double) columns + groups, Limits.NONZEROS, "variables in the cone program");
    Affine form = Affine.columns(columns, groupOfScenario);
    columns += groups;
    step.variables += groups;
    return form;
  }

  public List<Affine> variables(int count, int size) {
    List<Affine> forms = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      forms.add(variable(size));
    }
    return forms;
  }

  /** A symmetric matrix of free variables. */
  public Affine[][] symmetric(int order) {
    Affine[][] matrix = new Affine[order][order];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = variable(1);
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }

  public Affine nonnegativeVariable(int size) {
    Affine form = variable(size);
    nonnegative(form);
    return form;
  }

  /** A variable that equals the form, so that many rows can mention it cheaply. */
  public Affine define(Affine form) {
    Affine name = variable(form.size).sizedLike(form);
    zero(name.minus(form));
    return name;
  }

  /** Makes the newest columns whole numbers. */
  public void integer(int count) {
    for (int j = columns - count; j < columns; j++) {
      integers.add(j);
    }
  }

  public boolean hasIntegers() {
    return !integers.isEmpty();
  }

  public Probe probe(int size) {
    Probe probe = new Probe(probes, size, Affine.columns(Probe.COLUMN + probes, range(size)));
    probes += size;
    return probe;
  }

  public List<Probe> probes(int count, int size) {
    List<Probe> result = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      result.add(probe(size));
    }
    return result;
  }

  public void zero(Affine form) {
    add(ZERO, List.of(form));
  }

  public void nonnegative(Affine form) {
    add(NONNEGATIVE, List.of(form));
  }

  public void atMost(Affine left, Affine right) {
    nonnegative(right.minus(left));
  }

  /** ‖entries‖₂ ≤ bound. */
  public void secondOrder(Affine bound, List<Affine> entries) {
    List<Affine> forms = new ArrayList<>(List.of(bound));
    forms.addAll(entries);
    add(new Cone.SecondOrder(forms.size()), forms);
  }

  /** ‖entries‖₂² ≤ a·b with a, b ≥ 0, as ‖(a − b, 2·entries)‖₂ ≤ a + b. */
  public void rotated(Affine a, Affine b, List<Affine> entries) {
    List<Affine> forms = new ArrayList<>(List.of(a.plus(b), a.minus(b)));
    entries.forEach(entry -> forms.add(entry.times(2)));
    add(new Cone.SecondOrder(forms.size()), forms, true);
  }

  /** y·exp(x/y) ≤ z. */
  public void exponential(Affine x, Affine y, Affine z) {
    add(EXPONENTIAL, List.of(x, y, z), true);
  }

  /** |z| ≤ x^α·y^(1−α). */
  public void power(double alpha, Affine x, Affine y, Affine z) {
    if (alpha == 0.5) {
      rotated(x, y, List.of(z));
    } else {
      add(new Cone.Power(alpha), List.of(x, y, z), true);
    }
  }

  /** The symmetric matrix with this lower triangle is positive semidefinite. */
  public void semidefinite(Affine[][] matrix) {
    int order = matrix.length;
    if (order == 1) {
      nonnegative(matrix[0][0]);
    } else if (order == 2) {
      rotated(matrix[0][0], matrix[1][1], List.of(matrix[1][0]));
    } else {
      List<Affine> forms = new ArrayList<>();
      for (int j = 0; j < order; j++) {
        for (int i = j; i < order; i++) {
          forms.add(matrix[i][j].times(i == j ? 1 : Math.sqrt(2)));
        }
      }
      add(new Cone.Semidefinite(order), forms);
    }
  }

  /** The matrix [[block, column], [columnᵀ, corner]] is positive semidefinite. */
  public void bordered(Affine[][] block, List<Affine> column, Affine corner) {
    int order = block.length;
    Affine[][] matrix = Arrays.copyOf(block, order + 1);
    matrix[order] = column.toArray(new Affine[order + 1]);
    matrix[order][order] = corner;
    semidefinite(matrix);
  }

  void add(Cone cone, List<Affine> forms) {
    add(cone, forms, false);
  }

  void add(Cone cone, List<Affine> forms, boolean curved) {
    poll();
    int size = Affine.size(forms);
    for (Affine form : forms) {
      entries += (form.count + 1L) * size;
    }
    Limits.require((double) entries, Limits.NONZEROS, "entries in the cone program");
    blocks.add(new Block(cone, forms, size, step, curved));
    rows += size * forms.size();
    step.rows += size * forms.size();
  }

  public void minimize(Affine form) {
    objective = form;
  }

  public Affine objective() {
    return objective;
  }

  public ConeProgram assemble() {
    int[] whole = new int[integers.size()];
    Arrays.setAll(whole, integers::get);
    return Assembly.of(columns, rows, blocks, objective, whole);
  }

  /**
   * The program for the point nearest 0 that meets all but the curved cones; its last column is
   * extra.
   */
  public ConeProgram withoutCurves() {
    List<Block> kept = new ArrayList<>(blocks.stream().filter(block -> !block.curved()).toList());
    List<Affine> point =
        IntStream.rangeClosed(0, columns)
            .mapToObj(j -> Affine.columns(j == 0 ? columns : j - 1, range(1)))
            .toList();
    kept.add(new Block(new Cone.SecondOrder(point.size()), point, 1, step, false));
    int count = kept.stream().mapToInt(block -> block.size() * block.forms().size()).sum();
    return Assembly.of(columns + 1, count, kept, point.get(0), new int[0]);
  }

  /** Reads a primal and a dual point. */
  public PrimalDualPoint answer(double[] x, double[] y) {
    return new PrimalDualPoint(x, y, blocks, objective, probes);
  }

  /** Reads a certificate of infeasibility, whose rates owe nothing to the objective. */
  public PrimalDualPoint farkas(double[] y) {
    return new PrimalDualPoint(new double[columns], y, blocks, Affine.ZERO, probes);
  }

  int columns() {
    return columns;
  }

  List<Block> blocks() {
    return blocks;
  }

  /** A program with the same columns, all continuous, and no rows or objective. */
  Program emptied() {
    Program empty = new Program(statement(), new Scaling(false));
    empty.columns = columns;
    empty.probes = probes;
    return empty;
  }

  /** The same with the objective and the whole numbers too. */
  Program withoutRows() {
    Program empty = emptied();
    empty.objective = objective;
    empty.integers.addAll(integers);
    return empty;
  }

  private int[] range(int size) {
    return ranges.computeIfAbsent(size, Vectors::range);
  }
}
