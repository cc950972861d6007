package org.iidcheck.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.iidcheck.internal.causes.text.DriftText;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.report.svg.Markup;
import org.iidcheck.internal.report.svg.Palette;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.stats.repair.Driver;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.verdict.Evidence;

/** The principal components, and what each column of the sheet has to do with them. */
final class DriversSection {

  private static final int COMPONENTS_SHOWN = 5;
  private static final int ROWS_SHOWN = 12;

  private DriversSection() {}

  static Markup of(Results results) {
    Evidence evidence = results.evidence();
    List<Markup> figures = new ArrayList<>();
    String coloured = evidence.design().groups() == null ? "" : ", coloured by group";
    ComponentFigures.of(evidence, evidence.spectra().components())
        .ifPresent(all -> figures.add(all.byGroup("The samples" + coloured)));
    Results.DriversResult drivers = results.drivers();
    Markup more = Markup.EMPTY;
    if (drivers != null && !drivers.columns().isEmpty()) {
      List<Driver> first = drivers.columns().stream().limit(ROWS_SHOWN).toList();
      List<Driver> rest = drivers.columns().stream().skip(ROWS_SHOWN).toList();
      figures.add(
          Parts.figure(
              "What each column explains",
              table(drivers.shares(), first),
              "The per cent of the typical gene's variance, and of each principal component, that a"
                  + " column explains by itself and beyond chance (adjusted R²). Columns that go"
                  + " together claim the same variance, so they do not add up."));
      String title = Words.count(rest.size(), "more column");
      more = Parts.folded(title, table(drivers.shares(), rest)).unless(rest.isEmpty());
    }
    String added = DriftText.quoted(evidence.model().added());
    ComponentFigures.of(evidence, evidence.repair().after())
        .ifPresent(all -> figures.add(all.byGroup("The samples without the effect of " + added)));
    return Parts.section("drivers", "What drives the samples", Parts.grid(figures), more)
        .unless(figures.isEmpty());
  }

  private static Markup table(double[] shares, List<Driver> columns) {
    Table<Driver> table = new Table<>(columns);
    table.add("Column", Driver::column).add("Typical gene", driver -> cell(driver.share()));
    for (int k : Indices.upTo(Math.min(COMPONENTS_SHOWN, shares.length))) {
      Markup heading = Parts.noted("PC" + (k + 1), Words.percent(shares[k]));
      table.add(heading, driver -> cell(driver.components()[k]));
    }
    return Parts.box("heat", table.draw());
  }

  /** No darker than black text can be read on. */
  private static Markup cell(double share) {
    String colour = Palette.hex(Palette.diverging(-0.6 * share));
    return Markup.of("<span style=\"background:{}\">{}</span>", colour, Math.round(100 * share));
  }
}
