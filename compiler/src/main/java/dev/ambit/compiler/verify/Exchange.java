package dev.ambit.compiler.verify;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.evaluate.Evaluator;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.model.Variable;
import dev.ambit.compiler.solve.SideSolves;
import dev.ambit.solver.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * Brackets the least value of a semi-infinite task by cutting planes: the oracles give the worst
 * case at a point and members that attain it, and the nominal model against all members so far
 * gives a lower bound and the next point.
 */
final class Exchange {
  private static final VerifyTolerances TOLERANCES = VerifyTolerances.STANDARD;
  private static final int MOST_ROUNDS = 60;
  private static final int MOST_CHOICES = 8;

  /**
   * Where the oracles are asked, as shares of the way from the best point to the nominal optimum.
   * If the best point is optimal, a member found just beside it cuts the nominal optimum off, by
   * convexity, and is nearly tight where it matters.
   */
  private static final double[] STEPS = {0.01, 0.3, 1};

  private final SemiInfinite problem;
  private final NominalModel.Scope scope;
  private final Map<Supremum, Oracle> oracles;
  private final SideSolves solves;
  private final World world;
  private final Sizes sizes;
  private final Map<Supremum, List<Member>> members = new LinkedHashMap<>();
  private Bracket bracket = Bracket.UNKNOWN;
  private double[][] best;
  private Status lastStatus = Status.OPTIMAL;

  private Exchange(
      SemiInfinite problem,
      NominalModel.Scope scope,
      Map<Supremum, Oracle> oracles,
      Setting setting) {
    this.problem = problem;
    this.scope = scope;
    this.oracles = oracles;
    solves = setting.solves();
    world = setting.world();
    sizes = new Sizes(problem, world, setting.unit());
    best = problem.start(world);
    problem.suprema().forEach(supremum -> members.put(supremum, new ArrayList<>()));
  }

  /**
   * Works until the bounds meet, or are enough. A supremum that is the least of several makes the
   * task the least of several, one for each choice.
   */
  static Bracket bracket(
      Supplier<SemiInfinite> task,
      NominalModel.Scope scope,
      Setting setting,
      Predicate<Bracket> enough) {
    List<Bracket> brackets = new ArrayList<>();
    Optional<String> obstacle =
        Obstacle.in(
            () -> {
              SemiInfinite problem = task.get();
              for (Map<Supremum, Oracle> choice : choices(problem, setting.solves())) {
                Exchange exchange = new Exchange(problem, scope, choice, setting);
                Optional<String> inTheWay = Obstacle.in(() -> exchange.run(setting, enough));
                brackets.add(exchange.bracket.blocked(inTheWay));
              }
            });
    return brackets.stream().reduce(Bracket::min).orElse(Bracket.UNKNOWN).blocked(obstacle);
  }

  private static List<Map<Supremum, Oracle>> choices(SemiInfinite problem, SideSolves solves) {
    List<Map<Supremum, Oracle>> choices = new ArrayList<>(List.of(new LinkedHashMap<>()));
    for (Supremum supremum : problem.suprema()) {
      List<Oracle> own = Oracles.of(supremum, solves);
      for (Map<Supremum, Oracle> choice : List.copyOf(choices)) {
        for (Oracle other : own.subList(1, own.size())) {
          choices.add(new LinkedHashMap<>(choice));
          choices.get(choices.size() - 1).put(supremum, other);
        }
        choice.put(supremum, own.get(0));
      }
      if (choices.size() > MOST_CHOICES) {
        throw new Obstacle("too many losses may be capped by a support");
      }
    }
    return choices;
  }

