package dev.ambit.generator;

/** The largest of some affine functions of the random variable. */
record Loss(double[][] slopes, double[] intercepts) {
  static Loss affine(double... slope) {
    return new Loss(new double[][] {slope}, new double[1]);
  }

  int pieces() {
    return intercepts.length;
  }

  double piece(int k, double[] z) {
    return Numbers.dot(slopes[k], z) + intercepts[k];
  }

  double at(double[] z) {
    double largest = -Numbers.INF;
    for (int k = 0; k < pieces(); k++) {
      largest = Math.max(largest, piece(k, z));
    }
    return largest;
  }

  /** The lines of this loss, which is again a maximum because they rise. */
  Loss through(Integrand.Lines lines) {
    int count = pieces() * lines.slopes().length;
    Loss composed = new Loss(new double[count][], new double[count]);
    for (int i = 0; i < count; i++) {
      int line = i / pieces();
      int k = i % pieces();
      composed.slopes[i] = Numbers.times(slopes[k], lines.slopes()[line]);
      composed.intercepts[i] = lines.slopes()[line] * intercepts[k] + lines.intercepts()[line];
    }
    return composed;
  }

  /** This plus price * (z[1] - mean). */
  Loss tilted(double price, double mean) {
    Loss tilted = new Loss(new double[pieces()][], new double[pieces()]);
    for (int k = 0; k < pieces(); k++) {
      tilted.slopes[k] = slopes[k].clone();
      tilted.slopes[k][0] += price;
      tilted.intercepts[k] = intercepts[k] - price * mean;
    }
    return tilted;
  }
}
