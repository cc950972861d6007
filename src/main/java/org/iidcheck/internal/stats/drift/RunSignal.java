package org.iidcheck.internal.stats.drift;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.stats.GeneBudget;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Gaps;
import org.iidcheck.internal.study.GeneSample;
import org.iidcheck.internal.study.Origin;
import org.iidcheck.internal.study.Pools;
import org.iidcheck.internal.study.Replay;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Run;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/**
 * The signal along a recorded run, for the report. Each array has an entry for each injection: the
 * samples, and then the pools.
 *
 * @param places from 1, among all injections
 * @param batch null if the run has none
 * @param typical the median gene
 * @param clearest the gene that the repair changes most, which is {@code gene}
 */
public record RunSignal(
    @Stored("ids") List<String> ids,
    @Stored("places") double[] places,
    @Stored("batch") @Nullable Factor batch,
    @Stored("typical") Trace typical,
    @Stored("gene") String gene,
    @Stored("clearest") Trace clearest) {

  /**
   * A gene's values.
   *
   * @param before as measured
   * @param after at one level and without the model's further terms. For a pool, those were fitted
   *     to the other pools.
   */
  public record Trace(@Stored("before") double[] before, @Stored("after") double[] after) {
    /** The share of the variance that is gone, among some injections. */
    private double removed(int[] injections) {
      return 1 - Math.pow(spread(after, injections) / spread(before, injections), 2);
    }

    private static double spread(double[] values, int[] injections) {
      return Moments.of(CrossValidation.finite(Indices.pick(values, injections)).toArray())
          .deviation();
    }
  }

  /**
   * Null without genes. {@code errors} are the model's, for the study's pools if the run has them.
   */
  static @Nullable RunSignal of(Study study, StudyModel model, Run run, @Nullable Matrix errors) {
    Design design = study.design();
    int n = design.size();
    Pools pools = run.pools().length == 0 ? null : study.pools();
    int[] genes =
        pools == null
            ? GeneSample.choose(study.geneIds(), GeneBudget.few(n))
            : Arrays.stream(pools.genes()).limit(GeneBudget.few(n)).toArray();
    if (genes.length == 0) {
      return null;
    }
    Matrix values = study.values().ofGenes(genes).toMatrix();
    Replay replay = study.origin().replay();
    double[] levels = Optional.ofNullable(replay).map(Replay::levels).orElse(new double[n]);
    double unit = Origin.toLog2(study.origin().transform());
    UnaryOperator<double[]> removal =
        ResidualSpace.of(n, design.replication().with(List.of(design.groupTerm())))
            .removalOf(Lists.join(design.adjustments(), model.added()));
    Gaps gaps = study.gaps();
    List<Trace> traces = new ArrayList<>();
    for (int row = 0; row < genes.length; row++) {
      double[] own = Indices.map(values.row(row), value -> value * unit);
      double[] left = removal.apply(own);
      double shift = Moments.of(own).mean() - Moments.of(left).mean();
      if (gaps != null) {
        gaps.reopen(genes[row], own);
      }
      Trace trace = new Trace(new double[run.size()], new double[run.size()]);
      for (int i = 0; i < n; i++) {
        trace.before[i] = own[i] + levels[i];
        trace.after[i] = Double.isNaN(own[i]) ? Double.NaN : left[i] + shift;
      }
      if (pools != null && errors != null) {
        double mean = Moments.of(CrossValidation.finite(pools.values().row(row)).toArray()).mean();
        for (int pool = 0; pool < errors.columns(); pool++) {
          trace.before[n + pool] = pools.values().get(row, pool) + pools.levels()[pool];
          trace.after[n + pool] = mean + errors.get(row, pool);
        }
      }
      traces.add(trace);
    }
    int[] samples = Indices.upTo(n);
    double[] kept = traces.stream().mapToDouble(trace -> -trace.removed(samples)).toArray();
    int clearest = Indices.sortedBy(kept)[0];
    return new RunSignal(
        Lists.join(design.sampleIds(), pools == null ? List.of() : pools.injections().ids()),
        Indices.map(run.ranks(), rank -> rank + 1),
        run.batch(),
        new Trace(median(traces, Trace::before), median(traces, Trace::after)),
        study.geneIds().get(genes[clearest]),
        traces.get(clearest));
  }

  /** Each gene counts from its own mean, so that a missing value moves nothing. */
  private static double[] median(List<Trace> traces, Function<Trace, double[]> which) {
    List<double[]> genes = traces.stream().map(which).toList();
    double[] means =
        Indices.each(
            genes.size(), g -> CrossValidation.finite(genes.get(g)).average().orElse(Double.NaN));
    double level = PoolCheck.typical(means);
    IntFunction<double[]> at = i -> Indices.each(means.length, g -> genes.get(g)[i] - means[g]);
    return Indices.each(genes.get(0).length, i -> level + PoolCheck.typical(at.apply(i)));
  }
}
