package dev.ambit.data.identity;

/** Something that enters a journal's fingerprint. Every law is one. */
public interface Described {
  /** What decides its behaviour. Stored journals depend on it, so it never changes. */
  Description description();
}
