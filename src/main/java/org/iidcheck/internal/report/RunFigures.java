package org.iidcheck.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.causes.text.DriftText;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.report.svg.Axis;
import org.iidcheck.internal.report.svg.Chart;
import org.iidcheck.internal.report.svg.Markup;
import org.iidcheck.internal.report.svg.Palette;
import org.iidcheck.internal.stats.drift.PoolCheck;
import org.iidcheck.internal.stats.drift.RunRepair;
import org.iidcheck.internal.stats.drift.RunSignal;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.verdict.Evidence;

/**
 * The signal along the run and the pools' relative standard deviations, before and after the
 * repair.
 */
final class RunFigures {
  private static final int POOL_SHAPE = 3;

  /** The palette's black. */
  private static final int POOL_COLOUR = 7;

  /** The usual limit for a feature's RSD in pools (Dunn et al. 2011), in per cent. */
  private static final double USUAL_LIMIT = 30;

  /** More samples with a name each would swell the page. */
  private static final int MOST_MARKS = 600;

  private static final double WIDEST = 100;
  private static final int STEPS = 100;

  private RunFigures() {}

  /** Empty if the repair has nothing to say of the run. */
  static Markup section(Evidence evidence) {
    RunRepair run = evidence.repair().run();
    if (run == null || (run.signal() == null && run.pools() == null)) {
      return Markup.EMPTY;
    }
    List<Markup> figures = new ArrayList<>();
    RunSignal signal = run.signal();
    int samples = evidence.design().size();
    if (signal != null) {
      String all = "A step between batches or a slope within one moves all genes together.";
      String one = "This is " + Words.quote(signal.gene()) + ".";
      figures.addAll(pair(signal, signal.typical(), samples, "The median gene", all));
      figures.addAll(pair(signal, signal.clearest(), samples, "The gene that changes most", one));
    }
    PoolCheck pools = run.pools();
    if (pools != null && !Double.isNaN(PoolCheck.typical(pools.before()))) {
      figures.add(deviations(pools));
    }
    Markup judged = pools == null ? Markup.EMPTY : Parts.paragraph(DriftText.of(pools));
    return Parts.section(
        "run", "The run, before and after the repair", judged, Parts.grid(figures));
  }

  /** On one scale, so that they can be compared. */
  private static List<Markup> pair(
      RunSignal signal, RunSignal.Trace trace, int samples, String title, String reading) {
    Axis y = Axis.around("Signal", trace.before(), trace.after());
    boolean pools = signal.ids().size() > samples;
    return List.of(
        Parts.figure(
            title + ", before",
            along(signal, trace.before(), y, samples),
            "Each mark is an injection, as measured and on the log scale. "
                + reading
                + (pools ? " The pools are one sample, so they should lie flat." : "")),
        Parts.figure(
            title + ", after",
            along(signal, trace.after(), y, samples),
            "The same as prepared, and without the effect of the model's further terms."
                + (pools ? " Each pool is corrected by a fit to the other pools alone." : "")));
  }

  private static Chart along(RunSignal signal, double[] values, Axis y, int samples) {
    Chart chart = new Chart(Axis.places("Injection, in the order of the run", values.length), y);
    double[] places = signal.places();
    Factor batch = signal.batch();
    int[] levels = batch == null ? new int[values.length] : batch.codes();
    double radius = Chart.radius(values.length);
    int[] seen = Indices.where(samples, i -> Double.isFinite(values[i]));
    if (samples > MOST_MARKS) {
      for (int[] own : Units.by(seen, i -> levels[i])) {
        String colour = Palette.colour(levels[own[0]]);
        chart.cloud(Indices.pick(places, own), Indices.pick(values, own), colour, "samples");
      }
    } else {
      for (int i : seen) {
        chart.point(places[i], values[i], 0, levels[i], 0.8 * radius, signal.ids().get(i));
      }
    }

    for (int i = samples; i < values.length; i++) {
      chart.point(places[i], values[i], POOL_SHAPE, POOL_COLOUR, 1.3 * radius, signal.ids().get(i));
    }
    if (batch != null) {
      chart.legend().levels(batch, false);
    }
    if (values.length > samples) {
      chart.legend().mark(POOL_SHAPE, POOL_COLOUR, "pool");
    }
    return chart;
  }

  private static Markup deviations(PoolCheck pools) {
    Axis x = new Axis("RSD in the pools (%)", 0, WIDEST, false);
    Chart chart =
        new Chart(x, new Axis("Genes with at most that (%)", 0, 102, false))
            .vertical(USUAL_LIMIT, Palette.GREY, "");
    chart.curve(within(pools.before(), x.edges(STEPS)), Palette.RED, false, "before");
    if (!Arrays.equals(pools.before(), pools.levelled())) {
      chart.curve(within(pools.levelled(), x.edges(STEPS)), Palette.INK, true, "at one level");
    }
    boolean judged = !Double.isNaN(PoolCheck.typical(pools.after()));
    if (judged) {
      chart.curve(within(pools.after(), x.edges(STEPS)), Palette.BLUE, false, "after");
    }
    double before = within(pools.before(), USUAL_LIMIT)[0];
    double after = within(pools.after(), USUAL_LIMIT)[0];
    String reading =
        Words.fill(
            "Each is taken from pools that were left out of the fit, so a curve cannot flatter it."
                + " Within the usual limit of {}% are {}% of the genes before{}.",
            Words.fixed(USUAL_LIMIT, 0),
            Words.fixed(before, 0),
            judged ? ", and " + Words.fixed(after, 0) + "% after" : "");
    return Parts.figure("The pools' relative standard deviations", chart, reading);
  }

  /** The percentage of the genes within each limit. */
  private static double[] within(double[] errors, double... limits) {
    double[] sorted = Sorted.copyOf(PoolCheck.relative(errors));
    return Indices.map(limits, limit -> 100.0 * Sorted.countBelow(sorted, limit) / sorted.length);
  }
}
