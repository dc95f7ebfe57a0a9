/** Ambit's diagnostics, and the parser that only the compiler uses. */
@SuppressWarnings("module") // The modules named below are built after this one.
module dev.ambit.grammar {
  requires org.antlr.antlr4.runtime;
  requires static org.jspecify;

  exports dev.ambit.diagnostic;
  exports dev.ambit.syntax to
      dev.ambit;
  exports dev.ambit.text to
      dev.ambit,
      dev.ambit.data;
}
