package org.iidcheck.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.iidcheck.internal.causes.text.DriftText;
import org.iidcheck.internal.report.svg.Markup;
import org.iidcheck.internal.report.svg.Palette;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.stats.repair.Driver;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.verdict.Evidence;

/** The principal components, and what each column of the sheet has to do with them. */
final class DriversSection {

  private static final int COMPONENTS_SHOWN = 5;
  private static final int ROWS_SHOWN = 12;

  private DriversSection() {}

  static Markup of(Evidence evidence, Results results) {
    List<Markup> figures = new ArrayList<>();
    ComponentFigures.of(evidence, evidence.spectra().components())
        .ifPresent(
            all ->
                figures.add(
                    all.byGroup(
                        evidence.design().groups() == null
                            ? "The samples"
                            : "The samples, coloured by group")));
    Results.DriversResult drivers = results.drivers();
    List<Driver> columns = drivers == null ? List.of() : drivers.columns();
    Markup more = Markup.EMPTY;
    if (drivers != null && !columns.isEmpty()) {
      int first = Math.min(ROWS_SHOWN, columns.size());
      figures.add(
          Parts.figure(
              "What each column explains",
              table(drivers.shares(), columns.subList(0, first)),
              "The per cent of the typical gene's variance, and of each principal component, that a"
                  + " column explains by itself and beyond chance (adjusted R²). Columns that go"
                  + " together claim the same variance, so they do not add up."));
      more =
          first == columns.size()
              ? more
              : Parts.folded(
                  Words.count(columns.size() - first, "more column"),
                  table(drivers.shares(), columns.subList(first, columns.size())));
    }
    ComponentFigures.of(evidence, evidence.repair().after())
        .ifPresent(
            after ->
                figures.add(
                    after.byGroup(
                        "The samples without the effect of "
                            + DriftText.quoted(evidence.model().added()))));
    return figures.isEmpty()
        ? Markup.EMPTY
        : Parts.section("drivers", "What drives the samples", Parts.grid(figures), more);
  }

  private static Markup table(double[] shares, List<Driver> columns) {
    int shown = Math.min(COMPONENTS_SHOWN, shares.length);
    List<Markup> header =
        Lists.join(
            List.of(Markup.of("Column"), Markup.of("Typical gene")),
            Lists.each(
                shown, k -> Markup.of("PC{}<small>{}</small>", k + 1, Words.percent(shares[k]))));
    List<List<Object>> rows =
        columns.stream()
            .map(
                driver ->
                    Lists.<Object>join(
                        List.of(driver.column(), cell(driver.share())),
                        Lists.each(shown, k -> cell(driver.components()[k]))))
            .toList();
    return Markup.of("<div class=\"heat\">{}</div>", Parts.table(header, rows));
  }

  /** No darker than black text can be read on. */
  private static Markup cell(double share) {
    return Markup.of(
        "<span style=\"background:{}\">{}</span>",
        Palette.hex(Palette.diverging(-0.6 * share)),
        Math.round(100 * share));
  }
}
