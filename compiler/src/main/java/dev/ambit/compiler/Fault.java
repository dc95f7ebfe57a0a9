package dev.ambit.compiler;

import dev.ambit.diagnostic.Diagnostic;
import dev.ambit.syntax.Span;
import org.jspecify.annotations.Nullable;

/** A fault in the user's model, on its way up to the code that knows its place. */
public final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final ErrorCode code;
  private final String reason;
  private final String hint;
  private transient @Nullable Span place;

  public Fault(String reason, String hint) {
    this(ErrorCode.INVALID_MODEL, reason, hint);
  }

  public Fault(ErrorCode code, String reason, String hint) {
    super(reason, null, false, false);
    this.code = code;
    this.reason = reason;
    this.hint = hint;
  }

  public ErrorCode code() {
    return code;
  }

  public String reason() {
    return reason;
  }

  public String hint() {
    return hint;
  }

  /** Gives it this place, unless it has one already. */
  public Fault at(@Nullable Span span) {
    if (place == null) {
      place = span;
    }
    return this;
  }

  /** The diagnostic, at the fallback if no better place is known. */
  public Diagnostic diagnostic(Span fallback) {
    return (place == null ? fallback : place).error(reason, hint);
  }
}
