package dev.ambit.compiler.verify;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.atom.Curvature;
import dev.ambit.compiler.atom.Norm;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.model.TransportBall;
import dev.ambit.compiler.normal.Forms;
import dev.ambit.compiler.normal.NormalForm;
import dev.ambit.compiler.normal.Quadratics;
import dev.ambit.compiler.normal.Separation;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.PrimalDualPoint;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.solve.SideSolves;
import dev.ambit.compiler.term.Dcp;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The adversary's program for a maximum of concave pieces. By Jensen's inequality, the mass that
 * leaves one origin and meets one piece loses nothing by gathering at its mean. So one atom for
 * each origin and piece is enough, and the program is convex in their masses α and moves α·(ξ −
 * origin). Every distribution gives a feasible point, so the optimum is a bound even where no
 * member has it.
 */
final class MovingAtoms {
  /** The most coordinates of atoms, and the most in a second moment, that are worth a solve. */
  private static final double MOST_COORDINATES = 3e5;

  private static final int MOST_RANK = 60;

  /** The bound, and distributions that may attain it; there are none if it is infinite. */
  record Optimum(double bound, List<Samples> candidates) {}

  /** One piece's atom at each origin, as a share of the origin's mass. */
  private final class Atom {
    final Affine mass = program.nonnegativeVariable(weights.length).withMagnitude(1);
    final List<Affine> move = new ArrayList<>();
    final List<Affine> first = new ArrayList<>();
    private Affine @Nullable [][] second;

    Atom(IntPredicate moves) {
      for (int k = 0; k < region.rank(); k++) {
        move.add(moves.test(k) ? program.variable(weights.length) : Affine.ZERO);
        first.add(mass.times(region.start(k)).plus(region.step(), move.get(k)).withMagnitude(1));
      }
    }

    /** The integral of wwᵀ, which is at least that of the mean's own square. */
    Affine[][] second() {
      if (second == null) {
        int rank = region.rank();
        if (rank > MOST_RANK) {
          throw new Obstacle(
              "a second moment of more than " + MOST_RANK + " components is too large");
        }
        second = new Affine[rank][rank];
        for (int j = 0; j < rank; j++) {
          for (int k = 0; k <= j; k++) {
            second[j][k] = program.variable(weights.length).withMagnitude(1);
            second[k][j] = second[j][k];
          }
        }
        program.bordered(second, first, mass);
        multiplyBounds(second);
      }
      return second;
    }

    /** The product of two sides of the box is not negative on it, which ties wwᵀ to the support. */
    private void multiplyBounds(Affine[][] square) {
      List<Region.Side> sides = region.sides();
      for (int m = 0; m < sides.size(); m++) {
        Region.Side a = sides.get(m);
        for (Region.Side b : sides.subList(0, m)) {
          program.nonnegative(
              new Affine.Sum()
                  .add(a.slope() * b.slope(), square[a.axis()][b.axis()])
                  .add(a.slope() * b.constant(), first.get(a.axis()))
                  .add(b.slope() * a.constant(), first.get(b.axis()))
                  .add(a.constant() * b.constant(), mass)
                  .build());
        }
      }
    }
  }

  private final Region region;
  private final Terms terms;
  private final double[] weights;
  private final PrimalProgram primal;
  private final Program program;
  private final List<List<Atom>> parts = new ArrayList<>();
  private final Affine.Sum gain = new Affine.Sum();
  private double offset;
  private double variation;

  private MovingAtoms(Region region, Terms terms, double[] weights) {
    this.region = region;
    this.terms = terms;
    this.weights = weights;
    primal = new PrimalProgram(region.random().span());
    program = primal.program();
  }

  /** The largest mean with these weights on the origins; empty if the loss has no such form. */
  static Optional<Optimum> solve(
      Region region, Term loss, double[] weights, Terms terms, SideSolves solves) {
    NormalForm form = new NormalForm(terms);
    boolean squares = Double.isNaN(form.count(loss)) && region.ball().isEmpty();
    Term quadratic = Forms.part(loss, item -> squares && Quadratics.isQuadratic(item), terms);
    Term kinked = terms.plus(loss, -1, quadratic);
    List<Separation.Part> parts =
        separates(region) && !squares
            ? Separation.of(kinked, region.rank(), form, terms)
            : List.of(Separation.whole(kinked, region.rank()));
    double atoms = parts.stream().mapToDouble(part -> form.count(part.loss())).sum();
    if (!(atoms * weights.length * region.rank() <= MOST_COORDINATES)) {
      return Optional.empty();
    }
    MovingAtoms moving = new MovingAtoms(region, terms, weights);
    for (Separation.Part part : parts) {
      moving.add(
          form.pieces(part.loss()),
          k -> parts.size() == 1 || Arrays.stream(part.components()).anyMatch(j -> j == k));
    }
    return Optional.of(moving.maximise(quadratic, solves));
  }

  /** Whether the components are tied together by nothing but a sum of their costs. */
  private static boolean separates(Region region) {
    return region.random().support().isBox()
        && region.random().moments().isEmpty()
        && region.moments().isEmpty()
        && region.ball().filter(ball -> ball.order() != ball.norm()).isEmpty();
  }

