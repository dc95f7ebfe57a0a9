package dev.ambit.compiler.check;

import dev.ambit.compiler.Fault;
import dev.ambit.compiler.Spectrum;
import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.Words;
import dev.ambit.compiler.check.Value.Ambiguity;
import dev.ambit.compiler.check.Value.Numbers;
import dev.ambit.compiler.check.Value.Origin;
import dev.ambit.compiler.model.AmbiguitySet;
import dev.ambit.compiler.model.Constraint;
import dev.ambit.compiler.model.DecisionDependentBall;
import dev.ambit.compiler.model.DivergenceBall;
import dev.ambit.compiler.model.DivergencePenalty;
import dev.ambit.compiler.model.Empirical;
import dev.ambit.compiler.model.Mixture;
import dev.ambit.compiler.model.MmdBall;
import dev.ambit.compiler.model.MomentSet;
import dev.ambit.compiler.model.Phi;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.model.Shape;
import dev.ambit.compiler.model.TransportBall;
import dev.ambit.compiler.model.Unrestricted;
import dev.ambit.compiler.model.WassersteinBall;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** The functions that make ambiguity sets. */
final class SetFunctions {
  static final List<Builtin> ALL =
      List.of(
          Builtin.of(
              "empirical",
              "data, weights = equal",
              "The distribution on the rows of a table.",
              a -> empirical(a).itself()),
          Builtin.of(
              "voronoi",
              "data, points",
              "The distribution on the points that gives each the samples nearest to it.",
              a -> voronoi(a).itself()),
          Builtin.of(
              "wasserstein",
              "center, radius, order = 1, norm = 2",
              "The distributions within a transport distance of the centre.",
              a -> ball(a, WassersteinBall::new)),
          Builtin.of(
              "decision_dependent",
              "center, radius, order = 1, norm = 2",
              "A Wasserstein ball around the distribution of the loss.",
              a -> ball(a, DecisionDependentBall::new)),
          Builtin.of(
              "divergence",
              "center, radius, phi = \"kl\"",
              "The reweightings of the centre within a divergence.",
              a -> divergence(a, "radius")),
          Builtin.of(
              "divergence_penalty",
              "center, delta, phi = \"kl\"",
              "Every reweighting, with its divergence over delta charged to the adversary.",
              a -> divergence(a, "delta")),
          Builtin.of(
              "moments",
              "mean, cov",
              "The distributions with exactly this mean and covariance.",
              a -> moments(a, 0, 1, true)),
          Builtin.of(
              "delage_ye",
              "mean, cov, gamma1, gamma2",
              "The distributions whose mean lies in an ellipsoid and whose second moment is bounded.",
              a -> moments(a, a.nonnegative("gamma1"), a.nonnegative("gamma2"), false)),
          Builtin.of(
              "mixture", "center, …", "Every mixture of the centres.", SetFunctions::mixture),
          Builtin.of(
              "mmd",
              "center, radius, bandwidth, points = center",
              "The distributions on the points within a maximum mean discrepancy of the centre, for a Gaussian kernel.",
              SetFunctions::mmd),
          Builtin.of(
              "phi_curvature",
              "phi",
              "The second derivative of a divergence's phi at 1.",
              SetFunctions::curvature));

  private SetFunctions() {}

  /** Every distribution that meets the conditions. */
  static Ambiguity unrestricted(Function<Value.Array, List<Constraint.Row>> conditions) {
    return new Ambiguity(new Unrestricted(), null, null, conditions);
  }

  /** Samples, and the shape of one. */
  private record Centre(Origin origin, Shape shape) {
    Samples points() {
      return origin.points();
    }

    Ambiguity itself() {
      return around(new Empirical(points().merged(false)));
    }

    Ambiguity around(AmbiguitySet set) {
      return new Ambiguity(set, shape, origin, z -> List.of());
    }

    Centre with(Samples points) {
      return new Centre(new Origin(points, origin.table(), origin.rows()), shape);
    }
  }