  private void run(Setting setting, Predicate<Bracket> enough) {
    if (!problem.opened().stream().allMatch(opened -> world.starts().containsKey(opened.local()))) {
      startAtCentres();
    }
    Map<Supremum, Reply> first = ask(best);
    first.forEach((supremum, reply) -> seed(supremum, reply, setting.hints(supremum)));
    bracket = bracket.sized(sizes.of(problem.cost(), best, latest(first)));
    best = bounded(best, first);
    consider(best, first);
    if (scope == NominalModel.Scope.AT_DECISION && problem.opened().isEmpty()) {
      // Nothing is left to choose, so the best members attain the lower bound.
      if (problem.conditions().isEmpty()) {
        bracket = bracket.raised(new Evaluator(world.with(attained(best))).value(problem.cost()));
      }
      return;
    }
    for (int round = 0; !isOver(enough); round++) {
      if (round == MOST_ROUNDS) {
        throw new Obstacle(MOST_ROUNDS + " rounds of cutting planes did not close the gap");
      }
      double[][] optimum = nominalOptimum();
      if (!isOver(enough) && !cutOff(optimum) && !isOver(enough)) {
        throw lastStatus == Status.OPTIMAL
            ? new Obstacle("no further member of the set was found that narrows the gap")
            : Obstacle.unsolved("the nominal model", lastStatus);
      }
    }
  }

  private boolean isOver(Predicate<Bracket> enough) {
    return bracket.isWithin(TOLERANCES.gap()) || enough.test(bracket);
  }

  /** Without the solver's values for {@code min over}, those that are best at the centres. */
  private void startAtCentres() {
    members.forEach(
        (supremum, own) ->
            supremum
                .random()
                .set()
                .nominal()
                .flatMap(centre -> Setting.member(supremum, centre))
                .ifPresent(own::add));
    if (members.values().stream().noneMatch(List::isEmpty)) {
      best = nominal().solve(solves).decisions().orElse(best);
    }
    // They served for a start. A centre need not be open to every oracle.
    members.values().forEach(List::clear);
  }

  /**
   * A hint that passes a proved bound is in the set only within the test's tolerance. One that is
   * as bad as the oracle's member stands for it, since two rows that are nearly one stall a solver.
   */
  private void seed(Supremum supremum, Reply reply, List<Member> hints) {
    List<Member> own = Objects.requireNonNull(members.get(supremum));
    double covered = Double.NEGATIVE_INFINITY;
    for (Member hint : hints) {
      double slack = TOLERANCES.gap() * sizes.of(supremum.variable(), best, Map.of(supremum, hint));
      double value = value(supremum, hint, best);
      if (!reply.proved() || value <= reply.bound() + slack) {
        own.add(hint);
        covered = Math.max(covered, value + slack);
      }
    }
    if (reply.member().isPresent() && value(supremum, reply.member().get(), best) > covered) {
      own.add(reply.member().get());
    }
    // A scenario that no member weighs would leave its loss in the nominal model without a price.
    supremum
        .random()
        .set()
        .scenarios()
        .filter(centre -> solves.isMember(supremum.random(), centre))
        .flatMap(centre -> Setting.member(supremum, centre))
        .ifPresent(own::add);
  }

  private NominalModel nominal() {
    return new NominalModel(problem, scope, best, members);
  }

  private double[][] nominalOptimum() {
    SideSolves.Nominal answer = nominal().solve(solves);
    if (answer.status() == Status.OPTIMAL) {
      bracket = bracket.raised(answer.bound());
    } else if (answer.decisions().isEmpty() && answer.status() != Status.INFEASIBLE) {
      answer = nominal().confined(sizes).solve(solves);
    }
    Status status = answer.status();
    lastStatus = status;
    return answer.decisions().orElseThrow(() -> Obstacle.unsolved("the nominal model", status));
  }

