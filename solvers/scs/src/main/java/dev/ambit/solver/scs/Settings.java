package dev.ambit.solver.scs;

import static dev.ambit.solver.scs.ScsTolerances.TOLERANCES;

import com.sun.jna.Memory;
import java.util.OptionalInt;

/**
 * The fields that ScsSettings starts with in every version 3: normalize, scale, adaptive_scale,
 * rho_x, max_iters, eps_abs, eps_rel, eps_infeas, alpha, time_limit_secs, verbose and warm_start.
 * The later ones differ, and keep the library's defaults.
 */
final class Settings {
  /** What the buffer is filled with before the library writes its defaults. */
  static final byte FILL = (byte) 0xA5;

  private Settings() {}

  /**
   * The width of the build's integers, if the defaults make sense at one. A 32-bit build leaves the
   * fill in its padding, so its flags are not flags when read as 64 bits.
   */
  static OptionalInt integerBytes(Memory defaults) {
    for (int bytes : new int[] {Long.BYTES, Integer.BYTES}) {
      if (plausible(new Struct(defaults, bytes))) {
        return OptionalInt.of(bytes);
      }
    }
    return OptionalInt.empty();
  }

  private static boolean plausible(Struct s) {
    return isFlag(s.readInteger())
        && within(s.readReal(), 1e-6, 1e6)
        && isFlag(s.readInteger())
        && within(s.readReal(), 1e-12, 1)
        && within((double) s.readInteger(), 100, 1e9)
        && within(s.readReal(), 1e-12, 0.1)
        && within(s.readReal(), 1e-12, 0.1)
        && within(s.readReal(), 1e-12, 0.1)
        && within(s.readReal(), 1, 2)
        && s.readReal() == 0
        && isFlag(s.readInteger())
        && isFlag(s.readInteger());
  }

  private static boolean isFlag(long value) {
    return value == 0 || value == 1;
  }

  private static boolean within(double value, double low, double high) {
    return value >= low && value <= high;
  }

  /** Overwrites the defaults for a silent solve that goes on from the point it is given. */
  static void apply(Struct s, int iterations, double tolerance, double seconds) {
    s.readInteger();
    s.readReal();
    s.readInteger();
    s.readReal();
    s.integer(iterations)
        .real(tolerance / TOLERANCES.absoluteDivisor())
        .real(tolerance)
        .real(Math.min(tolerance, TOLERANCES.loosestCertificate()));
    s.readReal();
    s.real(seconds).integer(0).integer(1);
  }
}
