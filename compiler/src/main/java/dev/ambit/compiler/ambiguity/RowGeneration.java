package dev.ambit.compiler.ambiguity;

/** When a reformulation's rows and columns enter the program. */
public enum RowGeneration {
  /** Each when a solution shows that it matters. */
  LAZY,
  /** Each finite family of constraints at once; infinite ones are still generated. */
  EAGER
}
