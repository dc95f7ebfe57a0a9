/** Tables and sampling laws, and the reader of data files that only the compiler uses. */
@SuppressWarnings("module") // The modules named below are built after this one.
module dev.ambit.data {
  requires transitive dev.ambit.grammar;
  requires commons.math3;
  requires de.siegmar.fastcsv;
  requires org.apache.commons.compress;
  requires org.dhatim.fastexcel.reader;
  requires static org.jspecify;

  exports dev.ambit.data;
  exports dev.ambit.data.identity to
      dev.ambit.analysis;
  exports dev.ambit.data.read to
      dev.ambit;
}
