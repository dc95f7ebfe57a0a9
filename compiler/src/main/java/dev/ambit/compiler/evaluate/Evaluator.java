package dev.ambit.compiler.evaluate;

import dev.ambit.compiler.Spectrum;
import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.atom.NonConvex;
import dev.ambit.compiler.evaluate.LineSearch.Rank;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Term.Call;
import dev.ambit.compiler.term.Term.Decision;
import dev.ambit.compiler.term.Term.Expectation;
import dev.ambit.compiler.term.Term.Local;
import dev.ambit.compiler.term.Term.Measure;
import dev.ambit.compiler.term.Term.Minimum;
import dev.ambit.compiler.term.Term.Noise;
import dev.ambit.compiler.term.Term.Product;
import dev.ambit.compiler.term.Term.Sum;
import dev.ambit.compiler.term.Terms;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Computes terms numerically, for all scenarios at once and with no use of the cone program. An
 * array of one number stands for that number in every scenario.
 */
public final class Evaluator {
  private static final Samples NO_SCENARIOS = new Samples(new double[0][], new double[] {1});

  private final World world;
  private final Map<Local, double[]> locals = new HashMap<>();
  private final IdentityHashMap<Samples, Frame> frames = new IdentityHashMap<>();
  private final Frame root = new Frame(NO_SCENARIOS);
  private int moves;

  public Evaluator(World world) {
    this.world = world;
  }

  /** What has been computed on some samples. Only the terms with local variables ever change. */
  private static final class Frame {
    final Samples samples;
    final Map<Term, double[]> steady = new HashMap<>();
    final Map<Term, double[]> steadyParts = new HashMap<>();
    final Map<Term, double[]> moving = new HashMap<>();
    int moves;

    Frame(Samples samples) {
      this.samples = samples;
    }
  }

  /** Gives local variables values, for terms that do not minimise over them. */
  public Evaluator bind(Map<Local, double[]> values) {

    locals.putAll(values);
    moves++;
    return this;
  }

  /** Takes a term without local variables to have this value. */
  public void assume(Term term, double value) {
    root.steady.put(term, new double[] {value});
  }

  /** The term's value; the largest, if a random variable stands in it outside any expectation. */
  public double value(Term term) {
    if (term.free() == 0) {
      return compute(term, root)[0];
    }
    if (Long.bitCount(term.free()) == 1) {
      return Vectors.max(compute(term, extremes(term.free())));
    }
    Sum sum = Terms.asSum(term);
    double total = sum.constant() + add(sum, item -> item.free() == 0, new double[1], root)[0];
    for (long rest = term.free(); rest != 0; rest &= rest - 1) {
      long bit = Long.lowestOneBit(rest);
      total += Vectors.max(add(sum, item -> item.free() == bit, new double[1], extremes(bit)));
    }
    return total;
  }

  public double[] value(List<Term> terms) {
    return terms.stream().mapToDouble(this::value).toArray();
  }

  /** The term at each of the samples. The array may not be changed. */
  public double[] values(Term term, Samples samples) {
    double[] values = compute(term, frame(samples));
    return values.length == samples.size() ? values : Vectors.filled(samples.size(), values[0]);
  }

  /** The distribution that a measure is taken under. */
  public Samples samples(Term measure) {
    return distribution(measure.measured()).samples;
  }

  /** By how much the condition fails, at worst; at most 0 if it holds. */
  public double violation(Condition condition) {
    long free = condition.terms().stream().mapToLong(Term::free).reduce(0, (a, b) -> a | b);
    if (condition.kind() == Condition.Kind.NONPOSITIVE || Long.bitCount(free) > 1) {
      return value(condition.term());
    }
    return Vectors.max(violations(condition, free == 0 ? root : extremes(free)));
  }

  /** By how much the condition fails at each of the samples. */
  public double[] violations(Condition condition, Samples samples) {
    return violations(condition, frame(samples));
  }

  private double[] violations(Condition condition, Frame frame) {
    List<double[]> entries = condition.terms().stream().map(term -> compute(term, frame)).toList();
    int order = condition.order();
    double[] result = new double[frame.samples.size()];
    for (int i = 0; i < result.length; i++) {
      result[i] = at(entries.get(0), i);
      if (condition.kind() == Condition.Kind.ZERO) {
        result[i] = Math.abs(result[i]);
      } else if (condition.kind() == Condition.Kind.SEMIDEFINITE) {
        double[][] matrix = new double[order][order];
        for (int k = 0; k < entries.size(); k++) {
          matrix[k / order][k % order] = at(entries.get(k), i);
        }
        result[i] = -Spectrum.of(matrix).smallest();
      }
    }
    return result;
  }

