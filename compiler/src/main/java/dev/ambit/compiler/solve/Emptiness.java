package dev.ambit.compiler.solve;

import dev.ambit.compiler.Fault;
import dev.ambit.compiler.Words;
import dev.ambit.compiler.ambiguity.RowGeneration;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Support;
import dev.ambit.compiler.term.Condition;
import dev.ambit.compiler.term.Terms;
import dev.ambit.diagnostic.ModelException;
import dev.ambit.solver.Status;
import dev.ambit.syntax.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Refuses an empty ambiguity set, over which every worst case would be as good as one likes. */
record Emptiness(CheckedModel model, SolveContext context) {
  /** Throws {@link Stopped} if it cannot tell in time. */
  void require(RandomVariable random) {
    if (!isEmpty(random, model.terms().fork())) {
      return;
    }
    List<Span> needed =
        new ArrayList<>(
            Stream.concat(random.support().conditions().stream(), random.moments().stream())
                .map(Condition::site)
                .distinct()
                .toList());
    for (Span site : List.copyOf(needed)) {
      Terms terms = model.terms().fork();
      List<Span> others = needed.stream().filter(other -> !other.equals(site)).toList();
      if (isEmpty(only(random, others, terms), terms)) {
        needed.remove(site);
      }
    }
    if (needed.isEmpty()) {
      Fault fault =
          new Fault(
              "the ambiguity set of "
                  + random.id().name()
                  + " is empty: no distribution on its points is within its radius",
              "raise the radius, or add the samples to the points");
      throw new ModelException(List.of(fault.diagnostic(random.span())));
    }
    String within = random.set().nominal().isEmpty() ? "no distribution" : "no distribution in it";
    Fault fault =
        new Fault(
            "the ambiguity set of "
                + random.id().name()
                + " is empty: "
                + within
                + " meets "
                + String.join(
                    " together with ",
                    needed.stream().map(site -> Words.clip(site.text())).toList()),
            "loosen " + (needed.size() == 1 ? "that condition" : "one of those conditions"));
    throw new ModelException(List.of(fault.diagnostic(random.span())));
  }

  private static RandomVariable only(RandomVariable random, List<Span> sites, Terms terms) {
    List<Condition> values =
        random.support().conditions().stream()
            .filter(condition -> sites.contains(condition.site()))
            .toList();
    return random.with(
        Support.of(values, random.id().size(), terms),
        random.moments().stream().filter(condition -> sites.contains(condition.site())).toList());
  }

  private boolean isEmpty(RandomVariable random, Terms terms) {
    return switch (random.set().accept(new EvidentEmptiness(random, context.tolerances()))) {
      case EMPTY -> true;
      case NONEMPTY -> false;
      case OPEN -> {
        CheckedModel probe =
            model.evaluating(terms, terms.number(0), random.span(), List.of(random));
        Task task = new Task(probe, Task.Goal.MEMBERSHIP);
        Attempt attempt = context.decisive().solve(task, RowGeneration.EAGER);
        Stopped.check(attempt.reason());
        yield attempt.status() == Status.UNBOUNDED;
      }
    };
  }
}