  /** The atoms of one part of the loss, which move along the chosen axes. */
  private void add(List<Term> pieces, IntPredicate moves) {
    Perspective support =
        new Perspective(terms.number(0), region.random().support().conditions(), region, terms);
    List<Atom> atoms = new ArrayList<>();
    double[] heights = new double[pieces.size()];
    Arrays.setAll(
        heights, k -> FixedLoss.values(pieces.get(k), Samples.ofPoints(region.centre()))[0]);
    double level = Arrays.stream(heights).filter(Double::isFinite).max().orElse(0);
    offset += level;
    for (Term piece : pieces) {
      Atom atom = new Atom(moves);
      atoms.add(atom);
      support.add(program, atom.mass, atom.first);
      Term centred = terms.combine().add(1, piece).add(-level).build();
      gain.add(1, integral(centred, atom, /* quadratics= */ false).weighted(weights));
      vary(piece);
    }
    program.zero(Affine.sum(atoms.stream().map(atom -> atom.mass).toList()).plus(-1));
    parts.add(atoms);
  }

  /** Takes the unit of the gain from how much a function changes along the axes. */
  private void vary(Term function) {
    double[][] points = new double[region.rank() + 1][];
    Arrays.setAll(
        points,
        k -> k == 0 ? region.centre() : Vectors.plus(region.centre(), 1, region.axes()[k - 1]));
    double[] values = FixedLoss.values(function, Samples.ofPoints(points));
    for (double value : values) {
      double change = Math.abs(value - values[0]);
      variation = Double.isFinite(change) ? Math.max(variation, change) : variation;
    }
  }

  /** A form that can take every value that the function's integral over the atom's mass can. */
  private Affine integral(Term function, Atom atom, boolean quadratics) {
    Curvature curvature = Dcp.inNoise().curvature(function);
    if (curvature.isAffine() || (quadratics && Quadratics.isPolynomial(function))) {
      return Polynomial.of(function, region).integral(atom.mass, atom.first, atom::second);
    } else if (curvature == Curvature.UNKNOWN) {
      return program.variable(weights.length);
    }
    double sign = curvature.isConcave() ? 1 : -1;
    return new Perspective(terms.times(sign, function), List.of(), region, terms)
        .add(program, atom.mass, atom.first)
        .times(sign);
  }

  /** The sum over the atoms and the origins, where the loss is in one part. */
  private Affine mean(Function<Atom, Affine> integral) {
    return Affine.sum(parts.get(0).stream().map(integral).toList()).weighted(weights);
  }

  private Optimum maximise(Term quadratic, SideSolves solves) {
    gain.add(1, mean(atom -> integral(quadratic, atom, /* quadratics= */ true)));
    vary(quadratic);
    region.ball().ifPresent(this::limitTransport);
    region.moments().ifPresent(this::limitMoments);
    primal.requireMoments(
        region.random(), terms, g -> mean(atom -> integral(g, atom, /* quadratics= */ true)));
    return primal
        .maximise(gain.build(), PrimalProgram.unit(variation), solves)
        .map(maximum -> new Optimum(offset + maximum.value(), candidates(maximum.point())))
        .orElseGet(() -> new Optimum(Double.POSITIVE_INFINITY, List.of()));
  }

  /** Σ α·‖move/α‖ᵖ ≤ 1 in units of the radius, and at order inf ‖move‖ ≤ α. */
  private void limitTransport(TransportBall ball) {
    Affine.Sum spent = new Affine.Sum();
    for (Atom atom : parts.stream().flatMap(List::stream).toList()) {
      boolean bounded = Double.isInfinite(ball.order());
      Affine length = bounded ? atom.mass : program.variable(weights.length);
      new Norm(ball.norm())
          .atMost(program, atom.move.stream().filter(move -> move.width() > 0).toList(), length);
      if (ball.order() == 1) {
        spent.add(1, length);
      } else if (!bounded) {
        Affine cost = program.variable(weights.length);
        program.power(1 / ball.order(), cost, atom.mass, length);
        spent.add(1, cost);
      }
    }
    program.atMost(spent.build().weighted(weights), Affine.ONE);
  }

  private void limitMoments(Region.Moments bounds) {
    int rank = region.rank();
    List<Affine> means =
        IntStream.range(0, rank).mapToObj(k -> mean(atom -> atom.first.get(k))).toList();
    if (bounds.exact() || bounds.gamma1() == 0) {
      means.forEach(program::zero);
    } else {
      program.secondOrder(Affine.constant(Math.sqrt(bounds.gamma1())), means);
    }
    Affine[][] slack = new Affine[rank][rank];
    for (int j = 0; j < rank; j++) {
      for (int k = 0; k <= j; k++) {
        slack[j][k] = secondMoment(j, k).times(-1).plus(j == k ? bounds.gamma2() : 0);
        if (bounds.exact()) {
          program.zero(slack[j][k]);
        }
      }
    }
    if (!bounds.exact() && rank > 0) {
      program.semidefinite(slack);
    }
  }

  private Affine secondMoment(int j, int k) {
    return mean(atom -> atom.second()[j][k]);
  }

  private List<Samples> candidates(PrimalDualPoint answer) {
    Plan plan = new Plan(region);
    for (List<Atom> atoms : parts) {
      plan.couple(
          atoms.stream().map(atom -> answer.values(atom.mass)).toList(),
          atoms.stream().map(atom -> atom.move.stream().map(answer::values).toList()).toList());
    }
    if (parts.get(0).get(0).second == null) {
      return List.of(plan.distribution());
    }
    double[][] second = new double[region.rank()][region.rank()];
    for (int j = 0; j < second.length; j++) {
      for (int k = 0; k < second.length; k++) {
        second[j][k] = answer.value(secondMoment(j, k));
      }
    }
    return List.of(plan.distribution(), plan.spreadTo(second).distribution());
  }
}
