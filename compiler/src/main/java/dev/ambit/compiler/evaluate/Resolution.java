package dev.ambit.compiler.evaluate;

import dev.ambit.compiler.Rounding;
import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.term.Term;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** How far a term's value may be off, given how far its leaves may be. First order, by scenario. */
public final class Resolution {
  private final Evaluator evaluator;
  private final Samples samples;
  private final ToDoubleFunction<Term> leaf;
  private final double share;
  private final Map<Term, double[]> known = new HashMap<>();

  /** The function gives the error of a component of the random variable. */
  public Resolution(Evaluator evaluator, Samples samples, ToDoubleFunction<Term> leaf) {
    this(evaluator, samples, leaf, Double.POSITIVE_INFINITY);
  }

  public Resolution(Evaluator evaluator, Samples samples, Precision decisions) {
    this(evaluator, samples, decisions::error, decisions.share());
  }

  private Resolution(
      Evaluator evaluator, Samples samples, ToDoubleFunction<Term> leaf, double share) {
    this.evaluator = evaluator;
    this.samples = samples;
    this.leaf = leaf;
    this.share = share;
  }

  /** The error at each sample. The array may not be changed. */
  public double[] of(Term term) {
    double[] errors = known.get(term);
    if (errors == null) {
      errors = derive(term);
      known.put(term, errors);
    }
    return errors;
  }

  private double[] sizes(Term term) {
    return Arrays.stream(evaluator.values(term, samples))
        .map(v -> Double.isFinite(v) ? Math.abs(v) : 0)
        .toArray();
  }

  private double[] derive(Term term) {
    double[] errors = new double[samples.size()];
    if (term instanceof Term.Sum sum) {
      Arrays.fill(errors, Rounding.STANDARD.entry() * Math.abs(sum.constant()));
      for (int k = 0; k < sum.size(); k++) {
        Vectors.addTo(errors, Math.abs(sum.coefficient(k)), of(sum.item(k)));
      }
      if (sum.free() != 0 && sum.decided() && Double.isFinite(share)) {
        holdToOwnTerms(sum, errors);
      }
    } else if (term instanceof Term.Product product) {
      for (int k = 0; k < 2; k++) {
        double[] size = evaluator.values(product.children().get(k), samples);
        double[] error = of(product.children().get(1 - k));
        for (int i = 0; i < errors.length; i++) {
          errors[i] += Math.abs(size[i]) * error[i];
        }
      }
    } else if (term instanceof Term.Call call) {
      return through(call);
    } else if (term instanceof Term.Expectation mean) {
      Samples distribution = evaluator.samples(mean);
      Arrays.fill(
          errors,
          Vectors.dot(
              new Resolution(evaluator, distribution, leaf, share).of(mean.body()),
              distribution.weights()));
    } else if (term.children().isEmpty()) {
      Arrays.fill(errors, leaf.applyAsDouble(term));
      Vectors.addTo(errors, Rounding.STANDARD.entry(), sizes(term));
    } else {
      Vectors.addTo(errors, Rounding.STANDARD.search(), sizes(term));
    }
    return errors;
  }

  /** Without data, the terms vanish with their decisions and give no measure. */
  private void holdToOwnTerms(Term.Sum sum, double[] errors) {
    double data = 0;
    double[] terms = Vectors.filled(errors.length, Math.abs(sum.constant()));
    for (int k = 0; k < sum.size(); k++) {
      double[] sizes = Vectors.scaled(sizes(sum.item(k)), Math.abs(sum.coefficient(k)));
      Vectors.addTo(terms, 1, sizes);
      data += sum.item(k).decided() ? 0 : Vectors.rootMeanSquare(sizes);
    }
    for (int i = 0; i < errors.length && data > 0; i++) {
      errors[i] = Math.min(errors[i], share * (data + terms[i]));
    }
  }

  /** The change when all arguments move away from 0, or all up, or all down, by their errors. */
  private double[] through(Term.Call call) {
    List<double[]> values =
        call.children().stream().map(child -> evaluator.values(child, samples)).toList();
    List<double[]> errors = call.children().stream().map(this::of).toList();
    double[] here = evaluator.values(call, samples);
    double[] result = new double[samples.size()];
    double[] moved = new double[values.size()];
    for (int i = 0; i < result.length; i++) {
      for (int way = -1; way <= 1; way++) {
        for (int k = 0; k < moved.length; k++) {
          double value = values.get(k)[i];
          moved[k] = value + (way == 0 ? Math.signum(value) : way) * errors.get(k)[i];
        }
        double change = Math.abs(call.atom().value(moved) - here[i]);
        result[i] = Double.isFinite(change) ? Math.max(result[i], change) : result[i];
      }
    }
    return result;
  }
}
