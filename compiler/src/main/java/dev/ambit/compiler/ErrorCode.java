package dev.ambit.compiler;

/** The kinds of fault that the compiler tells apart, so that nothing depends on their wording. */
public enum ErrorCode {
  /** A parameter has neither a default nor an input, which an input can mend. */
  MISSING_PARAMETER,
  /** Only a change to the model or its data can mend it. */
  INVALID_MODEL
}