  private static double at(double[] values, int scenario) {
    return values[values.length == 1 ? 0 : scenario];
  }

  private Frame frame(Samples samples) {
    return frames.computeIfAbsent(samples, Frame::new);
  }

  private Frame distribution(long bits) {
    return frame(world.distributions().apply(Long.numberOfTrailingZeros(bits)));
  }

  private Frame extremes(long bits) {
    return frame(world.extremes().apply(Long.numberOfTrailingZeros(bits)));
  }

  private double[] compute(Term term, Frame scenarios) {
    if (term instanceof Noise noise) {
      double[][] columns = scenarios.samples.columns();
      // At the centre, no distance has been moved.
      return noise.component() < columns.length ? columns[noise.component()] : new double[1];
    } else if (term instanceof Decision decision) {
      return bySample(world.decisions()[decision.index()], scenarios.samples);
    } else if (term instanceof Local local) {
      return bySample(Objects.requireNonNull(locals.get(local)), scenarios.samples);
    }
    Frame frame = term.free() == 0 ? root : scenarios;
    if (frame.moves != moves) {
      frame.moving.clear();
      frame.moves = moves;
    }
    Map<Term, double[]> cache = term.hasLocals() ? frame.moving : frame.steady;
    double[] values = cache.get(term);
    if (values == null) {
      values = derive(term, frame);
      cache.put(term, values);
    }
    return values;
  }

  private static double[] bySample(double[] values, Samples samples) {
    int[] origins = samples.origins();
    return values.length == 1 || origins == null ? values : Vectors.select(values, origins);
  }

  private double[] derive(Term term, Frame frame) {
    if (term instanceof Sum sum) {
      double[] steady = frame.steadyParts.get(sum);
      if (steady == null) {
        steady = add(sum, item -> !item.hasLocals(), new double[] {sum.constant()}, frame);
        frame.steadyParts.put(sum, steady);
      }
      return sum.hasLocals() ? add(sum, Term::hasLocals, steady.clone(), frame) : steady;
    } else if (term instanceof Product product) {
      return accumulate(
          new double[1], 1, compute(product.factor(), frame), compute(product.other(), frame));
    } else if (term instanceof Call call) {
      return call.atom() == NonConvex.INDICATOR ? indicator(call, frame) : apply(call, frame);
    } else if (term instanceof Expectation expectation) {
      return new double[] {mean(expectation) + world.shifts().getOrDefault(term.source(), 0.0)};
    } else if (term instanceof Measure measure) {
      return measure(measure, frame);
    } else if (term instanceof Minimum minimum) {
      return minima(minimum, frame);
    }
    return new double[] {world.solver().value(term, world)};
  }

  /** Each comparison holds to its own resolution, so a tie at the true solution counts. */
  private double[] indicator(Call call, Frame frame) {
    Resolution resolution = new Resolution(this, frame.samples, world.precision());
    double[] holds = Vectors.filled(frame.samples.size(), 1);
    for (Term excess : call.children()) {
      double[] values = compute(excess, frame);
      double[] errors = resolution.of(excess);
      Arrays.setAll(holds, i -> at(values, i) <= errors[i] ? holds[i] : 0);
    }
    return holds;
  }

  /** One line search finds a root or a free minimum in one variable. The rest take a program. */
  private double[] minima(Minimum minimum, Frame frame) {
    boolean pointwise = minimum.free() != 0;
    OptionalDouble found = pointwise ? OptionalDouble.empty() : restoring(() -> shortfall(minimum));
    if (found.isPresent()) {
      return new double[] {found.getAsDouble()};
    }
    if (minimum.variables().size() > 1 || !minimum.conditions().isEmpty()) {
      Optional<double[]> solved = world.solver().minima(minimum, locals, frame.samples, world);
      if (solved.isPresent()) {
        return solved.get();
      }
    }
    double[] values = new double[frame.samples.size()];
    Arrays.setAll(
        values,
        i -> minimize(minimum, pointwise ? new Frame(frame.samples.select(new int[] {i})) : root));
    return values;
  }

  /** Does work that moves local variables, and puts them back. */
  private <T> T restoring(Supplier<T> work) {
    Map<Local, double[]> outer = new HashMap<>(locals);
    T result = work.get();
    bind(outer);
    return result;
  }

