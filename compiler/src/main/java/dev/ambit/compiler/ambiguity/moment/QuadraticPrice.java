package dev.ambit.compiler.ambiguity.moment;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.ambiguity.Solved;
import dev.ambit.compiler.lower.Lowering;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.normal.Location;
import dev.ambit.compiler.normal.Piece;
import dev.ambit.compiler.normal.Quadratics;
import dev.ambit.compiler.normal.Quadratics.Monomial;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Majorant;
import dev.ambit.compiler.program.Probe;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The priced second moments, as −wᵀYw + y·w + y₀ in w = (ξ − centre)/unit. The centre and the unit
 * come from the conditions, so that the entries of a semidefinite block are of one size.
 */
final class QuadraticPrice {
  /** constant + slope·ξ. */
  private record Line(double constant, double[] slope) {
    int[] components() {
      return IntStream.range(0, slope.length).filter(j -> slope[j] != 0).toArray();
    }
  }

  private record Entry(Line left, Line right, Affine price) {}

  private final Program program;
  private final Terms terms;
  private final int dimension;
  private final Location location;
  private final double fallback;
  private final double[] centre;
  private final List<Entry> entries = new ArrayList<>();
  private final Probe[][] probes;
  private final Probe mass;

  QuadraticPrice(Lowering lowering, RandomVariable random) {
    program = lowering.program();
    terms = lowering.terms();
    dimension = random.id().size();
    location = lowering.location(random);
    centre = IntStream.range(0, dimension).mapToDouble(location::origin).toArray();
    double largest =
        random.moments().stream()
            .flatMap(condition -> condition.terms().stream())
            .filter(
                term ->
                    Terms.asSum(term).children().stream()
                        .anyMatch(
                            item ->
                                item instanceof Term.Expectation e
                                    && !Quadratics.monomials(e.body()).isEmpty()))
            .mapToDouble(term -> Math.abs(Terms.asSum(term).constant()))
            .max()
            .orElse(0);
    fallback = largest > 0 ? Math.sqrt(largest) : 1;
    probes = new Probe[dimension][];
    Arrays.setAll(probes, i -> program.probes(i + 1, 1).toArray(Probe[]::new));
    mass = program.probe(1);
  }

  void add(List<Monomial> monomials, Affine price) {
    for (Monomial monomial : monomials) {
      entries.add(
          new Entry(line(monomial.left()), line(monomial.right()), price.times(monomial.weight())));
    }
  }

  private Line line(Term term) {
    Piece piece = Piece.of(term, dimension, terms);
    Line line =
        new Line(
            piece.offset().number(), piece.slope().stream().mapToDouble(Term::number).toArray());
    if (line.components().length == 1) {
      int j = line.components()[0];
      centre[j] = -line.constant / line.slope[j];
    }
    return line;
  }

  /** Each component's distance from the centre, or the root of the conditions' largest bound. */
  private double[] units() {
    return IntStream.range(0, dimension)
        .mapToDouble(j -> Math.hypot(location.spread()[j], location.centre()[j] - centre[j]))
        .map(unit -> unit > 0 ? unit : fallback)
        .toArray();
  }

  /** −wᵀYw ≤ v·w + c for all w exactly when [[Y, v/2], [v/2, c]] ⪰ 0. */
  Majorant majorant(int size) {
    double[] unit = units();
    Affine.Sum[][] curvature = new Affine.Sum[dimension][dimension];
    List<Affine> free = program.variables(dimension, size);
    List<Affine.Sum> slope = free.stream().map(v -> new Affine.Sum().add(1, v)).toList();
    Affine corner = program.variable(size);
    Affine.Sum offset = new Affine.Sum().add(1, corner).add(1, mass.form());
    for (int i = 0; i < dimension; i++) {
      for (int j = 0; j <= i; j++) {
        curvature[i][j] = new Affine.Sum().add(-1, probes[i][j].form());
      }
    }
    for (Entry entry : entries) {
      double left = entry.left.constant + Vectors.dot(entry.left.slope, centre);
      double right = entry.right.constant + Vectors.dot(entry.right.slope, centre);
      offset.add(left * right, entry.price);
      for (int j = 0; j < dimension; j++) {
        slope
            .get(j)
            .add(
                unit[j] * (left * entry.right.slope[j] + right * entry.left.slope[j]), entry.price);
      }
      for (int i : entry.left.components()) {
        for (int j : entry.right.components()) {
          double weight = unit[i] * unit[j] * entry.left.slope[i] * entry.right.slope[j];
          curvature[Math.max(i, j)][Math.min(i, j)].add(
              i == j ? -weight : -weight / 2, entry.price);
        }
      }
    }
    Affine[][] block = new Affine[dimension][];
    Arrays.setAll(
        block,
        i -> Arrays.stream(curvature[i], 0, i + 1).map(Affine.Sum::build).toArray(Affine[]::new));
    program.bordered(block, free.stream().map(v -> v.times(0.5)).toList(), corner);
    Majorant inW =
        new Majorant(
            offset.build(),
            IntStream.range(0, dimension)
                .mapToObj(j -> slope.get(j).build().times(1 / unit[j]))
                .toList());
    return new Majorant(inW.offset().minus(inW.along(location.fromOrigin(centre))), inW.slope());
  }

  /** The atoms, spread out to the second moment that the duals of the blocks hold. */
  Samples fill(Samples atoms, Solved solved) {
    double[] unit = units();
    double[][] target = new double[dimension][dimension];
    for (int i = 0; i < dimension; i++) {
      for (int j = 0; j <= i; j++) {
        target[i][j] =
            unit[i]
                * unit[j]
                * solved.answer().dualValue(probes[i][j])
                / (i == j ? 1 : 2)
                / solved.answer().dualValue(mass);
        target[j][i] = target[i][j];
      }
    }
    Samples spread = Spread.toSecondMoment(atoms.centredAt(centre), target);
    return spread.moved(centre, Vectors.filled(spread.size(), 1));
  }
}