  /** Adds members under which the nominal optimum is worse than it seemed, if there are any. */
  private boolean cutOff(double[][] optimum) {
    double[][] from = best;
    double[][] seemed = attained(optimum);
    boolean whole =
        scope == NominalModel.Scope.ALL_DECISIONS
            && problem.model().variables().stream().anyMatch(Variable::integer);
    boolean cut = false;
    for (double step : STEPS) {
      double[][] point = new double[from.length][];
      Arrays.setAll(
          point, j -> Vectors.plus(optimum[j], 1 - step, Vectors.plus(from[j], -1, optimum[j])));
      Map<Supremum, Reply> replies = new LinkedHashMap<>();
      // Away from the answer a loss may overflow, and the nearer steps still serve.
      if (Obstacle.in(() -> replies.putAll(ask(point))).isPresent()) {
        continue;
      }
      if (step == 1 || !whole) {
        consider(bounded(point, replies), replies);
      }
      for (Map.Entry<Supremum, Member> found : latest(replies).entrySet()) {
        int index = found.getKey().variable().index();
        double value = value(found.getKey(), found.getValue(), optimum);
        if (value > Math.max(seemed[index][0], optimum[index][0])) {
          Objects.requireNonNull(members.get(found.getKey())).add(found.getValue());
          cut = true;
        }
      }
    }
    return cut;
  }

  private Map<Supremum, Reply> ask(double[][] point) {
    Map<Supremum, Reply> replies = new LinkedHashMap<>();
    oracles.forEach(
        (supremum, oracle) -> {
          solves.poll();
          replies.put(
              supremum,
              oracle.worst(new FixedLoss(problem.fork(), supremum.loss(), world.with(point))));
        });
    return replies;
  }

  private static Map<Supremum, Member> latest(Map<Supremum, Reply> replies) {
    Map<Supremum, Member> latest = new LinkedHashMap<>();
    replies.forEach(
        (supremum, reply) -> reply.member().ifPresent(member -> latest.put(supremum, member)));
    return latest;
  }

  private double value(Supremum supremum, Member member, double[][] point) {
    return member.value(new Evaluator(world.with(point)).values(supremum.loss(), member.points()));
  }

  /** The most that the members so far attain. */
  private double attained(Supremum supremum, double[][] point) {
    return Objects.requireNonNull(members.get(supremum)).stream()
        .mapToDouble(member -> value(supremum, member, point))
        .max()
        .orElse(Double.NEGATIVE_INFINITY);
  }

  private double[][] attained(double[][] point) {
    return with(point, supremum -> attained(supremum, point));
  }

  /** The point with the oracles' bounds. A search is never believed below a known member. */
  private double[][] bounded(double[][] point, Map<Supremum, Reply> replies) {
    return with(
        point,
        supremum -> {
          Reply reply = Objects.requireNonNull(replies.get(supremum));
          return reply.proved()
              ? reply.bound()
              : Math.max(reply.bound(), attained(supremum, point));
        });
  }

  private double[][] with(double[][] point, ToDoubleFunction<Supremum> value) {
    double[][] filled = point.clone();
    for (Supremum supremum : problem.suprema()) {
      filled[supremum.variable().index()] = new double[] {value.applyAsDouble(supremum)};
    }
    return filled;
  }

  /** A point that meets every condition in the worst case gives an upper bound. */
  private void consider(double[][] point, Map<Supremum, Reply> replies) {
    Evaluator evaluator = new Evaluator(world.with(point));
    Map<Supremum, Member> worst = latest(replies);
    BiPredicate<SemiInfinite.Row, Double> holds =
        (row, share) -> {
          double excess = evaluator.value(row.excess());
          return excess <= 0 || excess <= share * sizes.of(row.excess(), point, worst);
        };
    double cost = evaluator.value(problem.cost());
    if (replies.values().stream().anyMatch(reply -> Double.isInfinite(reply.bound()))) {
      bracket =
          bracket.upper() < Double.POSITIVE_INFINITY
              ? bracket
              : bracket.blocked(
                  Optional.of("a supremum is infinite at the decision as it is rounded"));
    } else if (cost < bracket.upper()
        && problem.rows().stream().allMatch(row -> holds.test(row, TOLERANCES.feasibility()))
        && problem.conditions().stream().allMatch(row -> holds.test(row, TOLERANCES.condition()))) {
      bracket = bracket.lowered(cost, replies.values().stream().allMatch(Reply::proved));
      best = point;
    }
  }
}
