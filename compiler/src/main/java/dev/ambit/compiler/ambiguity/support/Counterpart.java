package dev.ambit.compiler.ambiguity.support;

import dev.ambit.compiler.Vectors;
import dev.ambit.compiler.ambiguity.RecoveryTolerances;
import dev.ambit.compiler.ambiguity.Reformulation;
import dev.ambit.compiler.ambiguity.ReformulationContext;
import dev.ambit.compiler.ambiguity.Refusals;
import dev.ambit.compiler.ambiguity.SetReformulation;
import dev.ambit.compiler.ambiguity.Solved;
import dev.ambit.compiler.ambiguity.WorstCaseDistribution;
import dev.ambit.compiler.ambiguity.WorstCaseRecovery;
import dev.ambit.compiler.atom.Max;
import dev.ambit.compiler.model.Samples;
import dev.ambit.compiler.normal.Piece;
import dev.ambit.compiler.normal.Separation;
import dev.ambit.compiler.program.Affine;
import dev.ambit.compiler.program.Majorant;
import dev.ambit.compiler.program.Probe;
import dev.ambit.compiler.program.Program;
import dev.ambit.compiler.program.ReductionKind;
import dev.ambit.compiler.term.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The supremum over the support: each piece's majorant must be flat, and the highest counts. */
public final class Counterpart implements SetReformulation {
  /** One piece's probability, and that times its worst point. */
  private record Atom(Probe mass, List<Probe> moment) {}

  private record Part(int[] components, List<Atom> atoms) {}

  @Override
  public Reformulation supremum(ReformulationContext context, Term term) {
    Reformulation highest = expectation(context, term);
    return highest.recoveredBy(
        WorstCaseRecovery.worstPoint(
            term,
            solved ->
                ((WorstCaseDistribution.Distribution) highest.recovery().recover(solved))
                    .points()));
  }

  /** All the mass goes to the worst point. */
  @Override
  public Reformulation expectation(ReformulationContext context, Term loss) {
    Program program = context.program();
    Affine.Sum total = new Affine.Sum();
    List<Part> parts = new ArrayList<>();
    for (Separation.Part part : context.parts(loss, true)) {
      List<Atom> atoms = new ArrayList<>();
      List<Affine> heights = new ArrayList<>();
      for (Piece piece : context.pieces(part.loss())) {
        Majorant majorant = Majorants.onSupport(context, piece, part.components(), 1, null);
        Atom atom = new Atom(program.probe(1), program.probes(part.components().length, 1));
        heights.add(program.by(ReductionKind.COUNTERPART, () -> flat(context, majorant, atom)));
        atoms.add(atom);
      }
      total.add(
          1,
          program.by(
              ReductionKind.NORMAL_FORM,
              heights.size() > 1,
              () -> Max.PLAIN.lower(program, heights)));
      parts.add(new Part(part.components(), atoms));
    }
    return Reformulation.exact(total.build(), solved -> recover(context, parts, solved));
  }

  private static Affine flat(ReformulationContext context, Majorant majorant, Atom atom) {
    for (int j = 0; j < majorant.slope().size(); j++) {
      Affine slope = majorant.slope().get(j);
      if (slope.width() == 0 && slope.magnitude() != 0) {
        throw Refusals.unboundedSupport(context.random());
      }
      context.program().zero(slope.plus(atom.moment().get(j).form()));
    }
    return majorant.offset().plus(atom.mass().form());
  }

  private static WorstCaseDistribution recover(
      ReformulationContext context, List<Part> parts, Solved solved) {
    double[] base = new double[context.dimension()];
    Arrays.setAll(base, j -> context.support().clamp(j, context.location().origin(j)));
    Coupling joint = new Coupling(1);
    for (Part part : parts) {
      double[] masses =
          part.atoms().stream()
              .mapToDouble(atom -> solved.answer().dualValue(atom.mass()))
              .toArray();
      List<double[]> moments =
          part.atoms().stream().map(atom -> solved.answer().dualValues(atom.moment(), 0)).toList();
      double total = Vectors.sum(masses);
      double reach = moments.stream().mapToDouble(moment -> Vectors.norm(moment, 1)).sum();
      Coupling coupling = new Coupling(1);
      for (int k = 0; k < masses.length && total > 0; k++) {
        double share = masses[k] / total;
        boolean escapes =
            share < RecoveryTolerances.STANDARD.negligibleMass()
                && Vectors.norm(moments.get(k), 1)
                    > RecoveryTolerances.STANDARD.escapeShare()
                        * (reach + RecoveryTolerances.STANDARD.escapeFloor() * total);
        if (escapes) {
          share = RecoveryTolerances.STANDARD.negligibleMass();
          coupling.markUnattained();
        }
        double[] displacement = new double[base.length];
        for (int at = 0; at < part.components().length; at++) {
          int j = part.components()[at];
          displacement[j] =
              context
                      .support()
                      .clamp(j, context.location().origin(j) + moments.get(k)[at] / (share * total))
                  - base[j];
        }
        if (share >= RecoveryTolerances.STANDARD.negligibleMass()) {
          coupling.add(0, share, displacement);
        }
      }
      joint = joint.join(coupling);
    }
    Samples points = joint.apply(Samples.ofPoints(base));
    return new WorstCaseDistribution.Distribution(
        new Samples(points.columns(), points.weights()), joint.attained(), false);
  }
}
