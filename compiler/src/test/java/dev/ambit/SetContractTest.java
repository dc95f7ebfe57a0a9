package dev.ambit;

import static dev.ambit.Models.optimal;
import static dev.ambit.Models.returns;
import static dev.ambit.Models.value;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ambit.ListedSet.Clause;
import dev.ambit.compiler.model.AmbiguitySet;
import dev.ambit.compiler.model.CheckedModel;
import dev.ambit.compiler.solve.Internals;
import dev.ambit.compiler.source.Input;
import dev.ambit.data.Table;
import dev.ambit.diagnostic.ModelException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What must hold of every set in {@link ListedSet#ALL}, under the measures that it takes. */
class SetContractTest {
  private static final double SLACK = 2e-7;

  private static final List<String> KINKED =
      List.of(
          "E(L)",
          "cvar(L, 0.8)",
          "0.5 * E(L) + 0.5 * cvar(L, 0.6)",
          "oce(L, z -> max(0.2 * z, z, 3 * z - 0.1 * U))");
  private static final List<String> SHORTFALLS =
      List.of("expectile(L, 0.8)", "shortfall(L, z -> max(z, 4 * z - 0.1 * U))");
  private static final List<String> SMOOTH =
      List.of(
          "entropic(L, 5 / U)",
          "evar(L, 0.6)",
          "E(L) + std(L)",
          "E(L) + 5 * variance(L) / U",
          "oce(L, z -> pos(U + 5 * z)^2 / (10 * U) - 0.1 * U)");

  /** A set with one seed, which draws the data and a measure that moves one for one with cash. */
  record Trial(ListedSet set, long seed) {
    double[][] data(int rows) {
      return returns(seed, rows, 3);
    }

    /** The first, in a shuffled order, that the set takes. Every set must take the kinked ones. */
    String measure() {
      List<String> measures =
          new ArrayList<>(Stream.of(KINKED, SHORTFALLS, SMOOTH).flatMap(List::stream).toList());
      Collections.shuffle(measures, new Random(seed));
      return measures.stream()
          .filter(measure -> KINKED.contains(measure) || takes(measure))
          .findFirst()
          .orElseThrow();
    }

    private boolean takes(String measure) {
      try {
        set.portfolio(measure, data(5)).check();
        return true;
      } catch (ModelException refused) {
        return false;
      }
    }

    Model model() {
      return set.portfolio(measure(), data(12));
    }
  }

  private static Stream<Trial> trials(int each, long salt, Clause... clauses) {
    Random seeds = new Random(Long.getLong("ambit.seed", 0) + salt);
    return ListedSet.ALL.stream()
        .filter(set -> Collections.disjoint(set.exempt(), List.of(clauses)))
        .flatMap(set -> seeds.longs(each).mapToObj(seed -> new Trial(set, seed)));
  }

  static Stream<Trial> all() {
    return trials(2, 1);
  }

  static Stream<Trial> many() {
    return trials(4, 2);
  }

  static Stream<Trial> centred() {
    return trials(2, 3, Clause.CENTRE);
  }

  static Stream<Trial> growing() {
    return trials(2, 4, Clause.GROWTH);
  }

  static Stream<Trial> bounded() {
    return trials(1, 5, Clause.BOUNDARY);
  }

  static Stream<Trial> saddles() {
    return trials(1, 6, Clause.SADDLE_POINT);
  }

  static Stream<Trial> unconditional() {
    return trials(1, 7)
        .filter(
            trial ->
                !trial.set().text().contains(" where ")
                    && checked(trial, "E(L)", 1).randomVariables().get(0).support().isEverything());
  }

  private static CheckedModel checked(Trial trial, String objective, double size) {
    double[][] data = trial.data(12);
    return Internals.check(
        trial.set().portfolio(objective, data).text(),
        Map.of("R", new Input.Rows(Table.of(data)), "size", new Input.Scalar(size)));
  }

  private static Stream<Class<?>> implementations(Class<?> type) {
    return type.isSealed()
        ? Arrays.stream(type.getPermittedSubclasses()).flatMap(SetContractTest::implementations)
        : Stream.of(type);
  }

  @Test
  void everyKindOfSetIsListed() {
    assertEquals(
        implementations(AmbiguitySet.class).collect(Collectors.toSet()),
        all()
            .map(trial -> checked(trial, "E(L)", 1).randomVariables().get(0).set().getClass())
            .collect(Collectors.toSet()));
  }

  @ParameterizedTest
  @MethodSource("growing")
  void theValueRisesWithTheSize(Trial trial) {
    Model model = trial.model();
    double small = value(model.with("size", 0.1));
    double middle = value(model.with("size", 0.4));
    assertTrue(small <= middle + SLACK);
    assertTrue(middle <= value(model.with("size", 2)) + SLACK);
    // A set may fix the mean, and a finite one may have reached the worst tail, but not both.
    Model tail = trial.set().portfolio("E(L) + cvar(L, 0.8)", trial.data(12));
    assertTrue(value(tail.with("size", 0.1)) + 1e-6 < value(tail.with("size", 0.4)));
  }

  @ParameterizedTest
  @MethodSource("centred")
  void aTinySetIsNearlyItsCentre(Trial trial) {
    double nominal = value(Models.portfolio("centre", trial.measure(), trial.data(12)));
    double tiny = value(trial.model().with("size", 2e-4));
    assertEquals(nominal, value(trial.model().with("size", 0)), SLACK);
    assertEquals(nominal, tiny, 2e-4);
    assertTrue(nominal <= tiny + SLACK);
  }

  @ParameterizedTest
  @MethodSource("unconditional")
  void theValueFallsWithATighterSupport(Trial trial) {
    String measure = KINKED.get(Math.floorMod(trial.seed(), KINKED.size()));
    double previous = Double.POSITIVE_INFINITY;
    for (String support :
        List.of("", " where r >= -0.6", " where r >= -0.31", " where r >= -0.31, norm(r) <= 0.7")) {
      ListedSet cut = new ListedSet("", trial.set().text() + support, Set.of());
      double next = value(cut.portfolio(measure, trial.data(10)).with("size", 10));
      assertTrue(next <= previous + SLACK, support);
      previous = next;
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void cashShiftsTheValue(Trial trial) {
    Model model = trial.model();
    assertEquals(value(model) + 0.7, value(model.with("cash", 0.7)), 10 * SLACK);
  }

  @ParameterizedTest
  @MethodSource("all")
  void theOrderOfTheRowsDoesNotMatter(Trial trial) {
    double[][] shuffled = trial.data(12);
    Collections.shuffle(Arrays.asList(shuffled), new Random(trial.seed()));
    assertEquals(value(trial.model()), value(trial.model().with("R", shuffled)), SLACK);
  }

  @ParameterizedTest
  @MethodSource("all")
  void aMeasureAddedToItselfDoubles(Trial trial) {
    String measure = "(" + trial.measure() + ")";
    Model halves =
        trial.set().portfolio("0.5 * " + measure + " + 0.5 * " + measure, trial.data(12));
    assertEquals(value(trial.model()), value(halves), SLACK);
  }

  /** The repeat is nudged, so that it is two samples and is not merged into the weight. */
  @ParameterizedTest
  @MethodSource("centred")
  void aRepeatedRowIsAWeight(Trial trial) {
    double[][] data = trial.data(8);
    double[][] repeated = Arrays.copyOf(data, 10);
    repeated[8] = data[0];
    repeated[9] = data[3].clone();
    repeated[9][0] += 1e-12;
    Model model = trial.model();
    assertEquals(
        value(model.with("R", data).with("weights", new double[] {2, 1, 1, 2, 1, 1, 1, 1})),
        value(model.with("R", repeated)),
        SLACK);
  }

  /** The small square makes the decision unique. */
  @ParameterizedTest
  @MethodSource("many")
  void unitsDoNotChangeTheDecision(Trial trial) {
    Model model = trial.set().portfolio(trial.measure() + " + 0.02 * U * sum(x^2)", trial.data(12));
    double unit = Math.pow(10, Math.floorMod(trial.seed(), 11) - 4);
    Solution plain = optimal(model);
    Solution scaled = optimal(model.with("U", unit));
    assertEquals(
        plain.objective().orElseThrow(), scaled.objective().orElseThrow() / unit, 5 * SLACK);
    assertArrayEquals(plain.vector("x"), scaled.vector("x"), 2e-3);
  }

  @ParameterizedTest
  @MethodSource("saddles")
  void theDecisionIsBestUnderItsWorstCase(Trial trial) {
    String objective = "E(L) + cvar(L, 0.7)";
    Solution robust = optimal(trial.set().portfolio(objective, trial.data(30)));
    WorstCase worst = robust.worstCase().get(0);
    Model nominal =
        Models.portfolio("centre", objective, worst.points().toArray())
            .with("weights", worst.probabilities());
    assertEquals(robust.objective().orElseThrow(), value(nominal), 2e-5);
  }

  @ParameterizedTest
  @MethodSource("bounded")
  void theWorstCaseOfALargerSetIsNoMember(Trial trial) {
    String objective = "E(pos(L + 0.02))";
    CheckedModel larger = checked(trial, objective, 0.3);
    assertTrue(Internals.isMember(larger, larger));
    assertFalse(Internals.isMember(larger, checked(trial, objective, 0.29)));
  }

  /** Outside a measure the loss takes its largest value, here on a box that holds every set. */
  @ParameterizedTest
  @MethodSource("unconditional")
  void theSupremumLiesBetweenTheMeanAndTheWorstCorner(Trial trial) {
    ListedSet boxed = new ListedSet("", trial.set().text() + " where abs(r) <= 0.5", Set.of());
    double supremum = value(boxed.portfolio("L", trial.data(12)));
    assertTrue(value(boxed.portfolio("E(L)", trial.data(12))) <= supremum + SLACK);
    assertTrue(supremum <= 0.5 + SLACK);
  }

  static Stream<String> piecewiseLinear() {
    return Stream.concat(KINKED.stream(), SHORTFALLS.stream());
  }

  @ParameterizedTest
  @MethodSource("piecewiseLinear")
  void aWassersteinBallShrinksAsItsOrderRises(String measure) {
    for (String support : List.of("", " where r >= -0.35")) {
      double previous = Double.POSITIVE_INFINITY;
      for (String order : List.of("1", "1.5", "2", "4", "inf")) {
        String set = "wasserstein(centre, 0.05, order = " + order + ")" + support;
        double next = value(Models.portfolio(set, measure, returns(measure.hashCode(), 10, 3)));
        assertTrue(next <= previous + SLACK, order);
        previous = next;
      }
    }
  }
}
