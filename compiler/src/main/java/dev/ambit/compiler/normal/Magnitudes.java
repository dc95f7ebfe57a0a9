package dev.ambit.compiler.normal;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.term.Term;
import dev.ambit.compiler.term.Terms;
import dev.ambit.compiler.term.Walk;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The sizes of terms, given those of their variables. It is a guess that scales as they do. */
final class Magnitudes {
  private final DataSizes data;
  private final ToDoubleFunction<Term> variable;
  private final Map<Term, Double> known = new HashMap<>();

  Magnitudes(DataSizes data, ToDoubleFunction<Term> variable) {
    this.data = data;
    this.variable = variable;
  }

  double of(Term term) {
    if (term instanceof Term.Decision || term instanceof Term.Local) {
      return variable.applyAsDouble(term);
    }
    Double size = known.get(term);
    if (size == null) {
      size = DataSizes.isData(term) ? Vectors.rootMeanSquare(data.values(term)) : derive(term);
      size = Double.isFinite(size) ? size : 0;
      known.put(term, size);
    }
    return size;
  }

  /** With the part that the origins of its decisions give it, which {@link #of} leaves to a sum. */
  double whole(Term term) {
    return term instanceof Term.Sum || !term.decided() ? of(term) : derive(Terms.asSum(term));
  }

  /** The size of what a minimum's variables are compared with. */
  private double level(Term.Minimum minimum) {
    double size = 0;
    for (Term.Sum sum : Walk.find(Term.Sum.class, minimum.children(), Term::hasLocals)) {
      for (Term.Local local : minimum.variables()) {
        int k = sum.children().indexOf(local);
        size = k < 0 ? size : Math.max(size, of(sum) / Math.abs(sum.coefficient(k)));
      }
    }
    return size;
  }

  private double derive(Term term) {
    if (term instanceof Term.Sum sum) {
      double size = Vectors.rootMeanSquare(data.part(sum));
      for (int k = 0; k < sum.size(); k++) {
        size =
            DataSizes.isData(sum.item(k))
                ? size
                : Math.max(size, Math.abs(sum.coefficient(k)) * of(sum.item(k)));
      }
      return size;
    } else if (term instanceof Term.Product product) {
      return of(product.factor()) * of(product.other());
    } else if (term instanceof Term.Call call) {
      return call.atom().magnitude(call.children().stream().mapToDouble(this::whole).toArray());
    } else if (term instanceof Term.Minimum minimum && of(minimum.body()) == 0) {
      return level(minimum);
    }
    return whole(term.children().get(0));
  }
}
