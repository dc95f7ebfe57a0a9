package dev.ambit.compiler.solve;

import dev.ambit.compiler.Fault;
import dev.ambit.compiler.Words;
import dev.ambit.compiler.model.AmbiguitySet;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.model.RandomVariable;
import dev.ambit.compiler.model.Support;
import dev.ambit.compiler.term.Condition;
import dev.ambit.diagnostic.ModelException;
import dev.ambit.solver.SolverOptions;
import dev.ambit.solver.Status;
import dev.ambit.syntax.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Refuses an empty ambiguity set, over which every worst case would be as good as one likes. */
record Emptiness(CheckedModel model, SolverOptions options) {
  void require(RandomVariable random) {
    if (!isEmpty(random)) {
      return;
    }
    List<Span> needed =
        new ArrayList<>(
            Stream.concat(random.support().conditions().stream(), random.moments().stream())
                .map(Condition::site)
                .distinct()
                .toList());
    for (Span site : List.copyOf(needed)) {
      if (isEmpty(only(random, needed.stream().filter(other -> !other.equals(site)).toList()))) {
        needed.remove(site);
      }
    }
    String within =
        random.set() instanceof AmbiguitySet.Unrestricted
            ? "no distribution"
            : "no distribution in it";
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

  private RandomVariable only(RandomVariable random, List<Span> sites) {
    List<Condition> values =
        random.support().conditions().stream()
            .filter(condition -> sites.contains(condition.site()))
            .toList();
    return random.with(
        Support.of(values, random.id().size(), model.terms()),
        random.moments().stream().filter(condition -> sites.contains(condition.site())).toList());
  }

  private boolean isEmpty(RandomVariable random) {
    if (random.set() instanceof AmbiguitySet.Centred centred) {
      boolean aroundLoss = centred instanceof AmbiguitySet.Ball ball && ball.decisionDependent();
      if (aroundLoss || Membership.moments(random.moments(), centred.centre()) <= 1e-9) {
        return false;
      }
      if (!random.ambiguous()) {
        return true;
      }
    } else if (boxIsTooSmall(random)) {
      return true;
    } else if (random.moments().isEmpty()
        && random.support().isBox()
        && (random.set() instanceof AmbiguitySet.Unrestricted || random.support().isEverything())) {
      return false;
    }
    CheckedModel probe = model.evaluating(model.terms().number(0), random.span(), List.of(random));
    return Engine.aside(options, false).solve(new Task(probe, Task.Goal.MEMBERSHIP), true).status()
        == Status.UNBOUNDED;
  }

  /**
   * On [a, b] a variance is at most (mean − a)(b − mean), which the relaxed covariance cannot see.
   */
  private static boolean boxIsTooSmall(RandomVariable random) {
    Support box = random.support();
    for (int j = 0; j < random.id().size(); j++) {
      int component = j;
      if (box.lower()[j] > box.upper()[j]) {
        return true;
      }
      if (random.set() instanceof AmbiguitySet.Moments moments && moments.exact()) {
        double variance =
            Arrays.stream(moments.factors())
                .mapToDouble(factor -> factor[component] * factor[component])
                .sum();
        double below = moments.mean()[j] - box.lower()[j];
        double above = box.upper()[j] - moments.mean()[j];
        if (variance > 0 && (below <= 0 || above <= 0 || variance > (1 + 1e-9) * below * above)) {
          return true;
        }
      }
    }
    return false;
  }
}
