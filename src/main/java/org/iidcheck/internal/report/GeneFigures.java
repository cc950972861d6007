package org.iidcheck.internal.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.report.svg.Axis;
import org.iidcheck.internal.report.svg.Chart;
import org.iidcheck.internal.report.svg.Markup;
import org.iidcheck.internal.report.svg.Palette;
import org.iidcheck.internal.stats.genes.GeneTable;
import org.iidcheck.internal.stats.repair.Pictures;
import org.iidcheck.internal.study.Contrast;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Words;

/** The list in pictures: its top genes, a volcano, and the values of the best few. */
record GeneFigures(GeneList list, StudyModel model) {

  private static final int ROWS_SHOWN = 12;

  /** More dots of one kind would swell the page, and show no more. */
  private static final int MOST_DOTS = 1500;

  private static final int MOST_MARKS = 300;
  private static final double LEAST_P = 1e-300;

  private Contrast contrast() {
    return Objects.requireNonNull(model.contrast());
  }

  Markup table() {
    GeneTable genes = list.table();
    List<String> header = List.of("Gene", "Difference", "Mean", "q", "Firm");
    List<List<Object>> rows =
        Arrays.stream(list.genes())
            .limit(ROWS_SHOWN)
            .mapToObj(
                gene ->
                    List.<Object>of(
                        Markup.of(
                            genes.name(gene).isEmpty()
                                ? "{}<code>{}</code>"
                                : "<code><b>{}</b></code> <code>{}</code>",
                            Chart.fit(genes.name(gene), 40),
                            Chart.fit(genes.ids().get(gene), 40)),
                        Math.abs(list.difference()[gene]) < 0.1
                            ? Words.p(list.difference()[gene])
                            : Words.fixed(list.difference()[gene], 2),
                        Words.fixed(list.mean(gene), 1),
                        Words.p(list.q()[gene]),
                        list.firm(gene) ? "yes" : "no"))
            .toList();
    return rows.isEmpty()
        ? Markup.EMPTY
        : Parts.figure(
            "The top genes",
            Markup.of(
                "<div class=\"genes\">{}</div>",
                Parts.table(header.subList(0, list.tellsFirm() ? 5 : 4), rows)),
            "The strongest first. q is the p-value, adjusted for the false"
                + " discovery rate. A positive difference means "
                + (contrast().isPair()
                    ? "more in " + contrast().target() + "."
                    : "a positive contrast or slope."));
  }

  Markup volcano(boolean logged) {
    double[] x = list.difference();
    double[] y = Arrays.stream(list.p()).map(p -> -Math.log10(Math.max(p, LEAST_P))).toArray();
    int[] tested = Indices.where(y.length, gene -> Double.isFinite(x[gene] + y[gene]));
    double reach = Arrays.stream(tested).mapToDouble(gene -> Math.abs(x[gene])).max().orElse(1);
    Chart chart =
        new Chart(
            Axis.around(logged ? "Difference (log2)" : "Difference", new double[] {-reach, reach}),
            Axis.fromZero("−log10 p", y));
    List<String> kinds = List.of("not in the list", "in the list", "in the list, and firm");
    List<String> colours = List.of(Palette.GREY, Palette.BLUE, Palette.RED);
    for (int kind : Indices.upTo(kinds.size())) {
      int[] genes =
          Arrays.stream(tested)
              .filter(
                  gene ->
                      kind == (list.q()[gene] > list.lists().rate() ? 0 : list.firm(gene) ? 2 : 1))
              .toArray();
      if (genes.length > 0) {
        int[] shown = thinned(genes, x, y, reach);
        chart.cloud(
            Indices.pick(x, shown), Indices.pick(y, shown), colours.get(kind), kinds.get(kind));
        // A few dots among many would be overlooked.
        for (int gene : kind > 0 && genes.length <= MOST_MARKS ? genes : new int[0]) {
          chart.point(
              x[gene],
              y[gene],
              0,
              kind == 1 ? 0 : Palette.RED_LEVEL,
              2.2,
              list.table().label(gene));
        }
        chart
            .legend()
            .swatch(colours.get(kind), kinds.get(kind) + " (" + Words.count(genes.length) + ")");
      }
    }
    Arrays.stream(list.genes())
        .limit(Pictures.BEST)
        .forEach(gene -> chart.name(x[gene], y[gene], list.table().label(gene)));
    return Parts.figure(
        "Volcano plot",
        chart,
        "Each dot is a gene. The higher it lies, the stronger the evidence; the farther out, the"
            + " larger the change.");
  }

  /** Of many dots, one is kept of those that would lie on top of each other. */
  private static int[] thinned(int[] genes, double[] x, double[] y, double reach) {
    double top = Arrays.stream(y).filter(Double::isFinite).max().orElse(1);
    return genes.length <= MOST_DOTS
        ? genes
        : Units.firsts(
            Units.by(
                genes,
                gene ->
                    List.of(Math.round(150 * x[gene] / reach), Math.round(180 * y[gene] / top))));
  }

  List<Markup> best(Pictures pictures, Labels named) {
    return Arrays.stream(list.genes())
        .limit(Pictures.BEST)
        .mapToObj(gene -> values(gene, pictures.valuesOf(gene), named))
        .toList();
  }

  /** By group or, for a slope, along its covariate. */
  private Markup values(int gene, double[] values, Labels named) {
    Design design = model.design();
    Factor groups = design.groupTerm();
    Factor colours =
        Terms.only(
                Factor.class,
                Lists.<Term>join(
                    model.additions(), design.batches(), design.adjustments(), List.of(groups)))
            .get(0);
    int[] compared = contrast().samples(design);
    double[] y =
        Units.spread(Indices.pick(values, compared), Units.single(compared), values.length);
    List<Term> slopes = contrast().covariates(design);
    List<String> levels =
        contrast().groups().stream()
            .sorted(Comparator.comparingDouble(Contrast.Weight::weight))
            .map(Contrast.Weight::name)
            .toList();
    double lanes = colours.equals(groups) ? 1 : colours.levels().size();
    double[] x =
        slopes.isEmpty()
            ? Indices.each(
                y.length,
                i ->
                    levels.indexOf(groups.label(i))
                        + 1
                        + 0.7
                            * (((lanes > 1 ? colours.codes()[i] : 0) + 0.5 + 0.7 * Chart.jitter(i))
                                    / lanes
                                - 0.5))
            : Indices.each(
                y.length,
                i -> slopes.stream().mapToDouble(slope -> ((Covariate) slope).values()[i]).sum());
    Axis up = Axis.around("Value", y);
    Chart chart =
        slopes.isEmpty()
            ? Chart.ofCategories(Chart.fit(groups.name(), 40), levels, up)
            : new Chart(
                Axis.around(
                    Chart.fit(Words.list(slopes.stream().map(Term::term).distinct().toList()), 40),
                    x),
                up);
    for (int sample : compared) {
      chart.point(
          x[sample],
          y[sample],
          groups.codes()[sample],
          colours.codes()[sample],
          Chart.radius(compared.length),
          design.sampleIds().get(sample));
    }
    if (!colours.name().isEmpty() && (lanes > 1 || !slopes.isEmpty())) {
      chart.legend().levels(colours.name(), colours.levels(), colours.equals(groups));
    }
    return Parts.figure(
        Chart.fit(list.table().label(gene), 60),
        named.on(chart, x, y),
        "Each mark is a sample, before any correction."
            + (lanes > 1 ? " A real difference shows within each colour." : ""));
  }
}
