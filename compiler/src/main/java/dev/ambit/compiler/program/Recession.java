package dev.ambit.compiler.program;

import dev.ambit.compiler.Vectors;
import dev.ambit.solver.Cone;
import dev.ambit.solver.ConeProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The program far out. An objective such as √y grows without an improving ray, and e⁻ˣ falls to a
 * value that it never has, so no solver can certify either. Along a direction that costs nothing
 * and opens some curved cones, those cones fall away, and the limit has the same infimum. If the
 * limit is unbounded so is the program, and if its optimum needs the edge of a cone that has
 * opened, the infimum is not attained. This is facial reduction of the dual.
 */
public final class Recession {
  /** What is left of some opened cones: the form must be above 0 wherever it is pressed. */
  private record Edge(Affine form, List<Affine> pressing) {}

  private final Program limit;
  private final List<Edge> edges;
  private final double[] direction;

  private Recession(Program limit, List<Edge> edges, double[] direction) {
    this.limit = limit;
    this.edges = edges;
    this.direction = direction;
  }

  /**
   * Whether some curved cone is held only by the barrier. The terms of its s·y then do not cancel,
   * as they do in a cone that binds, and only such a cone can open.
   */
  public static boolean isPossible(Program program, double[] x, double[] y, double cancellation) {
    PrimalDualPoint point = program.answer(x, new double[0]);
    int row = 0;
    for (Block block : program.blocks()) {
      int stride = block.forms().size();
      List<double[]> slacks =
          block.curved() ? block.forms().stream().map(point::values).toList() : List.of();
      for (int i = 0; i < block.size() && block.curved(); i++) {
        double[] products = new double[stride];
        for (int k = 0; k < stride; k++) {
          products[k] = at(slacks.get(k), i) * y[row + i * stride + k];
        }
        if (block.cone().kind() == Cone.Kind.SECOND_ORDER) {
          // In a + b and a − b the large factor cancels, so the terms are taken in a and b.
          double plus =
              (at(slacks.get(0), i) + at(slacks.get(1), i))
                  * (y[row + i * stride] + y[row + i * stride + 1])
                  / 2;
          products[1] += products[0] - plus;
          products[0] = plus;
        }
        if (Vectors.norm(products, 1) * cancellation <= Math.abs(Vectors.sum(products))) {
          return true;
        }
      }
      row += stride * block.size();
    }
    return false;
  }

  /**
   * The limit along the directions that keep the fixed forms as they are, if any cone opens. The
   * solver gives a program's optimum, or nothing.
   */
  public static Optional<Recession> of(
      Program program, List<Affine> fixed, Function<ConeProgram, Optional<double[]>> solver) {
    Recession found = new Recession(program, List.of(), new double[0]);
    for (Optional<Recession> next = found.open(fixed, solver);
        next.isPresent();
        next = found.open(fixed, solver)) {
      found = next.get();
    }
    return found.direction.length == 0 ? Optional.empty() : Optional.of(found);
  }

  public ConeProgram limit() {
    return limit.assemble();
  }

  /** The first of the directions, which grows the fastest. */
  public double[] direction() {
    return direction;
  }

  /** How many opened cones this optimum of the limit leaves no room in. */
  public int pinched(double[] optimum, double room) {
    PrimalDualPoint point = limit.answer(optimum, new double[0]);
    int count = 0;
    for (Edge edge : edges) {
      double[] values = point.values(edge.form);
      List<double[]> pressing = edge.pressing.stream().map(point::values).toList();
      for (int i = 0; i < values.length; i++) {
        int scenario = i;
        count +=
            values[i] <= room
                    && pressing.stream()
                        .anyMatch(form -> Math.abs(at(form, scenario)) > Math.sqrt(room))
                ? 1
                : 0;
      }
    }
    return count;
  }

  private Optional<Recession> open(
      List<Affine> fixed, Function<ConeProgram, Optional<double[]>> solver) {
    if (limit.blocks().stream().noneMatch(Block::curved)) {
      return Optional.empty();
    }
    Program directions = limit.emptied();
    int columns = directions.columns();
    fixed.forEach(form -> directions.zero(form.linearPart()));
    directions.atMost(limit.objective().linearPart(), Affine.ZERO);
    Affine.Sum opened = new Affine.Sum();
    for (Block block : limit.blocks()) {
      if (!block.curved()) {
        directions.add(block.cone(), block.forms().stream().map(Affine::linearPart).toList());
        continue;
      }
      Asymptote asymptote = Asymptote.of(block);
      asymptote.steady().forEach(form -> directions.zero(form.linearPart()));
      for (Affine form : List.of(asymptote.first(), asymptote.second())) {
        if (form.width() > 0) {
          Affine share = directions.nonnegativeVariable(form.size());
          directions.atMost(share, form.linearPart());
          directions.atMost(share, Affine.ONE);
          opened.add(-1, share.weighted(Vectors.filled(form.size(), 1)));
        }
      }
    }
    directions.minimize(opened.build());
    ConeProgram search = directions.assemble();
    return solver
        .apply(search)
        .map(d -> Rays.cleaned(search, Arrays.copyOf(d, columns)))
        .flatMap(this::along);
  }

  /** The search makes every opening that can be at least 1. */
  private Optional<Recession> along(double[] d) {
    PrimalDualPoint ray = limit.answer(d, new double[0]);
    Program next = limit.withoutRows();
    List<Edge> all = new ArrayList<>(edges);
    boolean any = false;
    for (Block block : limit.blocks()) {
      if (!block.curved()) {
        next.add(block.cone(), block.forms());
        continue;
      }
      Asymptote asymptote = Asymptote.of(block);
      double[] first = ray.values(asymptote.first().linearPart());
      double[] second = ray.values(asymptote.second().linearPart());
      Map<Integer, List<Integer>> ways =
          IntStream.range(0, block.size())
              .boxed()
              .collect(
                  Collectors.groupingBy(
                      i -> (at(first, i) > 0.5 ? 1 : 0) + (at(second, i) > 0.5 ? 2 : 0),
                      TreeMap::new,
                      Collectors.toList()));
      for (Map.Entry<Integer, List<Integer>> way : ways.entrySet()) {
        int[] scenarios = way.getValue().stream().mapToInt(Integer::intValue).toArray();
        any |= way.getKey() != 0;
        if (way.getKey() == 0) {
          next.add(
              block.cone(),
              block.forms().stream().map(form -> form.select(scenarios)).toList(),
              true);
          continue;
        }
        if (block.cone().kind() == Cone.Kind.EXPONENTIAL) {
          next.nonnegative(block.forms().get(1).select(scenarios));
        }
        if (way.getKey() != 3) {
          Affine edge =
              (way.getKey() == 1 ? asymptote.afterFirst() : asymptote.afterSecond())
                  .select(scenarios);
          next.nonnegative(edge);
          all.add(
              new Edge(
                  edge,
                  asymptote.pressing().stream().map(form -> form.select(scenarios)).toList()));
        }
      }
    }
    return any
        ? Optional.of(new Recession(next, all, direction.length == 0 ? d : direction))
        : Optional.empty();
  }

  private static double at(double[] values, int scenario) {
    return values[values.length == 1 ? 0 : scenario];
  }
}
