/** Loads and solves Ambit models. Start at {@link dev.ambit.Ambit}. */
module dev.ambit {
  requires transitive dev.ambit.data;
  requires transitive dev.ambit.grammar;
  requires transitive dev.ambit.solver;
  requires commons.math3;
  requires dev.ambit.stdlib;
  requires static org.jspecify;

  exports dev.ambit;
}
