package dev.ambit.generator;

import java.util.ArrayList;
import java.util.List;

/**
 * The parts of a model in the units of a variant. Its decisions are the vector x.
 *
 * @param value the scale of the objective
 * @param decision the scale of x
 */
record Draft(
    String declarations,
    String objective,
    List<String> rows,
    List<Report> reports,
    Scale value,
    Scale decision) {
  record Report(String name, String expression, Scale scale) {}

  Draft(String declarations, String objective, List<String> rows, Scale value, Scale decision) {
    this(declarations, objective, rows, List.of(), value, decision);
  }

  /** The whole model, with the variant's epigraph and loose limits. */
  String text(Variant variant, boolean maximize) {
    List<String> lines = new ArrayList<>(List.of(declarations.strip()));
    List<String> all = new ArrayList<>(rows);
    if (variant.loose() > 0) {
      double big = variant.loose() * (decision.unit() + Math.abs(decision.origin()));
      if (variant.limits() == Variant.Limits.SPARE_VARIABLE) {
        lines.add(Text.fill("var spare in [0, %s]", big));
      }
      all.add(
          switch (variant.limits()) {
            case BOUNDS -> Text.fill("loose: %s <= x <= %s", -big, big);
            case ROW -> Text.fill("loose: sum(x) <= %s", big);
            case SPARE_VARIABLE -> Text.fill("loose: x[1] + spare <= %s", 2 * big);
          });
    }
    if (variant.epigraph()) {
      lines.add("var goal");
      all.add("epigraph: " + objective + (maximize ? " >= goal" : " <= goal"));
    }
    lines.add((maximize ? "maximize " : "minimize ") + (variant.epigraph() ? "goal" : objective));
    if (!all.isEmpty()) {
      lines.add("subject to\n  " + String.join(",\n  ", all));
    }
    reports.forEach(report -> lines.add("report " + report.name() + " = " + report.expression()));
    return String.join("\n", lines) + "\n";
  }
}
