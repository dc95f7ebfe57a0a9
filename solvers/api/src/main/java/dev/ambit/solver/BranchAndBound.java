package dev.ambit.solver;

import static dev.ambit.solver.DriverTolerances.TOLERANCES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Best-first branch and bound over checked continuous solves. It dives and rounds for good points,
 * and branches by pseudo-costs, trying out columns that have none yet. A box is dropped only on a
 * checked bound or certificate.
 */
final class BranchAndBound {
  private static final Fallback PARENT_BOUND =
      new Fallback("parent bound", "a relaxation in branch and bound could not be solved");

  private static final int TRIALS_PER_NODE = 8;
  private static final int NODES_BETWEEN_DIVES = 100;
  private static final int MAX_FAILURES_IN_A_ROW = 6;

  /** The open nodes may hold this many numbers between them. */
  private static final long MAX_STORED = 50_000_000;

  /**
   * A box whose relaxation has been solved.
   *
   * @param point its optimum, or its parent's if the solve failed
   * @param bound infinite if the box is empty
   * @param failures how many solves in a row, down to this one, have failed
   */
  private record Node(Box box, Leeway.Point point, double bound, int failures) {
    double value(int k) {
      return box.clamp(k, point.values()[k]);
    }

    double cut(int k) {
      return Math.min(Math.floor(value(k)), box.upper()[k] - 1);
    }

    double distance(int k) {
      return Math.abs(value(k) - Math.rint(value(k)));
    }
  }

  private record Split(Node down, Node up) {}

  private final ConeProgram program;
  private final int[] integers;
  private final Relaxations relaxations;
  private final Deadline deadline;
  private final SolverOptions options;
  private final PseudoCosts costs;
  private final Leeway leeway;
  private final boolean wholeObjective;
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(Comparator.comparingDouble(Node::bound));
  private final Set<List<Double>> tried = new HashSet<>();
  private SolverResult best = SolverResult.empty(StopReason.PRIMAL_INFEASIBLE, 0);
  private double cutoff = Double.POSITIVE_INFINITY;
  private double lowestPruned = Double.POSITIVE_INFINITY;
  private double lowestUnresolved = Double.POSITIVE_INFINITY;
  private long nodes;

  BranchAndBound(ConeProgram program, Relaxations relaxations, Deadline deadline) {
    this.program = program;
    this.relaxations = relaxations;
    this.deadline = deadline;
    integers = program.integers();
    options = deadline.remaining();
    costs = new PseudoCosts(integers.length);
    leeway = new Leeway(program);
    wholeObjective = hasWholeObjective(program);
  }

  private static boolean hasWholeObjective(ConeProgram program) {
    for (int j = 0; j < program.c().length; j++) {
      double cost = program.c()[j];
      if (cost != Math.rint(cost)
          || (cost != 0 && Arrays.binarySearch(program.integers(), j) < 0)) {
        return false;
      }
    }
    return true;
  }

  SolverResult run(Box box, SolverResult root) {
    Node unsolved =
        new Node(
            box, leeway.settle(new double[program.c().length], box), Double.NEGATIVE_INFINITY, 0);
    keep(node(box, root, unsolved));
    long nextDive = 0;
    while (!open.isEmpty()) {
      Optional<StopReason> stop = deadline.reached();
      if (stop.isPresent() || open.size() * (integers.length + 16L + leeway.size()) > MAX_STORED) {
        return answer(stop.orElse(StopReason.ITERATION_LIMIT));
      }
      boolean dive = nodes >= nextDive;
      explore(open.remove(), dive);
      nextDive = dive && best.x().length > 0 ? nodes + NODES_BETWEEN_DIVES : nextDive;
    }
    return answer(
        lowestUnresolved < cutoff ? deadline.reached().orElse(StopReason.STALLED) : best.reason());
  }

  /** Splits a node. A dive goes on into the better half, and rounds now and then on its way. */
  private void explore(Node start, boolean dive) {
    Node node = start;
    for (int steps = dive ? 2 * integers.length + 10 : 0; ; steps--) {
      Split split = process(node, dive && steps % 8 == 2);
      if (split == null) {
        report();
        return;
      }
      boolean up = split.up().bound() <= split.down().bound();
      keep(up ? split.down() : split.up());
      node = up ? split.up() : split.down();
      if (steps == 0 || deadline.reached().isPresent()) {
        keep(node);
        report();
        return;
      }
    }
  }

  /** The node's halves, or null if it is finished with. */
  private @Nullable Split process(Node node, boolean round) {
    if (prune(node)) {
      return null;
    }
    nodes++;
    List<Integer> free = freeColumns(node);
    boolean whole = free.isEmpty() || node.distance(free.get(0)) <= TOLERANCES.integrality();
    boolean settled = (whole || round || nodes == 1) && tryRounding(node);
    if (prune(node) || (free.isEmpty() && settled)) {
      return null;
    }
    if (free.isEmpty() || node.failures() > MAX_FAILURES_IN_A_ROW) {
      lowestUnresolved = Math.min(lowestUnresolved, node.bound());
      return null;
    }
    return whole || node.failures() > 0 ? split(node, free.get(0)) : bestSplit(node, free);
  }

  /** The columns that the box leaves free, the least whole first. */
  private List<Integer> freeColumns(Node node) {
    List<Integer> free = new ArrayList<>();
    for (int k = 0; k < integers.length; k++) {
      if (!node.box().fixes(k)) {
        free.add(k);
      }
    }
    free.sort(Comparator.comparingDouble(k -> -node.distance(k)));
    return free;
  }

