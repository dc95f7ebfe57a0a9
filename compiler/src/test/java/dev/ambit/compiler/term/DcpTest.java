package dev.ambit.compiler.term;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ambit.compiler.atom.Curvature;
import dev.ambit.compiler.atom.Exp;
import dev.ambit.compiler.atom.Log;
import dev.ambit.compiler.atom.LogSumExp;
import dev.ambit.compiler.atom.Norm;
import dev.ambit.compiler.atom.Power;
import dev.ambit.compiler.atom.Sign;
import dev.ambit.compiler.evaluate.Evaluator;
import dev.ambit.compiler.evaluate.World;
import dev.ambit.compiler.model.Samples;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The rules of convexity, against the textbook and against the values of random terms. */
class DcpTest {
  private final Terms terms = new Terms(term -> Sign.UNKNOWN);
  private final Term.Local x = terms.local(Sign.UNKNOWN, 0);
  private final Term.Local y = terms.local(Sign.NONNEGATIVE, 0);
  private final Dcp dcp = new Dcp(Term::hasLocals, true);

  private Term power(Term base, double exponent) {
    return terms.call(new Power(exponent), base);
  }

  private Term minus(Term term) {
    return terms.times(-1, term);
  }

  @Test
  void compositionsFollowMonotonicity() {
    assertEquals(Curvature.AFFINE, dcp.curvature(terms.plus(x, -2, y)));
    assertEquals(Curvature.CONVEX, dcp.curvature(terms.call(new Exp(), terms.abs(x))));
    assertEquals(Curvature.CONVEX, dcp.curvature(power(terms.pos(x), 2)));
    assertEquals(Curvature.CONVEX, dcp.curvature(power(power(y, 0.5), -1)));
    assertEquals(Curvature.CONCAVE, dcp.curvature(power(minus(terms.abs(x)), 0.5)));
    assertEquals(Curvature.UNKNOWN, dcp.curvature(terms.call(new Exp(), minus(terms.abs(x)))));
    assertEquals(Curvature.UNKNOWN, dcp.curvature(power(terms.plus(terms.abs(x), -1, y), 2)));
    assertEquals(Curvature.UNKNOWN, dcp.curvature(terms.plus(power(x, 2), 1, power(y, 0.5))));
    assertEquals(Curvature.UNKNOWN, dcp.curvature(terms.product(x, y)));
  }

  @Test
  void anOddPowerIsConvexOnlyWhereItsBaseCanBeKeptPositive() {
    assertEquals(Curvature.UNKNOWN, dcp.curvature(power(x, 3)));
    assertEquals(Curvature.CONVEX, dcp.curvature(power(y, 3)));
    assertEquals(Curvature.CONVEX, new Dcp(Term::hasLocals, false).curvature(power(x, 3)));
  }

  @Test
  void aMinimumMustBeJointlyConvex() {
    Term convex = terms.minimum(List.of(y), terms.abs(terms.plus(x, -1, y)), List.of(), false);
    Term bilinear = terms.minimum(List.of(y), terms.product(x, y), List.of(), false);
    assertEquals(Curvature.CONVEX, Dcp.in(x).curvature(convex));
    assertEquals(Curvature.UNKNOWN, Dcp.in(x).curvature(bilinear));
  }

  private Term draw(Random random, int depth) {
    if (depth == 0) {
      Term variable = random.nextBoolean() ? x : y;
      return terms
          .combine()
          .add(random.nextInt(3) - 1)
          .add(random.nextInt(3) == 0 ? -1 : 1, variable)
          .build();
    }
    Term a = draw(random, depth - 1);
    return switch (random.nextInt(11)) {
      case 0 -> terms.plus(a, random.nextGaussian(), draw(random, depth - 1));
      case 1 -> terms.max(List.of(a, draw(random, depth - 1)));
      case 2 -> terms.abs(a);
      case 3 -> terms.call(new Exp(), terms.times(0.3, a));
      case 4 -> terms.call(new Norm(2), a, draw(random, depth - 1));
      case 5 -> terms.call(new LogSumExp("logsumexp"), a, draw(random, depth - 1));
      case 6 -> terms.product(a, draw(random, depth - 1));
      case 7 -> a.isNumber() ? a : terms.call(new Log(), a);
      case 8 -> a.isNumber() ? a : power(a, new double[] {-1, 0.5, 1.5, 2, 3}[random.nextInt(5)]);
      case 9 -> minus(a);
      default -> a;
    };
  }

  private double value(Term term, double atX, double atY) {
    World world = World.of(index -> Samples.ofPoints(new double[0]));
    return new Evaluator(world)
        .bind(Map.of(x, new double[] {atX}, y, new double[] {atY}))
        .value(term);
  }

  /** Whatever the rules claim of a sign, a slope or a curvature holds on random chords. */
  @Test
  void everyClaimHoldsInTheValues() {
    Random random = new Random(1);
    int curved = 0;
    for (int trial = 0; trial < 4000; trial++) {
      Term term = draw(random, 1 + trial % 3);
      Curvature curvature = dcp.curvature(term);
      Sign slope = Dcp.in(x).slope(term);
      for (int chord = 0; chord < 10; chord++) {
        double[] xs = random.doubles(2, -3, 3).sorted().toArray();
        double[] ys = random.doubles(2, 0, 3).toArray();
        double from = value(term, xs[0], ys[0]);
        double to = value(term, xs[1], ys[1]);
        double middle = value(term, (xs[0] + xs[1]) / 2, (ys[0] + ys[1]) / 2);
        double rise = value(term, xs[1], ys[0]) - from;
        if (!Double.isFinite(from + to + middle + rise)) {
          continue;
        }
        double slack = 1e-9 * (1 + Math.abs(from) + Math.abs(to));
        double sag = (from + to) / 2 - middle;
        String which = "term " + trial;
        assertTrue(!curvature.isConvex() || sag >= -slack, which);
        assertTrue(!curvature.isConcave() || sag <= slack, which);
        assertTrue(!slope.isNonnegative() || rise >= -slack, which);
        assertTrue(!slope.isNonpositive() || rise <= slack, which);
        assertTrue(!term.sign().isNonnegative() || from >= 0, which);
        assertTrue(!term.sign().isNonpositive() || from <= 0, which);
        curved += curvature != Curvature.UNKNOWN && Math.abs(sag) > slack ? 1 : 0;
      }
    }
    assertTrue(curved > 5000, curved + " curved chords");
  }
}
