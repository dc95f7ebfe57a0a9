package dev.ambit.compiler.verify;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.normal.Forms;
import dev.ambit.compiler.normal.NormalForm;
import dev.ambit.compiler.solve.SideSolves;
import dev.ambit.compiler.term.Dcp;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The worst case on a continuous set: by a convex program where the loss allows, else by search.
 */
record ContinuousOracle(Region region, SideSolves solves) implements Oracle {
  @Override
  public Reply worst(FixedLoss fixed) {
    Term loss = fixed.numeric();
    Optional<Samples> highest = pointwiseMaxima(loss, fixed.terms());
    if (highest.isPresent()) {
      Member member = new Member.Atoms(highest.get());
      return Reply.proved(member.value(fixed.at(member.points())), member);
    }
    Optional<MovingAtoms.Optimum> optimum =
        MovingAtoms.solve(region, loss, region.origins().weights(), fixed.terms(), solves);
    if (optimum.isEmpty()) {
      return new GrowingPoints(region, loss, fixed.terms(), solves).worst(List.of());
    }
    List<Samples> candidates = optimum.get().candidates();
    List<Member> members = new ArrayList<>();
    for (Samples candidate : candidates) {
      if (solves.isMember(region.random(), candidate)) {
        members.add(new Member.Atoms(candidate));
      }
    }
    double bound = optimum.get().bound();
    // Only conditions on expectations are ever relaxed.
    if (members.isEmpty()
        || (!region.random().moments().isEmpty()
            && members.stream().noneMatch(member -> attains(member, loss, bound)))) {
      // The bound stands without a member, so a search that fails costs only the other side.
      Optional<String> unused =
          Obstacle.in(
              () ->
                  new GrowingPoints(region, loss, fixed.terms(), solves)
                      .worst(candidates)
                      .member()
                      .ifPresent(members::add));
    }
    return new Reply(
        bound,
        true,
        members.stream()
            .max(Comparator.comparingDouble(m -> m.value(FixedLoss.values(loss, m.points())))));
  }

  private static boolean attains(Member member, Term loss, double bound) {
    double[] losses = FixedLoss.values(loss, member.points());
    double size = Vectors.powerMean(losses, member.points().weights(), 1);
    return bound - member.value(losses) <= VerifyTolerances.STANDARD.gap() * size;
  }

  /** The largest value at any one point. Each origin's mass goes to its own highest point. */
  Reply worstPoint(FixedLoss fixed) {
    Reply spread = worst(fixed);
    if (spread.member().isEmpty()) {
      if (region.ball().isPresent()) {
        throw new Obstacle("the worst point within the radius was not found");
      }
      return spread;
    }
    Samples points = spread.member().get().points();
    double[] values = fixed.at(points).clone();
    // A point of little mass is known less exactly, and may lie outside the support.
    double heavy = Vectors.max(points.weights()) / points.size();
    Arrays.setAll(
        values,
        a ->
            region.ball().isPresent() || points.weights()[a] >= heavy
                ? values[a]
                : Double.NEGATIVE_INFINITY);
    int top = Vectors.argmax(values);
    return new Reply(
        Math.max(spread.bound(), values[top]),
        spread.proved(),
        Optional.of(Member.Atoms.at(points.point(top))));
  }

  /** At order inf, each sample at the highest point within its reach, if that can be proved. */
  private Optional<Samples> pointwiseMaxima(Term loss, Terms terms) {
    if (!region.isPointwise()) {
      return Optional.empty();
    }
    Samples origins = region.origins();
    int n = origins.size();
    double[][] best = new double[n][];
    double[] heights = Vectors.filled(n, Double.NEGATIVE_INFINITY);
    List<Term> drivers = drivers(loss, terms);
    for (Term driver : drivers) {
      // Equal weights find a sample of little weight as exactly as the others.
      Optional<MovingAtoms.Optimum> optimum =
          MovingAtoms.solve(region, driver, Vectors.filled(n, 1.0 / n), terms, solves);
      if (optimum.isEmpty() || optimum.get().candidates().isEmpty()) {
        return Optional.empty();
      }
      Samples points = optimum.get().candidates().get(0);
      double[] values = FixedLoss.values(loss, points);
      for (int a : heaviest(points, n)) {
        int i = points.origin(a);
        if (best[i] == null || values[a] > heights[i]) {
          heights[i] = values[a];
          best[i] = points.point(a);
        }
      }
    }
    return drivers.isEmpty()
        ? Optional.empty()
        : Optional.of(Samples.ofPoints(best).withWeights(origins.weights()));
  }

  /** For each origin, the point that gets most of its mass. */
  private static int[] heaviest(Samples points, int origins) {
    int[] heaviest = new int[origins];
    Arrays.fill(heaviest, -1);
    for (int a = 0; a < points.size(); a++) {
      int i = points.origin(a);
      heaviest[i] =
          heaviest[i] < 0 || points.weights()[a] > points.weights()[heaviest[i]] ? a : heaviest[i];
    }
    return heaviest;
  }

  /**
   * Maxima of concave pieces, one of which is highest where the loss is: a monotone function of a
   * core is highest at one end of the core's range, and a convex one at either.
   */
  private static List<Term> drivers(Term loss, Terms terms) {
    NormalForm form = new NormalForm(terms);
    if (!Double.isNaN(form.count(loss))) {
      return List.of(loss);
    }
    for (Term core : Forms.cores(loss, item -> true, terms)) {
      Term.Local name = terms.local(core.sign(), 0);
      Term outer = Forms.replace(loss, core, name, terms);
      Dcp dcp = Dcp.in(name);
      Term opposite = terms.times(-1, core);
      List<Term> ends =
          dcp.slope(outer) != Sign.UNKNOWN
              ? List.of(dcp.slope(outer).isNonnegative() ? core : opposite)
              : dcp.curvature(outer).isConvex() ? List.of(core, opposite) : List.of();
      if (!outer.noisy()
          && !ends.isEmpty()
          && ends.stream().noneMatch(end -> Double.isNaN(form.count(end)))) {
        return ends;
      }
    }
    return List.of();
  }
}