  private static Centre table(Arguments a, Value value, String name) {
    Numbers data = a.as(Numbers.class, value, name, "a table of samples");
    Shape shape = data.shape();
    if (shape.size() == 0) {
      throw a.wrong(name, "a table with at least one sample", shape.describe());
    }
    if (Double.isInfinite(Vectors.norm(data.values(), Double.POSITIVE_INFINITY))) {
      throw a.wrong(name, "finite", "infinite");
    }
    int dimension = shape.rank() == 2 ? shape.extent(1) : 1;
    Samples rows = Samples.ofRows(data.values(), shape.size() / dimension, dimension);
    return new Centre(
        new Origin(rows, data, rows),
        dimension == 1 ? Shape.SCALAR : Shape.vector(dimension, shape.labels().get(1)));
  }

  private static Centre centre(Arguments a, Value value) {
    if (value instanceof Ambiguity set && !set.set().ambiguous()) {
      return new Centre(Objects.requireNonNull(set.origin()), Objects.requireNonNull(set.shape()));
    }
    return table(a, value, "center");
  }

  private static Centre empirical(Arguments a) {
    Centre centre = table(a, a.value("data"), "data");
    if (!a.has("weights")) {
      return centre;
    }
    double[] weights = a.vector("weights");
    if (weights.length != centre.points().size()) {
      throw a.wrong(
          "weights",
          "one for each of the " + centre.points().size() + " samples",
          Integer.toString(weights.length));
    }
    return centre.with(centre.points().withWeights(probabilities(a, "weights", weights)));
  }

  /** The weights, scaled to sum to 1. */
  static double[] probabilities(Arguments a, String name, double[] weights) {
    double least = Arrays.stream(weights).min().orElse(0);
    if (least < 0 || Vectors.sum(weights) == 0) {
      throw a.wrong(name, "at least 0, and not all 0", Words.number(least));
    }
    double[] bounded = Vectors.scaled(weights, 1 / Vectors.max(weights));
    return Vectors.scaled(bounded, 1 / Vectors.sum(bounded));
  }

  private static Centre voronoi(Arguments a) {
    Centre data = table(a, a.value("data"), "data");
    Samples points = table(a, a.value("points"), "points").points();
    requireDimension(a, "points", points, data.points());
    double[] shares = new double[points.size()];
    int[] all = Vectors.range(points.dimension());
    for (int i = 0; i < data.points().size(); i++) {
      shares[points.nearest(data.points().point(i), all, 2)] += 1.0 / data.points().size();
    }
    return data.with(points.withWeights(shares));
  }

  private static void requireDimension(Arguments a, String name, Samples samples, Samples model) {
    if (samples.dimension() != model.dimension()) {
      throw a.wrong(
          name, "a table of " + model.dimension() + " columns", "one of " + samples.dimension());
    }
  }

  private static Value ball(Arguments a, Function<TransportBall, AmbiguitySet> set) {
    double order = a.exponent("order", 1);
    double norm = a.exponent("norm", 2);
    return around(
        a,
        "radius",
        points ->
            set.apply(
                new TransportBall(points.merged(false), a.nonnegative("radius"), order, norm)));
  }

  private static Value divergence(Arguments a, String size) {
    Phi phi = phi(a);
    return around(
        a,
        size,
        points -> {
          Samples centre = points.merged(phi.reachesEmptyPoints());
          return size.equals("radius")
              ? new DivergenceBall(centre, a.nonnegative(size), phi)
              : new DivergencePenalty(centre, a.nonnegative(size), phi);
        });
  }

