package dev.ambit.solver.ipm.cone;

/** A triangular B with BᵀB = F″(s), for a barrier on three rows. Its products work in place. */
final class HessianRoot {
  private double xx;
  private double xy;
  private double xz;
  private double yy;
  private double yz;
  private double zz;

  void setFirstRow(double x, double y, double z) {
    xx = x;
    xy = y;
    xz = z;
  }

  /** The last two rows, from the form [[a, b], [b, ·]] in (dy/y, dz/z) and its determinant. */
  void setRest(double a, double b, double determinant, double y, double z) {
    double root = Math.sqrt(a);
    yy = root / y;
    yz = b / (root * z);
    zz = Math.sqrt(determinant) / (root * z);
  }

  void times(Triple v) {
    v.set(xx * v.x + xy * v.y + xz * v.z, yy * v.y + yz * v.z, zz * v.z);
  }

  void transposeTimes(Triple v) {
    v.set(xx * v.x, xy * v.x + yy * v.y, xz * v.x + yz * v.y + zz * v.z);
  }

  void solve(Triple v) {
    v.z /= zz;
    v.y = (v.y - yz * v.z) / yy;
    v.x = (v.x - xy * v.y - xz * v.z) / xx;
  }

  void transposeSolve(Triple v) {
    v.x /= xx;
    v.y = (v.y - xy * v.x) / yy;
    v.z = (v.z - xz * v.x - yz * v.y) / zz;
  }
}
