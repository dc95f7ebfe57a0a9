package dev.ambit.compiler.ambiguity.moment;

import dev.ambit.compiler.Rounding;
import dev.ambit.compiler.Spectrum;
import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.ambiguity.Reformulation;
import dev.ambit.compiler.ambiguity.ReformulationContext;
import dev.ambit.compiler.ambiguity.SetReformulation;
import dev.ambit.compiler.ambiguity.support.Counterpart;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.model.MomentSet;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Support;
import dev.ambit.compiler.term.Combination;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A mean and a covariance. */
public record MomentSetReformulation(MomentSet set) implements SetReformulation {
  @Override
  public Reformulation expectation(ReformulationContext context, Term loss) {
    return new SecondMoments(context, set).of(loss);
  }

  /** A singular covariance confines the random variable to the mean plus its range. */
  @Override
  public Reformulation supremum(ReformulationContext context, Term term) {
    RandomVariable random = context.random();
    int dimension = context.dimension();
    if (set.factors().length == dimension) {
      return new Counterpart().supremum(context, term);
    }
    Terms terms = context.terms();
    List<Condition> conditions = new ArrayList<>(random.support().conditions());
    for (double[] normal : normals()) {
      Combination offset = terms.combine().add(-Vectors.dot(normal, set.mean()));
      for (int j = 0; j < dimension; j++) {
        offset.add(
            normal[j],
            normal[j] == 0 ? terms.number(0) : terms.noise(random.id(), j, Sign.UNKNOWN));
      }
      conditions.add(new Condition(Condition.Kind.ZERO, List.of(offset.build()), random.span()));
    }
    RandomVariable confined =
        random.with(Support.of(conditions, dimension, terms), random.moments());
    return new Counterpart()
        .supremum(
            new ReformulationContext(
                context.lowering(), context.generation(), context.key(), confined),
            term);
  }

  /** The directions without variance, found at a unit diagonal so that units do not matter. */
  private List<double[]> normals() {
    int dimension = set.mean().length;
    double[][] covariance = set.sigmaPoints().centredAt(set.mean()).secondMoment();
    double[] units =
        IntStream.range(0, dimension)
            .mapToDouble(j -> covariance[j][j] == 0 ? 1 : Math.sqrt(covariance[j][j]))
            .toArray();
    double[][] correlation = new double[dimension][];
    Arrays.setAll(
        correlation,
        i ->
            IntStream.range(0, dimension)
                .mapToDouble(j -> covariance[i][j] / units[i] / units[j])
                .toArray());
    Spectrum spectrum = Spectrum.of(correlation);
    return IntStream.range(0, dimension)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> spectrum.values()[k]))
        .limit(dimension - set.factors().length)
        .map(
            k ->
                IntStream.range(0, dimension)
                    .mapToDouble(
                        j ->
                            Math.abs(spectrum.vectors()[k][j]) < Rounding.STANDARD.entry()
                                ? 0
                                : spectrum.vectors()[k][j] / units[j])
                    .toArray())
        .toList();
  }
}