  /** Adds the chosen items to the total, in place unless the total must grow. */
  private double[] add(Sum sum, Predicate<Term> chosen, double[] total, Frame frame) {
    double[] one = {1};
    for (int k = 0; k < sum.size(); k++) {
      Term item = sum.item(k);
      if (!chosen.test(item)) {
        continue;
      }
      total =
          item instanceof Product product
              ? accumulate(
                  total,
                  sum.coefficient(k),
                  compute(product.factor(), frame),
                  compute(product.other(), frame))
              : accumulate(total, sum.coefficient(k), compute(item, frame), one);
    }
    return total;
  }

  /** total + weight·a·b. */
  private static double[] accumulate(double[] total, double weight, double[] a, double[] b) {
    int n = Math.max(a.length, b.length);
    double[] result = total.length < n ? Vectors.filled(n, total[0]) : total;
    if (a.length == result.length && b.length == 1) {
      Vectors.addTo(result, weight * b[0], a);
    } else {
      for (int i = 0; i < result.length; i++) {
        result[i] += weight * at(a, i) * at(b, i);
      }
    }
    return result;
  }

  private double[] apply(Call call, Frame frame) {
    double[][] columns = new double[call.children().size()][];
    int n = 1;
    for (int k = 0; k < columns.length; k++) {
      columns[k] = compute(call.children().get(k), frame);
      n = Math.max(n, columns[k].length);
    }
    double[] arguments = new double[columns.length];
    double[] values = new double[n];
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < columns.length; k++) {
        arguments[k] = at(columns[k], i);
      }
      values[i] = call.atom().value(arguments);
    }
    return values;
  }

  private double mean(Expectation expectation) {
    Frame frame = distribution(expectation.measured());
    double[] values = compute(expectation.body(), frame);
    double[] weights = frame.samples.weights();
    double mean = 0;
    for (int i = 0; i < weights.length; i++) {
      mean += weights[i] == 0 ? 0 : weights[i] * at(values, i);
    }
    return mean;
  }

  private double[] measure(Measure measure, Frame frame) {
    var closedForm = measure.traits().closedForm();
    if (closedForm == null || !world.shifts().isEmpty()) {
      return compute(measure.body(), frame);
    }
    Samples samples = samples(measure);
    return new double[] {
      closedForm.applyAsDouble(values(measure.loss(), samples), samples.weights())
    };
  }

  /** The minimum: of one scenario, whose frame is given, or else of all. */
  private double minimize(Minimum minimum, Frame frame) {
    Rank best = restoring(() -> search(minimum, minimum.variables(), frame));
    return best.violation() > 0 ? Double.POSITIVE_INFINITY : best.value();
  }

  /** The least t that meets one inequality is a root. */
  private OptionalDouble shortfall(Minimum minimum) {
    Local t = minimum.variables().get(0);
    if (minimum.variables().size() > 1
        || !minimum.body().equals(t)
        || minimum.conditions().size() != 1
        || minimum.conditions().get(0).kind() != Condition.Kind.NONPOSITIVE) {
      return OptionalDouble.empty();
    }
    double start = start(t, root);
    return LineSearch.leastFeasible(
        x -> {
          world.solver().poll();
          return bind(Map.of(t, new double[] {x})).value(minimum.conditions().get(0).term());
        },
        start,
        step(start));
  }

  private double start(Local variable, Frame frame) {
    return at(bySample(world.starts().getOrDefault(variable, new double[1]), frame.samples), 0);
  }

  private static double step(double start) {
    return start == 0 ? 1 : SearchTolerances.STANDARD.firstStep() * Math.abs(start);
  }

  private Rank search(Minimum minimum, List<Local> open, Frame frame) {
    boolean pointwise = minimum.free() != 0;
    if (open.isEmpty()) {
      double violation = 0;
      for (Condition condition : minimum.conditions()) {
        double slack =
            condition.kind() == Condition.Kind.NONPOSITIVE
                ? 0
                : SearchTolerances.STANDARD.equality();
        violation =
            Math.max(
                violation,
                (pointwise ? violations(condition, frame)[0] : violation(condition)) - slack);
      }
      if (violation > 0) {
        return new Rank(violation, 0);
      }
      return new Rank(
          violation, pointwise ? compute(minimum.body(), frame)[0] : value(minimum.body()));
    }
    Local variable = open.get(0);
    double start = start(variable, frame);
    return LineSearch.minimum(
        x -> {
          world.solver().poll();
          bind(Map.of(variable, new double[] {x}));
          return search(minimum, open.subList(1, open.size()), frame);
        },
        start,
        step(start));
  }
}
