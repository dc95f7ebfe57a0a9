package dev.ambit.compiler.program;

import java.util.Arrays;
import java.util.List;

/** A solver's primal and dual point, read in the terms of the forms that made the program. */
public final class PrimalDualPoint {
  private final double[] x;
  private final double[] dualValues;

  /** The Lagrangian is objective − Σ y·form, and a probe's dual value is its coefficient there. */
  PrimalDualPoint(double[] x, double[] y, List<Block> blocks, Affine objective, int probes) {
    this.x = x;
    dualValues = new double[probes];
    credit(objective, 1, new double[] {-1}, 0, 1);
    int row = 0;
    for (Block block : y.length == 0 ? List.<Block>of() : blocks) {
      int stride = block.forms().size();
      for (int k = 0; k < stride; k++) {
        credit(block.forms().get(k), block.size(), y, row + k, stride);
      }
      row += stride * block.size();
    }
  }

  private void credit(Affine form, int size, double[] y, int firstRow, int stride) {
    for (int e = 0; e < form.count; e++) {
      if (form.column[e] >= Probe.COLUMN) {
        for (int i = 0; i < size; i++) {
          dualValues[form.column(e, i) - Probe.COLUMN] -=
              y[firstRow + i * stride] * form.coefficient(e, i);
        }
      }
    }
  }

  /** The form's value in each scenario. */
  public double[] values(Affine form) {
    double[] values = new double[form.size];
    for (int i = 0; i < form.size; i++) {
      values[i] = form.offset(i);
    }
    for (int e = 0; e < form.count; e++) {
      if (form.column[e] < Probe.COLUMN) {
        for (int i = 0; i < form.size; i++) {
          values[i] += form.coefficient(e, i) * x[form.column(e, i)];
        }
      }
    }
    return values;
  }

  public double value(Affine form) {
    return values(form)[0];
  }

  /** The values of scalar forms. */
  public double[] value(List<Affine> forms) {
    double[] values = new double[forms.size()];
    Arrays.setAll(values, k -> value(forms.get(k)));
    return values;
  }

  /** The rate at which the optimum grows with the probe, in each scenario. */
  public double[] dualValues(Probe probe) {
    return Arrays.copyOfRange(dualValues, probe.first(), probe.first() + probe.size());
  }

  public double dualValue(Probe probe) {
    return dualValues[probe.first()];
  }

  /** The dual values of several probes in one scenario. */
  public double[] dualValues(List<Probe> probes, int scenario) {
    double[] result = new double[probes.size()];
    Arrays.setAll(result, k -> dualValues[probes.get(k).first() + scenario]);
    return result;
  }
}
