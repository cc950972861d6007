package org.iidcheck.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.report.svg.Axis;
import org.iidcheck.internal.report.svg.Chart;
import org.iidcheck.internal.report.svg.Markup;
import org.iidcheck.internal.report.svg.Palette;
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
    Table<Integer> table =
        Table.first(ROWS_SHOWN, list.genes())
            .add("Gene", this::name)
            .add("Difference", gene -> twoDigits(list.difference()[gene]))
            .add("Mean", gene -> Words.fixed(list.mean(gene), 1))
            .add("q", gene -> Words.p(list.q()[gene]));
    if (list.tellsFirm()) {
      table.add("Firm", gene -> list.firm(gene) ? "yes" : "no");
    }
    String reading =
        "The strongest first. q is the p-value, adjusted for the false discovery rate. A positive"
            + " difference means "
            + (contrast().isPair()
                ? "more in " + contrast().target()
                : "a positive contrast or slope");
    return Parts.figure("The top genes", Parts.box("genes", table.draw()), reading + ".")
        .unless(list.genes().length == 0);
  }

  private Markup name(int gene) {
    String name = Chart.fit(list.table().name(gene), 40);
    Markup bold = Markup.of("<code><b>{}</b></code> ", name).unless(name.isEmpty());
    return Markup.of("{}<code>{}</code>", bold, Chart.fit(list.table().ids().get(gene), 40));
  }

  private static String twoDigits(double value) {
    return Math.abs(value) < 0.1 ? Words.p(value) : Words.fixed(value, 2);
  }

  Markup volcano(boolean logged) {
    double[] x = list.difference();
    double[] y = Indices.map(list.p(), p -> -Math.log10(Math.max(p, LEAST_P)));
    int[] tested = Indices.where(y.length, gene -> Double.isFinite(x[gene] + y[gene]));
    double reach = Arrays.stream(tested).mapToDouble(gene -> Math.abs(x[gene])).max().orElse(1);
    Chart chart =
        new Chart(
            Axis.around(logged ? "Difference (log2)" : "Difference", new double[] {-reach, reach}),
            Axis.fromZero("−log10 p", y));
    List<String> kinds = List.of("not in the list", "in the list", "in the list, and firm");
    List<String> colours = List.of(Palette.GREY, Palette.BLUE, Palette.RED);
    for (int kind : Indices.upTo(kinds.size())) {
      int[] genes = Indices.filter(tested, gene -> kind(gene) == kind);
      if (genes.length > 0) {
        int[] shown = thinned(genes, x, y, reach);
        String colour = colours.get(kind);
        chart.cloud(Indices.pick(x, shown), Indices.pick(y, shown), colour, kinds.get(kind));
        // A few dots among many would be overlooked.
        for (int gene : kind > 0 && genes.length <= MOST_MARKS ? genes : new int[0]) {
          int level = kind == 1 ? 0 : Palette.RED_LEVEL;
          chart.point(x[gene], y[gene], 0, level, 2.2, list.table().label(gene));
        }
        chart.legend().swatch(colour, kinds.get(kind) + " (" + Words.count(genes.length) + ")");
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

  /** 0 outside the list, 1 in it, and 2 if firm too. */
  private int kind(int gene) {
    return list.q()[gene] > list.lists().rate() ? 0 : list.firm(gene) ? 2 : 1;
  }

  /** Of many dots, one is kept of those that would lie on top of each other. */
  private static int[] thinned(int[] genes, double[] x, double[] y, double reach) {
    double top = Arrays.stream(y).filter(Double::isFinite).max().orElse(1);
    IntFunction<Object> spot =
        gene -> List.of(Math.round(150 * x[gene] / reach), Math.round(180 * y[gene] / top));
    return genes.length <= MOST_DOTS ? genes : Units.firsts(Units.by(genes, spot));
  }

  List<Markup> best(Pictures pictures, SampleMarks marks) {
    return Arrays.stream(list.genes())
        .limit(Pictures.BEST)
        .mapToObj(gene -> values(gene, pictures.valuesOf(gene), marks))
        .toList();
  }

  /** By group or, for a slope, along its covariate. */
  private Markup values(int gene, double[] values, SampleMarks marks) {
    Design design = model.design();
    Factor groups = design.groupTerm();
    List<Term> terms =
        Lists.join(model.additions(), design.batches(), design.adjustments(), List.of(groups));
    Factor colours = Terms.only(Factor.class, terms).get(0);
    int[] compared = contrast().samples(design);
    double[] y =
        Units.spread(Indices.pick(values, compared), Units.single(compared), values.length);
    List<Term> slopes = contrast().covariates(design);
    double lanes = colours.equals(groups) ? 1 : colours.levels().size();
    double[] x = new double[y.length];
    Chart chart;
    if (slopes.isEmpty()) {
      List<String> levels =
          contrast().referenceFirst().stream().map(Contrast.Weight::name).toList();
      for (int i = 0; i < x.length; i++) {
        double lane = (lanes > 1 ? colours.codes()[i] : 0) + 0.5 + 0.7 * Chart.jitter(i);
        x[i] = levels.indexOf(groups.label(i)) + 1 + 0.7 * (lane / lanes - 0.5);
      }
      chart = Chart.ofCategories(Chart.fit(groups.name(), 40), levels, Axis.around("Value", y));
    } else {
      Arrays.setAll(
          x, i -> slopes.stream().mapToDouble(one -> ((Covariate) one).values()[i]).sum());
      String names = Words.list(slopes.stream().map(Term::term).distinct().toList());
      chart = new Chart(Axis.around(Chart.fit(names, 40), x), Axis.around("Value", y));
    }
    double radius = Chart.radius(compared.length);
    for (int i : compared) {
      String id = design.sampleIds().get(i);
      chart.point(x[i], y[i], groups.codes()[i], colours.codes()[i], radius, id);
    }
    if (!colours.name().isEmpty() && (lanes > 1 || !slopes.isEmpty())) {
      chart.legend().levels(colours, colours.equals(groups));
    }
    return Parts.figure(
        Chart.fit(list.table().label(gene), 60),
        marks.name(chart, x, y),
        "Each mark is a sample, before any correction."
            + (lanes > 1 ? " A real difference shows within each colour." : ""));
  }
}
