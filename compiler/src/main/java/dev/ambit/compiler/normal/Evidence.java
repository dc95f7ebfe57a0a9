package dev.ambit.compiler.normal;

/** What is known of the unit of one variable. */
final class Evidence {
  double unit = Double.NaN;
  double forced;
  double cap = Double.POSITIVE_INFINITY;
  double logs;
  int count;
  double variation = 1;
  boolean guessed;

  boolean isOpen() {
    return Double.isNaN(unit);
  }

  void suggest(double size) {
    logs += Math.log(size);
    count++;
  }

  boolean settle() {
    boolean news = isOpen() && (forced > 0 || count > 0);
    if (news) {
      unit = Math.min(cap, Math.max(forced, count == 0 ? 0 : Math.exp(logs / count)));
    }
    return news;
  }
}