  private Split bestSplit(Node node, List<Integer> free) {
    int chosen = free.get(0);
    Split chosenSplit = null;
    double highest = -1;
    int trials = nodes > 2L * integers.length ? 0 : TRIALS_PER_NODE;
    for (int k : free) {
      if (node.distance(k) <= TOLERANCES.integrality()) {
        break;
      }
      Split trial = !costs.known(k) && trials-- > 0 ? split(node, k) : null;
      if (trial != null && !(promising(trial.down()) && promising(trial.up()))) {
        return trial;
      }
      double score = costs.score(k, node.value(k) - node.cut(k));
      if (score > highest) {
        highest = score;
        chosen = k;
        chosenSplit = trial;
      }
    }
    return chosenSplit != null ? chosenSplit : split(node, chosen);
  }

  private Split split(Node node, int k) {
    return new Split(half(node, k, false), half(node, k, true));
  }

  private Node half(Node parent, int k, boolean up) {
    double cut = parent.cut(k);
    Optional<Box> box = relaxations.tighten(parent.box().half(k, cut, up));
    if (box.isEmpty()) {
      return new Node(parent.box(), parent.point(), Double.POSITIVE_INFINITY, 0);
    }
    // Only a column that really moves may skip the solve: one that looks whole may be leaking.
    Optional<Leeway.Point> kept =
        parent.failures() == 0 && parent.distance(k) > TOLERANCES.integrality()
            ? leeway.shift(parent.point(), box.get())
            : Optional.empty();
    Node child =
        kept.isPresent()
            ? new Node(box.get(), kept.get(), parent.bound(), 0)
            : node(box.get(), relaxations.solve(box.get(), deadline.remaining()), parent);
    if (child.failures() == 0) {
      double distance = Math.abs(parent.value(k) - (up ? cut + 1 : cut));
      costs.record(k, up, distance, child.bound() - parent.bound());
    }
    return child;
  }

  private Node node(Box box, SolverResult relaxed, Node parent) {
    if (relaxed.status() == Status.INFEASIBLE) {
      return new Node(box, parent.point(), Double.POSITIVE_INFINITY, 0);
    }
    if (relaxed.status() != Status.OPTIMAL) {
      return withParentBound(box, parent);
    }
    double bound = Math.min(relaxed.bound(), relaxed.objective());
    return new Node(box, leeway.settle(relaxed.x(), box), Math.max(parent.bound(), bound), 0);
  }

  /** A box whose relaxation failed keeps what is known of its parent, and is split further. */
  private Node withParentBound(Box box, Node parent) {
    if (deadline.reached().isEmpty()) {
      options.fallbacks().accept(PARENT_BOUND);
    }
    return new Node(box, parent.point(), parent.bound(), parent.failures() + 1);
  }

  /** Tries the nearest whole point in the box, and says whether that point's worth is now known. */
  private boolean tryRounding(Node node) {
    double[] whole = new double[integers.length];
    Arrays.setAll(whole, k -> Math.rint(node.value(k)) + 0);
    List<Double> key = Arrays.stream(whole).boxed().toList();
    if (tried.contains(key)) {
      return true;
    }
    SolverResult point = relaxations.solveAt(whole, deadline.remaining());
    offer(point);
    boolean known = point.status() == Status.OPTIMAL || point.status() == Status.INFEASIBLE;
    if (known && (long) tried.size() * integers.length < MAX_STORED / 50) {
      tried.add(key);
    }
    return known;
  }

  /** Takes a solve with all integers fixed as the best point, if it is. */
  void offer(SolverResult point) {
    if (point.status() == Status.OPTIMAL && !(point.objective() >= best.objective())) {
      best = point;
      // Terms that cancel, as under a large offset, must not widen the gap.
      double terms = Vectors.absoluteDot(program.c(), point.x());
      double noise =
          options.tolerance() * Math.min(terms, TOLERANCES.largestZero())
              + TOLERANCES.termRounding() * terms;
      double gap = options.integerGap() * Math.abs(point.objective());
      cutoff = Math.min(point.objective() - Math.max(gap, noise), point.bound());
    }
  }

  /** A bound on an objective that takes whole values rounds up. */
  private double sharpened(double bound) {
    if (!wholeObjective || !Double.isFinite(bound)) {
      return bound;
    }
    double value = bound - program.offset();
    double blur =
        TOLERANCES.wholeBound() + TOLERANCES.allowance() * options.tolerance() * Math.abs(value);
    return Math.max(bound, program.offset() + Math.ceil(value - blur));
  }

  private boolean promising(Node node) {
    return sharpened(node.bound()) < cutoff;
  }

  private boolean prune(Node node) {
    if (promising(node)) {
      return false;
    }
    lowestPruned = Math.min(lowestPruned, node.bound());
    return true;
  }

  private void keep(Node node) {
    if (!prune(node)) {
      open.add(node);
    }
  }

  private double bound() {
    double lowest = Math.min(lowestPruned, lowestUnresolved);
    lowest = sharpened(open.isEmpty() ? lowest : Math.min(lowest, open.element().bound()));
    lowest = best.objective() < lowest ? best.objective() : lowest;
    return Double.isFinite(lowest) ? lowest : Double.NaN;
  }

  private void report() {
    options.progress().accept(new Progress(Progress.Stage.NODE, nodes, best.objective(), bound()));
  }

  private SolverResult answer(StopReason reason) {
    return new SolverResult(
        reason, best.x(), best.y(), best.objective(), bound(), relaxations.iterations());
  }
}
