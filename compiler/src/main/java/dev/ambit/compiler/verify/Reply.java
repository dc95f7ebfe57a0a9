package dev.ambit.compiler.verify;

import java.util.Optional;

/**
 * A supremum at one decision.
 *
 * @param bound it is at most this
 * @param proved false if that rests on a search for the worst points
 * @param member the best choice found, which attains the bound unless the bound is a relaxation
 */
record Reply(double bound, boolean proved, Optional<Member> member) {
  static Reply proved(double bound, Member member) {
    return new Reply(bound, true, Optional.of(member));
  }
}
