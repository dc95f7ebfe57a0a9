package dev.ambit.solver.ojalgo;

import static dev.ambit.solver.ojalgo.OjAlgoTolerances.TOLERANCES;

import dev.ambit.solver.Progress;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.ojalgo.function.multiary.MultiaryFunction;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.integer.IntegerStrategy;
import org.ojalgo.optimisation.integer.ModelStrategy;
import org.ojalgo.optimisation.integer.NodeKey;
import org.ojalgo.structure.Access1D;

/**
 * Steers and watches ojAlgo's search through its strategy hooks, which are the only way to learn
 * the bound and the best point while it runs. Another thread may read them.
 */
final class Tree {
  /** The driver proves the answer by a search of its own, so a longer one here would be wasted. */
  private static final int MAX_NODES = 2000;

  /** A node that has branched, and how many of its children are still to be solved. */
  private record Fork(long sequence, double bound, int waiting) {}

  private final double offset;
  private final double gap;
  private final Map<Long, Fork> forks = new HashMap<>();
  private final TreeSet<Fork> byBound =
      new TreeSet<>(Comparator.comparingDouble(Fork::bound).thenComparingLong(Fork::sequence));
  private double[] best = {};
  private double bestValue = Double.POSITIVE_INFINITY;
  private double lowestPruned = Double.POSITIVE_INFINITY;
  private double current = Double.NEGATIVE_INFINITY;
  private long nodes;
  private boolean cutShort;

  Tree(double offset, double gap) {
    this.offset = offset;
    this.gap = gap;
  }

  ModelStrategy strategy(ExpressionsBasedModel model, IntegerStrategy settings) {
    return new Hooks(model, settings);
  }

  synchronized double[] best() {
    return best;
  }

  synchronized Progress progress() {
    double open = Math.min(current, byBound.isEmpty() ? current : byBound.first().bound());
    double bound = Math.min(open, Math.min(lowestPruned, bestValue));
    return new Progress(Progress.Stage.NODE, nodes, value(bestValue), value(bound));
  }

  /** The search is complete, so only pruned nodes can lie below the best point. */
  synchronized void finish() {
    byBound.clear();
    current = Double.POSITIVE_INFINITY;
  }

  synchronized boolean cutShort() {
    return cutShort;
  }

  private double value(double cost) {
    return Double.isFinite(cost) ? cost + offset : Double.NaN;
  }

  private synchronized void open(Fork fork) {
    forks.put(fork.sequence(), fork);
    byBound.add(fork);
  }

  private synchronized void solved(NodeKey child, double bound) {
    nodes++;
    current = bound;
    Fork fork = child.index < 0 ? null : forks.remove(child.parent);
    if (fork != null) {
      byBound.remove(fork);
      if (fork.waiting() > 1) {
        open(new Fork(fork.sequence(), fork.bound(), 1));
      }
    }
  }

  private synchronized void found(Optimisation.Result point) {
    if (point.getValue() < bestValue) {
      bestValue = point.getValue();
      best = point.toRawCopy1D();
    }
  }

  private synchronized boolean worthExploring(double bound) {
    boolean promising = best.length == 0 || bound < bestValue - gap * Math.abs(bestValue + offset);
    if (promising && nodes < MAX_NODES) {
      return true;
    }
    cutShort |= promising;
    lowestPruned = Math.min(lowestPruned, bound);
    return false;
  }

  /** Branches on the column whose recent branches gained most, nearer side first. No cuts. */
  private final class Hooks extends ModelStrategy {

    private final Optimisation.Options settings;
    private final double[] gain;

    Hooks(ExpressionsBasedModel model, IntegerStrategy strategy) {
      super(model, strategy);
      settings = model.options;
      gain = new double[countIntegerVariables()];
      Arrays.fill(gain, 1);
    }

    @Override
    protected ModelStrategy initialise(
        MultiaryFunction.TwiceDifferentiable<Double> function, Access1D<?> point) {
      return this;
    }

    @Override
    protected boolean isGoodEnough(Optimisation.@Nullable Result incumbent, double bound) {
      return worthExploring(bound);
    }

    /** It is asked just before a node branches. */
    @Override
    protected boolean isCutRatherThanBranch(
        NodeKey key, int index, double value, double bound, Optimisation.@Nullable Result best) {
      open(new Fork(key.sequence, bound, 2));
      return false;
    }

    @Override
    protected void onNodeSolved(NodeKey key, Optimisation.Result at, double bound, boolean min) {
      solved(key, bound);
      if (key.index >= 0) {
        double observed = Math.max(0, bound - key.objective) / key.displacement;
        gain[key.index] = (gain[key.index] + observed) / 2 + TOLERANCES.leastGain();
      }
    }

    /** ojAlgo also calls a node infeasible when it was stopped in the middle of it. */
    @Override
    protected void markInfeasible(NodeKey key, boolean found, double incumbent) {
      if (settings.time_abort > 0) {
        solved(key, Double.POSITIVE_INFINITY);
      }
    }

    @Override
    protected void markInteger(@Nullable NodeKey key, Optimisation.Result point) {
      found(point);
    }

    @Override
    protected double scoreBranch(int index, double down, double up, boolean found) {
      return gain[index] * down * up;
    }

    @Override
    protected double scoreBranchDown(int index, double distance, boolean found) {
      return -distance;
    }

    @Override
    protected double scoreBranchUp(int index, double distance, boolean found) {
      return -distance;
    }

    @Override
    protected void onCutFailure() {}

    @Override
    protected void onCutSuccess(NodeKey key) {}
  }
}
