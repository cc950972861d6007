package org.iidcheck.internal.stats.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.iidcheck.internal.math.BlockMatrix;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.stats.genes.Reads;
import org.iidcheck.internal.study.Contrast;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The values for heatmaps and PCA: each gene less the model's batches, drift and covariates. Those
 * are fitted beside the groups, so no difference between groups goes with them.
 *
 * @param values NaN where none was observed, and in a sample whose batch is unknown
 * @param terms those that were taken out
 */
public record Corrected(
    @Stored("gene_ids") List<String> geneIds,
    @Stored("values") GeneMatrix values,
    @Stored("terms") List<String> terms) {

  /** With the weights of the gene lists, if there are any. */
  public static Corrected of(
      Study study,
      StudyModel model,
      @Nullable ListMaker maker,
      @Nullable GeneLists lists,
      Workers workers) {
    Design design = model.design();
    int n = design.size();
    int[] known = model.samples();
    Contrast contrast = model.contrast();
    List<Term> asked = contrast == null ? List.of() : contrast.covariates(design);
    List<Term> others = new ArrayList<>(Lists.join(design.adjustments(), model.added()));
    others.removeAll(asked);
    List<Term> kept = new ArrayList<>(model.terms(model.replications().get(0)));
    kept.removeAll(others);
    List<Term> biology = Lists.join(List.of(design.groupTerm()), kept);
    ResidualSpace space = ResidualSpace.of(known.length, Terms.on(biology, known));
    List<Term> removed =
        others.stream().filter(term -> space.spanOf(term.on(known).columns()).size() > 0).toList();
    GeneLists.Testing testing = lists == null ? null : lists.testing();
    Fit fit =
        new Fit(
            biology,
            removed.stream().flatMap(term -> centred(term, known)).toList(),
            testing == null ? Indices.ones(n) : testing.noise().get(0),
            testing == null ? null : testing.reads());
    double[] means =
        maker == null || fit.reads == null
            ? new double[study.testedIds().size()]
            : maker.tested().study().means(workers);
    Map<Double, UnaryOperator<double[]>> ofComplete = new ConcurrentHashMap<>();
    GeneMatrix.BlockAction correction =
        (first, rows, block) -> {
          for (int row = 0; row < rows; row++) {
            double[] own = Arrays.copyOfRange(block, row * n, (row + 1) * n);
            int[] seen = Indices.filter(known, j -> !Double.isNaN(own[j]));
            double amount = fit.reads == null ? 1 : fit.reads.roundedAmount(means[first + row]);
            UnaryOperator<double[]> removal =
                seen.length < known.length
                    ? fit.on(seen, amount)
                    : ofComplete.computeIfAbsent(amount, same -> fit.on(known, same));
            double[] left = removal.apply(Indices.pick(own, seen));
            Arrays.fill(block, row * n, (row + 1) * n, Double.NaN);
            for (int k = 0; k < seen.length; k++) {
              block[row * n + seen[k]] = left[k];
            }
          }
        };
    return new Corrected(
        study.testedIds(),
        BlockMatrix.copyOf(study.levelled().observed().map(correction), workers),
        removed.stream().map(Term::term).distinct().toList());
  }

  /**
   * The weights are those of {@link org.iidcheck.internal.stats.genes.NoiseModel}, sample by
   * sample.
   */
  private record Fit(
      List<Term> biology, List<double[]> columns, double[] noise, @Nullable Reads reads) {

    UnaryOperator<double[]> on(int[] samples, double amount) {
      double[] weights =
          Arrays.stream(samples)
              .mapToDouble(j -> 1 / (noise[j] + (reads == null ? 0 : reads.oneRead()[j] / amount)))
              .toArray();
      return ResidualSpace.of(weights, Terms.on(biology, samples))
          .removalOfColumns(columns.stream().map(column -> Indices.pick(column, samples)).toList());
    }
  }

  /** A gene is left at the mean of the batches, and at the mean of each covariate. */
  private static Stream<double[]> centred(Term term, int[] known) {
    if (term instanceof Covariate covariate) {
      double mean = Moments.of(covariate.on(known).values()).mean();
      return Stream.of(Indices.map(covariate.values(), value -> value - mean));
    }
    int[] codes = ((Factor) term).sorted().codes();
    int[] levels = Arrays.stream(Indices.pick(codes, known)).distinct().sorted().toArray();
    int last = levels[levels.length - 1];
    return Arrays.stream(levels, 0, levels.length - 1)
        .mapToObj(
            level ->
                Indices.each(codes.length, j -> codes[j] == level ? 1 : codes[j] == last ? -1 : 0));
  }
}