  private static Value mmd(Arguments a) {
    Centre centre = centre(a, a.value("center"));
    Samples points =
        a.has("points") ? table(a, a.value("points"), "points").points() : centre.points();
    requireDimension(a, "points", points, centre.points());
    double bandwidth =
        a.number("bandwidth", "finite and above 0", value -> value > 0 && Double.isFinite(value));
    MmdBall ball = MmdBall.of(centre.points(), points, a.nonnegative("radius"), bandwidth);
    if (ball.radius() == 0) {
      if (!ball.holdsCentre()) {
        throw a.wrong("radius", "above 0 when a sample is not among the points", "0");
      }
      return centre.itself();
    }
    if (ball.kernel().points().size() > MmdBall.MOST_POINTS) {
      throw new Fault(
          "mmd has "
              + Words.count(ball.kernel().points().size())
              + " distinct samples and points, past the limit of "
              + Words.count(MmdBall.MOST_POINTS),
          "gather the samples on fewer points with voronoi(data, points)");
    }
    return centre.around(ball);
  }

  /** A set of size 0 is its centre. */
  private static Value around(Arguments a, String size, Function<Samples, AmbiguitySet> set) {
    Centre centre = centre(a, a.value("center"));
    return a.nonnegative(size) == 0 ? centre.itself() : centre.around(set.apply(centre.points()));
  }

  private static Phi phi(Arguments a) {
    String name = a.has("phi") ? a.text("phi") : "kl";
    for (Phi phi : Phi.values()) {
      if (phi.label().equals(name)) {
        return phi;
      }
    }
    throw a.wrong(
        "phi",
        "one of " + Words.list(Arrays.stream(Phi.values()).map(Phi::label).toList()),
        "\"" + Words.clip(name) + "\"");
  }

  private static Value curvature(Arguments a) {
    if (phi(a) == Phi.VARIATION) {
      throw new Fault(
          "the variation distance has a kink at 1, so this radius rule does not apply to it",
          "choose another phi");
    }
    return Numbers.of(phi(a).curvature());
  }

  private static Value moments(Arguments a, double gamma1, double gamma2, boolean exact) {
    double[] mean = a.vector("mean");
    if (a.order("cov") != mean.length) {
      throw a.wrong(
          "cov",
          "a " + mean.length + " by " + mean.length + " matrix, to fit the mean",
          a.array("cov").describe());
    }
    double[][] factors =
        Spectrum.factor(a.square("cov"))
            .orElseThrow(
                () ->
                    new Fault(
                        "cov is no covariance matrix: it must be symmetric and positive semidefinite",
                        "cov(data) gives one"));
    Shape shape = a.array("mean").shape();
    if (factors.length == 0 || gamma2 == 0) {
      Samples point = Samples.ofPoints(mean);
      return new Centre(new Origin(point, null, point), shape).itself();
    }
    AmbiguitySet set = new MomentSet(mean, factors, gamma1, gamma2, exact);
    Numbers source = a.interpreter().averaged().get(a.value("mean"));
    return new Ambiguity(
        set,
        shape.rank() == 2 ? Shape.vector(mean.length) : shape,
        source == null ? null : table(a, source, "mean").origin(),
        z -> List.of());
  }

  /** The components become weights on one list of points. */
  private static Value mixture(Arguments a) {
    List<Centre> centres = a.all().stream().map(value -> centre(a, value)).toList();
    Centre first = centres.get(0);
    if (centres.size() == 1) {
      return first.itself();
    }
    centres.forEach(centre -> requireDimension(a, "each center", centre.points(), first.points()));
    List<Samples> parts = centres.stream().map(centre -> centre.points().merged(false)).toList();
    Samples union = Samples.union(parts);
    int[] groups = union.groups(Vectors.range(union.dimension()));
    Samples centre = union.merged(true);
    double[][] components = new double[parts.size()][centre.size()];
    int at = 0;
    for (int k = 0; k < parts.size(); k++) {
      for (double weight : parts.get(k).weights()) {
        components[k][groups[at++]] += weight;
      }
    }
    return new Ambiguity(
        new Mixture(centre, components),
        first.shape(),
        new Origin(union, first.origin().table(), union),
        z -> List.of());
  }
}
