package dev.ambit.solver.ipm.cone;

/** A mutable vector of three entries. */
final class Triple {
  double x;
  double y;
  double z;

  void set(double newX, double newY, double newZ) {
    x = newX;
    y = newY;
    z = newZ;
  }

  void load(double[] v, int first) {
    set(v[first], v[first + 1], v[first + 2]);
  }

  void store(double[] v, int first) {
    v[first] = x;
    v[first + 1] = y;
    v[first + 2] = z;
  }

  double dot(Triple other) {
    return x * other.x + y * other.y + z * other.z;
  }

  void scale(double factor) {
    set(factor * x, factor * y, factor * z);
  }

  void add(double factor, Triple other) {
    set(x + factor * other.x, y + factor * other.y, z + factor * other.z);
  }

  /** Becomes the unit vector along a × b. */
  void setNormal(Triple a, Triple b) {
    set(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
    scale(1 / Math.sqrt(dot(this)));
  }
}
